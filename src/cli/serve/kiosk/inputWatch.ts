// Looks after the cards that the kiosk's page uses. It keeps them awake, listens to the one behind each
// input that the page does not hear, and applies the cures.

import type { InputHearing } from '../../../host/soundDevices';
import { warn, type Context } from '../../context';
import { cardsInUse } from '../../setupAudio/devices';
import { originOf, startProbe, type Probe } from '../watch/cardProbe';
import { keepAwake } from '../watch/keepAwake';
import type { SoundWatch } from '../watch/soundWatch';
import { DeadInputs, type Observation } from './deadInputs';

/** An input that is still opening needs no probe. */
const BEATS_BEFORE_PROBE = 2;

interface Suspect {
  beats: number;
  probe?: Probe;
}

export interface PageCures {
  reopenInputs(): void;
  newBrowser(why: string): void;
}

export type InputWatch = ReturnType<typeof watchInputs>;

export function watchInputs(sound: SoundWatch, context: Context) {
  const dead = new DeadInputs();
  const awake = keepAwake(context.env);
  /** By card and channel. A card that comes back has another index, and so gets another probe. */
  const suspects = new Map<string, Suspect>();

  function observe([label, channels, page]: InputHearing, seen: Set<string>): Observation {
    if (page === 'signal') return { label, state: 'heard' };
    const origin = sound.server && originOf(sound.server, label);
    if (!origin) return { label };
    const key = `${origin.card.index} ${origin.first}`;
    const suspect = suspects.get(key) ?? { beats: 0 };
    suspects.set(key, suspect);
    seen.add(key);
    const state = suspect.probe?.take(channels);
    if (++suspect.beats === BEATS_BEFORE_PROBE) suspect.probe = startProbe(origin, context.env);
    // A stalled sound server also keeps the page from opening its inputs.
    return { label, state: page === 'zeros' || state === 'no frames' ? state : undefined };
  }

  function keepOnly(keys: Set<string>): void {
    for (const [key, { probe }] of suspects) {
      if (keys.has(key)) continue;
      probe?.stop();
      suspects.delete(key);
    }
  }

  function beat(inputs: InputHearing[], page: PageCures): void {
    awake.follow(
      sound.server,
      inputs.map(([label]) => label),
    );
    const seen = new Set<string>();
    const observations = inputs.map((input) => observe(input, seen));
    keepOnly(seen);
    const hasPairs = sound.server !== undefined && cardsInUse(sound.server).input !== undefined;
    const finding = dead.beat(observations, { hasPairs });
    if (!finding) return;
    const { text, cure } = finding;
    if (cure === 'browser') return page.newBrowser(text);
    if (cure === 'reopen') {
      warn(context, `${text} Opening the inputs again.`);
      page.reopenInputs();
    } else if (cure === 'pairs') {
      warn(context, `${text} Making the stereo pairs again.`);
      sound.emit('spoiled');
    } else warn(context, text);
  }

  return {
    beat,
    trouble: () => dead.trouble,
    /** Ends the probes. Call it when the browser goes. */
    pause: () => keepOnly(new Set()),
    stop: awake.stop,
  };
}
