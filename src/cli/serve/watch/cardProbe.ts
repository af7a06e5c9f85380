// Listens to the sound card itself, past the stereo pairs and the browser. That tells a muted or silent
// card, which needs no cure, from sound that is lost on its way to the page.

import { DEFAULT_INPUT } from '../../../host/format';
import { cardsInUse, pairNumber } from '../../setupAudio/devices';
import { isPresent, type SoundDevice, type SoundServer } from '../../setupAudio/soundServer';
import { startRecorder } from './recorder';

/** Of 32768. Chromium records 16 bits, so it may round anything fainter to zero. */
const FAINTEST = 4;

export interface Origin {
  card: SoundDevice;
  /** The card's channel that is the input's first. */
  first: number;
}

/** Where the page's input of this label gets its sound, unless that is unknown or in doubt. */
export function originOf(server: SoundServer, label: string): Origin | undefined {
  const inputs = server.inputs.filter(isPresent);
  const matches = inputs.filter(({ name, description }) =>
    label === DEFAULT_INPUT.label ? name === server.defaultInput : description === label,
  );
  if (matches.length !== 1) return undefined;
  const pair = pairNumber(matches[0]);
  if (!pair) return { card: matches[0], first: 0 };
  const card = inputs.find(({ name }) => name === cardsInUse(server).input);
  return card && { card, first: 2 * (pair - 1) };
}

export type CardState = 'signal' | 'zeros' | 'no frames';

export interface Probe {
  /** What has come since the last call, on the first `channels` of the input. Nothing if parec has failed. */
  take(channels: number): CardState | undefined;
  stop(): void;
}

export function startProbe({ card, first }: Origin, env: NodeJS.ProcessEnv): Probe {
  const { positions } = card;
  const frameBytes = 2 * positions.length;
  let rest = Buffer.alloc(0);
  /** By channel of the input. Empty until a frame comes. */
  let loud: boolean[] = [];
  const recorder = startRecorder(card, env, (more) => {
    const bytes = Buffer.concat([rest, more]);
    const end = bytes.length - (bytes.length % frameBytes);
    for (let at = 0; at < end; at += frameBytes) {
      for (let c = first; c < Math.min(first + 2, positions.length); c++)
        loud[c - first] ||= Math.abs(bytes.readInt16LE(at + 2 * c)) >= FAINTEST;
    }
    rest = bytes.subarray(end);
  });

  return {
    take(channels) {
      const heard = loud.slice(0, channels);
      loud = [];
      if (recorder.hasEnded()) return undefined;
      return heard.length === 0 ? 'no frames' : heard.includes(true) ? 'signal' : 'zeros';
    },
    stop: recorder.stop,
  };
}
