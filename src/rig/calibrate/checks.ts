// Reasons to refuse a measurement. Each names the channel and what to do about it.

import { MAX_DELAY, MIN_DELAY } from '../../../wasm/protocol/engine';
import { meanPower, peakOf, powerToDb } from '../../dsp/spectrum';
import { InputError } from '../../formats/errors';
import { describeTransducer, type Transducer } from '../layout';
import { roundTripOf } from '../roundTrip';
import type { Run } from './run';

const FULL_SCALE = 0.98;
/** Under this, the steps of a 16-bit converter look like flat tops. */
const LOWEST_CLIP = 0.003;
/** Subtraction needs a cleaner measurement than the equaliser does. */
const LEAST_SNR_DB = { pickup: 25, microphone: 15 };
const UNHEARD_DB = 6;
/** An input that hears nothing over more noise than this is noisy rather than unplugged. */
const QUIET_DB = -60;
const WINDOW = 4096;

export const LONGEST_ROUND_TRIP = roundTripOf(MAX_DELAY);
const SHORTEST_ROUND_TRIP = roundTripOf(MIN_DELAY);
/** Converters ring before a sound arrives, so a round trip may measure up to this much too short. */
const PRE_RINGING = 16;

/** A refusal that could also come from a round trip that is too long, or from two clocks. */
export class Symptom extends InputError {}

export const named = (transducers: Transducer[]): string =>
  new Intl.ListFormat('en-GB').format(transducers.map((one) => `the ${describeTransducer(one)}`));

/** A preamplifier can clip under full scale, so flat tops count at any height. */
function isClipped(samples: Float32Array, peak: number): boolean {
  let [flat, near] = [0, 0];
  for (let i = 0; i < samples.length; i++) {
    const height = Math.abs(samples[i]);
    if (height > 0.9999 * peak) flat++;
    else if (height > 0.9 * peak) near++;
  }
  return peak >= FULL_SCALE || (peak > LOWEST_CLIP && flat >= 8 && flat > near / 2);
}

export async function refuseClipped(run: Run, listeners: Transducer[], inputs: Float32Array[]) {
  const clipped = [];
  for (const listener of listeners) {
    await run.giveWay();
    const peak = peakOf(inputs[listener.channel]);
    if (!Number.isFinite(peak))
      throw new InputError(`Invalid samples came from ${named([listener])}.`);
    if (isClipped(inputs[listener.channel], peak)) clipped.push(listener);
  }
  if (clipped.length === 0) return;
  throw new InputError(
    `The signal clipped at ${named(clipped)}. Lower the sweep level or the preamplifier’s gain.`,
  );
}

function windowPowers(samples: Float32Array): number[] {
  const powers = [];
  for (let at = 0; at + WINDOW <= samples.length; at += WINDOW / 4) {
    powers.push(meanPower(samples, at, at + WINDOW));
  }
  return powers.sort((a, b) => a - b);
}

/** The median, so that one knock does not count as noise. */
export function noisePower(silence: Float32Array): number {
  const powers = windowPowers(silence);
  return Math.max(powers[powers.length >> 1], 1e-18);
}

/** `noise` is each input channel's power in silence. */
export function refuseFaint(listeners: Transducer[], inputs: Float32Array[], noise: number[]) {
  const snr = ({ channel }: Transducer) =>
    powerToDb(Math.max(...windowPowers(inputs[channel])) / noise[channel]);
  const silent = listeners.filter(
    (one) => snr(one) < UNHEARD_DB && powerToDb(noise[one.channel]) < QUIET_DB,
  );
  if (silent.length > 0) {
    throw new Symptom(
      `The test signal is silent at ${named(silent)}. ` +
        'Check the cables, the amplifier and the channel numbers, or raise the sweep level.',
    );
  }
  const least = ({ kind }: Transducer) => LEAST_SNR_DB[kind === 'pickup' ? kind : 'microphone'];
  const noisy = listeners.filter((one) => snr(one) < least(one));
  if (noisy.length === 0) return;
  throw new Symptom(
    `There is too much noise at ${named(noisy)}: the test signal is ` +
      `${Math.max(0, Math.floor(snr(noisy[0])))} dB above it, and needs ${least(noisy[0])} dB. ` +
      'Raise the sweep level, or look for hum and for noise in the room.',
  );
}

export function refuseRoundTrip(listeners: Transducer[], frames: number, sampleRate: number): void {
  const length = (samples: number) =>
    `${samples} samples (${((1000 * samples) / sampleRate).toFixed(1)} ms)`;
  const subject = `The round trip to ${named(listeners)} is`;
  if (frames > LONGEST_ROUND_TRIP) {
    throw new InputError(
      `${subject} too long: ${length(frames)}. Subtraction reaches ${length(LONGEST_ROUND_TRIP)}. ` +
        'Use a smaller audio buffer, and no wireless or network audio.',
    );
  }
  if (frames < SHORTEST_ROUND_TRIP - PRE_RINGING) {
    throw new InputError(
      `${subject} too short: ${length(frames)}. Subtraction needs ${length(SHORTEST_ROUND_TRIP)}. ` +
        'Use a larger audio buffer.',
    );
  }
}
