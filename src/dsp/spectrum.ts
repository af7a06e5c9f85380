// Levels and windows of signals, and smoothing and minimum phase of their spectra.

import { fft, inverseFft, type Spectrum } from './fft';

export const powerToDb = (power: number): number => 10 * Math.log10(power);

export function meanPower(samples: ArrayLike<number>, from = 0, to = samples.length): number {
  let sum = 0;
  for (let i = from; i < to; i++) sum += samples[i] * samples[i];
  return sum / Math.max(to - from, 1);
}

export function peakOf(samples: ArrayLike<number>): number {
  let peak = 0;
  for (let i = 0; i < samples.length; i++) peak = Math.max(peak, Math.abs(samples[i]));
  return peak;
}

export const hann = (index: number, length: number): number =>
  Math.sin((Math.PI * index) / length) ** 2;

/** The mean of a power spectrum over a band of `octaves` around each centre, which is in bins. */
export function bandPowers(power: Float64Array, centres: ArrayLike<number>, octaves: number) {
  const sums = new Float64Array(power.length + 1);
  for (let k = 0; k < power.length; k++) sums[k + 1] = sums[k] + power[k];
  const sumTo = (edge: number) => {
    const k = Math.min(Math.floor(edge), power.length - 1);
    return sums[k] + (edge - k) * power[k];
  };
  const half = 2 ** (octaves / 2);
  return Float64Array.from(centres, (centre) => {
    const from = Math.min(centre / half + 0.5, power.length - 1);
    const to = Math.min(centre * half + 0.5, power.length);
    return to > from ? Math.max(sumTo(to) - sumTo(from), 0) / (to - from) : power[0];
  });
}

/** The causal, stable filter with this magnitude and the least delay, by folding the cepstrum. */
export function minimumPhase(magnitude: Float64Array): Spectrum {
  const half = magnitude.length - 1;
  const cepstrum = inverseFft({ re: magnitude.map(Math.log), im: new Float64Array(half + 1) });
  for (let i = 1; i < half; i++) cepstrum[i] *= 2;
  const { re, im } = fft(cepstrum.fill(0, half + 1), 2 * half);
  return {
    re: re.map((log, k) => Math.exp(log) * Math.cos(im[k])),
    im: re.map((log, k) => Math.exp(log) * Math.sin(im[k])),
  };
}

/** In place: the second half of a Hann window over the `frames` before `end`, and silence after. */
export function fadeOut(samples: Float32Array | Float64Array, end: number, frames: number): void {
  for (let i = 1; i <= frames; i++) {
    samples[end - i] *= Math.sin((Math.PI / 2) * (i / (frames + 1))) ** 2;
  }
  samples.fill(0, end);
}
