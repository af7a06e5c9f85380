// A stream's delay can jump at any time. A chirp on all outputs always sounds the same at the inputs,
// so where it turns up in a recording tells the delay at that moment.

import { MAX_DELAY } from '../../../wasm/protocol/engine';
import { crossSpectrum, fft, inverseFft, nextPowerOfTwo } from '../../dsp/fft';
import { dbToGain } from '../../dsp/math';
import { meanPower, peakOf } from '../../dsp/spectrum';
import { ofKind, streamOf, type Layout, type Transducer } from '../layout';
import { named, refuseClipped, refuseFaint, Symptom } from './checks';
import type { Run } from './run';
import { deconvolver, exponentialSweep } from './sweep';

export const CHIRP_FRAMES = 4096;
export const MAX_ATTEMPTS = 12;
const CHIRP_HZ = [200, 16_000];
const ECHO_FRAMES = CHIRP_FRAMES + 2048;
/** Holds the longest delay and the echo. */
const SIZE = 32_768;
/** Room before the first strong arrival, for fainter ones and for the converters' filters. */
const MARGIN = 256;
const LEAST_LIKENESS = 0.8;
/** The first chirps are quieter, so that too much gain shows before it is loud. */
const RISE_DB = [-24, -12];

/** What every step of a measurement works with. */
export interface Setup {
  run: Run;
  layout: Layout;
  /** The test signals' peak. */
  amplitude: number;
  /** By input channel: a recording with nothing played, and its power. */
  silence: Float32Array[];
  noise: number[];
}

export interface Stream {
  listeners: Transducer[];
  /** The chirp as each listener hears it, from `delay` frames after it is played. */
  echoes: Float32Array[];
  /** As last seen. It is a little shorter than the round trip. */
  delay: number;
}

/** By output channel. Together they have the power of one signal of this amplitude. */
export function chirps(layout: Layout, sampleRate: number, amplitude: number): Float32Array[] {
  const players = ofKind(layout, 'exciter', 'loudspeaker');
  const [from, to] = CHIRP_HZ.map((hz) => Math.min(hz / sampleRate, 0.45));
  const chirp = exponentialSweep(CHIRP_FRAMES, from, to, amplitude / Math.sqrt(players.length));
  const signals: Float32Array[] = [];
  for (const { channel } of players) signals[channel] = chirp;
  return signals;
}

/** The stream's delay for a chirp played at frame `start`, unless its echo was spoiled. */
export function findDelay({ listeners, echoes }: Stream, inputs: Float32Array[], start: number) {
  const heard = listeners.map(({ channel }) => inputs[channel].subarray(start, start + SIZE));
  const correlations = heard.map((samples, i) =>
    inverseFft(crossSpectrum(fft(samples, SIZE), fft(echoes[i], SIZE))),
  );
  const energyOf = (signals: Float32Array[]) =>
    signals.reduce((sum, samples) => sum + ECHO_FRAMES * meanPower(samples, 0, ECHO_FRAMES), 0);
  const echoEnergy = energyOf(echoes);
  let energy = energyOf(heard);
  let [best, delay]: [number, number?] = [LEAST_LIKENESS];
  for (let lag = 0; lag <= MAX_DELAY; lag++) {
    let [product, change] = [0, 0];
    for (let i = 0; i < heard.length; i++) {
      product += correlations[i][lag];
      change += heard[i][lag + ECHO_FRAMES] ** 2 - heard[i][lag] ** 2;
    }
    const likeness = (product * Math.abs(product)) / (echoEnergy * (energy + 1e-9 * echoEnergy));
    if (likeness > best) [best, delay] = [likeness, lag];
    energy += change;
  }
  return delay;
}

/** For each listener, the frames until a chirp first comes back strongly, if that is within `frames`. */
export function arrivals(
  listeners: Transducer[],
  inputs: Float32Array[],
  played: Float32Array,
  frames: number,
): number[] {
  const deconvolve = deconvolver(played, 2 * nextPowerOfTwo(frames), 0.01);
  return listeners.map(({ channel }) => {
    const response = inverseFft(deconvolve(inputs[channel])).subarray(0, frames);
    const threshold = peakOf(response) / 4;
    return response.findIndex((tap) => Math.abs(tap) >= threshold);
  });
}

function streamFrom(listeners: Transducer[], inputs: Float32Array[], played: Float32Array): Stream {
  const onsets = arrivals(listeners, inputs, played, MAX_DELAY + MARGIN);
  const delay = Math.max(Math.min(...onsets) - MARGIN, 0);
  const echoes = listeners.map(({ channel }) => inputs[channel].slice(delay, delay + ECHO_FRAMES));
  return { listeners, echoes, delay };
}

export const unsteady = (listeners: Transducer[]): Symptom =>
  new Symptom(
    `No two measurements agreed at ${named(listeners)}. Keep the table still and the room quiet. ` +
      'If they were, the delay jumps too often: close other programs or use a larger audio buffer.',
  );

/** Chirps until every stream has heard the same echo twice in a row. */
export async function learnStreams({ run, layout, amplitude, noise }: Setup) {
  const listeners = ofKind(layout, 'pickup', 'microphone');
  const [{ channel: firstOutput }] = ofKind(layout, 'exciter', 'loudspeaker');
  const pending = new Map<number, Stream | undefined>(
    listeners.map(({ channel }) => [streamOf(channel), undefined]),
  );
  const streams: Stream[] = [];
  for (let attempt = 0; pending.size > 0; attempt++) {
    if (attempt === MAX_ATTEMPTS) {
      throw unsteady(listeners.filter(({ channel }) => pending.has(streamOf(channel))));
    }
    const level = amplitude * dbToGain(RISE_DB[attempt] ?? 0);
    const signals = chirps(layout, run.station.sampleRate, level);
    const { inputs, outputs } = await run.exchange(signals, MAX_DELAY + ECHO_FRAMES + 1);
    await refuseClipped(run, listeners, inputs);
    if (attempt < RISE_DB.length) continue;
    if (attempt === RISE_DB.length) refuseFaint(listeners, inputs, noise);
    for (const [index, before] of pending) {
      if (before && findDelay(before, inputs, 0) !== undefined) {
        streams.push(before);
        pending.delete(index);
      } else {
        const own = listeners.filter(({ channel }) => streamOf(channel) === index);
        pending.set(index, streamFrom(own, inputs, outputs[firstOutput]));
      }
      await run.pause();
    }
  }
  return streams;
}
