// Gathers TUIO messages into frames, for each port that sends them.

import type { Incoming } from './bridgeProtocol';
import { numbers } from './message';
import { addToDraft, type Draft, type Frame, type TuioProfile } from './tuio';

/** Where a frame came from. */
export interface Origin {
  host: string;
  port: string;
  /** The name in the tracker's `source` message, or '' if it sends none. */
  source: string;
}

interface Port extends Origin {
  drafts: Partial<Record<TuioProfile, Draft>>;
  /** Whether it has ever sent an `fseq`. */
  endsFrames?: boolean;
}

const MOST_PORTS = 256;

export class TuioFrames {
  /** The one that has been silent for longest comes first. */
  private readonly ports = new Map<string, Port>();

  /** Returns the frame that this message completes, if any. */
  read(profile: TuioProfile, { args, from }: Incoming, time: number): (Frame & Origin) | undefined {
    const port = this.ports.get(from.id) ?? {
      host: from.host,
      port: from.id,
      source: '',
      drafts: {},
    };
    this.ports.delete(from.id);
    this.ports.set(from.id, port);
    if (this.ports.size > MOST_PORTS) this.ports.delete([...this.ports.keys()][0]);

    if (args[0] === 'source') port.source = String(args[1]);
    else if (args[0] !== 'fseq') addToDraft((port.drafts[profile] ??= { sets: [] }), profile, args);
    else {
      const [number] = numbers(args.slice(1), 'frame');
      const draft = port.drafts[profile] ?? this.gatherStrays(from.host, profile);
      port.drafts[profile] = undefined;
      port.endsFrames = true;
      return {
        ...draft,
        profile,
        number,
        time,
        host: from.host,
        port: from.id,
        source: port.source,
      };
    }
  }

  /** A tool such as `oscsend` opens a new port for each message of a frame. */
  private gatherStrays(host: string, profile: TuioProfile): Draft {
    const gathered: Draft = { sets: [] };
    for (const port of this.ports.values()) {
      const draft = port.drafts[profile];
      if (!draft || port.host !== host || port.endsFrames) continue;
      gathered.alive = draft.alive ?? gathered.alive;
      gathered.sets.push(...draft.sets);
      this.ports.delete(port.port);
    }
    return gathered;
  }
}
