// Transforms of real signals, for work off the audio thread.

import FFT from 'fft.js';

/** Bins 0 to size / 2 of a real signal's transform. */
export interface Spectrum {
  re: Float64Array;
  im: Float64Array;
}

interface Plan {
  fft: FFT;
  signal: Float64Array;
  bins: Float64Array;
}

const plans = new Map<number, Plan>();

function planFor(size: number): Plan {
  const plan = plans.get(size) ?? {
    fft: new FFT(size),
    signal: new Float64Array(size),
    bins: new Float64Array(2 * size),
  };
  plans.set(size, plan);
  return plan;
}

export const nextPowerOfTwo = (length: number): number =>
  2 ** Math.ceil(Math.log2(Math.max(length, 4)));

/** The signal is padded or cut to `size`, which is a power of two. */
export function fft(samples: ArrayLike<number>, size: number): Spectrum {
  const { fft, signal, bins } = planFor(size);
  const length = Math.min(size, samples.length);
  for (let i = 0; i < length; i++) signal[i] = samples[i];
  fft.realTransform(bins, signal.fill(0, length));
  const [re, im] = [new Float64Array(size / 2 + 1), new Float64Array(size / 2 + 1)];
  for (let k = 0; k < re.length; k++) {
    re[k] = bins[2 * k];
    im[k] = bins[2 * k + 1];
  }
  return { re, im };
}

/** By the Hartley transform, which is its own inverse and takes half the work of a complex one. */
export function inverseFft({ re, im }: Spectrum): Float64Array {
  const size = 2 * (re.length - 1);
  const { fft, signal, bins } = planFor(size);
  for (let k = 0; k < re.length; k++) {
    signal[(size - k) % size] = re[k] + im[k];
    signal[k] = re[k] - im[k];
  }
  fft.realTransform(bins, signal);
  const samples = new Float64Array(size);
  for (let i = 0; i < re.length; i++) {
    samples[(size - i) % size] = (bins[2 * i] + bins[2 * i + 1]) / size;
    samples[i] = (bins[2 * i] - bins[2 * i + 1]) / size;
  }
  return samples;
}

export function powerOf({ re, im }: Spectrum): Float64Array {
  const power = new Float64Array(re.length);
  for (let k = 0; k < re.length; k++) power[k] = re[k] * re[k] + im[k] * im[k];
  return power;
}

/** a · conj(b): the spectrum of their cross-correlation. */
export function crossSpectrum(a: Spectrum, b: Spectrum): Spectrum {
  const [re, im] = [new Float64Array(a.re.length), new Float64Array(a.re.length)];
  for (let k = 0; k < re.length; k++) {
    re[k] = a.re[k] * b.re[k] + a.im[k] * b.im[k];
    im[k] = a.im[k] * b.re[k] - a.re[k] * b.im[k];
  }
  return { re, im };
}

/** a · b: the spectrum of their circular convolution. */
export const product = (a: Spectrum, { re, im }: Spectrum): Spectrum =>
  crossSpectrum(a, { re, im: im.map((value) => -value) });

/** Applies a real gain to each bin. */
export function weighted(spectrum: Spectrum, gains: ArrayLike<number>): Spectrum {
  const [re, im] = [spectrum.re.slice(), spectrum.im.slice()];
  for (let k = 0; k < re.length; k++) {
    re[k] *= gains[k];
    im[k] *= gains[k];
  }
  return { re, im };
}
