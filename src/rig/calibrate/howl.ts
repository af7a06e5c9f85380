// The ring-out's test noise, and its notches.

import { fft, inverseFft, nextPowerOfTwo, powerOf } from '../../dsp/fft';
import { clamp, TAU } from '../../dsp/math';
import { hann, meanPower } from '../../dsp/spectrum';
import type { Notch } from '../calibration';

const NOISE_HZ = [70, 12_000];
const FIRST_CUT_DB = -9;
const FURTHER_CUT_DB = -6;
const DEEPEST_DB = -27;
/** Wide enough for a table's modes to drift, and narrow enough to spare their neighbours. */
const NOTCH_Q = 30;
const NARROWEST_HZ = 8;

/** With an RMS level of 1. `frames` is a power of two, and the noise repeats without a seam. */
export function pinkNoise(frames: number, sampleRate: number, random: () => number): Float32Array {
  const [re, im] = [new Float64Array(frames / 2 + 1), new Float64Array(frames / 2 + 1)];
  const [low, high] = NOISE_HZ.map((hz) => Math.ceil(Math.min(hz / sampleRate, 0.45) * frames));
  for (let k = low; k < high; k++) {
    const phase = TAU * random();
    re[k] = Math.cos(phase) / Math.sqrt(k);
    im[k] = Math.sin(phase) / Math.sqrt(k);
  }
  const noise = inverseFft({ re, im });
  const level = Math.sqrt(meanPower(noise));
  return Float32Array.from(noise, (sample) => sample / level);
}

/** In Hz, over all channels. */
export function strongestFrequency(channels: Float32Array[], sampleRate: number): number {
  const size = nextPowerOfTwo(channels[0].length);
  const total = new Float64Array(size / 2 + 1);
  for (const samples of channels) {
    const windowed = samples.map((x, i) => x * hann(i, samples.length));
    powerOf(fft(windowed, size)).forEach((power, k) => (total[k] += power));
  }
  let top = 1;
  for (let k = 2; k < size / 2; k++) if (total[k] > total[top]) top = k;
  // The vertex of a parabola through the three levels around the peak.
  const [before, at, after] = [-1, 0, 1].map((step) => Math.log(total[top + step]));
  const offset = (before - after) / (2 * (before - 2 * at + after)) || 0;
  return ((top + clamp(offset, -0.5, 0.5)) * sampleRate) / size;
}

/** Adds a notch, or deepens the one that is there. Undefined if that is as deep as it goes. */
export function withNotchAt(notches: Notch[], hertz: number): Notch[] | undefined {
  const frequency = clamp(hertz, 20, 20_000);
  const near = notches.find((one) => Math.abs(one.frequency - frequency) < one.bandwidth / 4);
  if (!near) {
    const bandwidth = Math.max(frequency / NOTCH_Q, NARROWEST_HZ);
    return [...notches, { frequency, bandwidth, gain: FIRST_CUT_DB }];
  }
  if (near.gain <= DEEPEST_DB) return undefined;
  return notches.map((one) => (one === near ? { ...one, gain: one.gain + FURTHER_CUT_DB } : one));
}
