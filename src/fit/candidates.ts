// Looks for what still rings in a residual, with a bank of matched filters.

import { fft, nextPowerOfTwo, powerOf } from '../dsp/fft';
import { clamp, TAU } from '../dsp/math';
import { hann } from '../dsp/spectrum';
import { LN_1000 } from '../plate/damping';
import { likeness, spread, type Ringing } from './ringing';

/** The noise variance per sample that white noise of the same density would have, by frequency. */
export type NoiseFloor = (omega: number) => number;

/** In seconds. A filter a factor of two off still collects 89 % of a mode's energy. */
const T60S = [0.015, 0.05, 0.17, 0.6, 2.2, Infinity];
const NOISE_FRAME_SECONDS = 0.08;
const NOISE_FRAMES = 15;
const NOISE_BINS_EACH_SIDE = 6;
/** The noise between modes is judged in bands of this width in Hz, by the weakest fifth of each. */
const VALLEY = { width: 24, share: 0.2 };
const MOST_PEAKS_COMPARED = 3000;

function decayingSpectrum(signal: Float64Array, decay: number, size: number) {
  const factor = Math.exp(-decay);
  const windowed = signal.slice();
  for (let n = 0, gain = 1; n < signal.length; n++, gain *= factor) windowed[n] *= gain;
  return fft(windowed, size);
}

const median = (values: Float64Array) => values.slice().sort()[values.length >> 1];

/**
 * Medians over time, then over frequency, ignore the tap and steady lines. The window is that of a
 * matched filter, so that rumble leaks into the floor as it does into the search.
 */
export function noiseFloor(residual: Float64Array, sampleRate: number): NoiseFloor {
  const size = nextPowerOfTwo(Math.min(NOISE_FRAME_SECONDS * sampleRate, residual.length / 8));
  const decay = LN_1000 / size;
  const frames = Array.from({ length: NOISE_FRAMES }, (_, i) => {
    const from = Math.floor(((i + 1) / NOISE_FRAMES) * (residual.length - size));
    return powerOf(decayingSpectrum(residual.subarray(from, from + size), decay, size));
  });
  const column = new Float64Array(NOISE_FRAMES);
  const typical = frames[0].map((_, k) => {
    frames.forEach((frame, i) => (column[i] = frame[k]));
    return median(column);
  });
  // The median of an exponential distribution is ln 2 of its mean.
  const scale = Math.LN2 * spread(decay, size);
  const floor = typical.map((_, k) => {
    const reach = Math.min(NOISE_BINS_EACH_SIDE, k, size / 2 - k);
    return median(typical.subarray(k - reach, k + reach + 1)) / scale;
  });
  return (omega) => floor[clamp(Math.round((omega / TAU) * size), 0, size / 2)];
}

/** The noise in the valleys of a spectrum that is as fine as the signal's length allows. */
function valleyFloor(signal: Float64Array, sampleRate: number): NoiseFloor {
  const { length } = signal;
  const size = nextPowerOfTwo(length);
  const power = powerOf(
    fft(
      signal.map((x, n) => x * hann(n, length)),
      size,
    ),
  );
  const bins = Math.max(Math.round((VALLEY.width * size) / sampleRate), 4 * NOISE_BINS_EACH_SIDE);
  // That quantile of an exponential distribution, times the window's energy.
  const scale = -Math.log(1 - VALLEY.share) * (3 / 8) * length;
  const floor = Array.from({ length: Math.floor(power.length / bins) }, (_, band) => {
    const sorted = power.slice(band * bins, (band + 1) * bins).sort();
    return sorted[Math.floor(VALLEY.share * bins)] / scale;
  });
  return (omega) => floor[Math.min(Math.floor(((omega / TAU) * size) / bins), floor.length - 1)];
}

/**
 * A large plate's modes lie so close that `noiseFloor` takes them for noise. Here it is also sought
 * between them, and near the end, where they have faded.
 */
export function noiseAmongModes(residual: Float64Array, sampleRate: number): NoiseFloor {
  const end = residual.subarray(Math.floor(0.6 * residual.length));
  const floors = [valleyFloor(residual, sampleRate), valleyFloor(end, sampleRate)];
  return (omega) => Math.min(floors[0](omega), floors[1](omega));
}

export interface Candidate extends Ringing {
  energy: number;
}

/** Peaks that hold more energy than `needed` at their frequency, strongest first. */
export function peaksIn(residual: Float64Array, sampleRate: number, needed: NoiseFloor) {
  const peaks: Candidate[] = [];
  for (const t60 of T60S) {
    const decay = LN_1000 / (t60 * sampleRate);
    const part = residual.subarray(0, Math.min(residual.length, Math.ceil(t60 * sampleRate)));
    const size = nextPowerOfTwo(Math.max(part.length, Math.min(2 / decay, 2 * part.length)));
    const spectrum = decayingSpectrum(part, decay, size);
    const power = powerOf(spectrum);
    const scale = 2 / spread(decay, part.length);
    for (let k = 1; k < size / 2; k++) {
      if (power[k] <= power[k - 1] || power[k] < power[k + 1]) continue;
      const [omega, energy] = [(TAU * k) / size, scale * power[k]];
      if (energy <= needed(omega)) continue;
      peaks.push({ omega, decay, energy, re: scale * spectrum.re[k], im: scale * spectrum.im[k] });
    }
  }
  return peaks.sort((a, b) => b.energy - a.energy);
}

/** The peaks that stronger ones do not account for, down to 1 / `range` of the strongest. */
export function distinct(peaks: Candidate[], length: number, range: number): Candidate[] {
  const chosen: Candidate[] = [];
  for (const peak of peaks.slice(0, MOST_PEAKS_COMPARED)) {
    if (peak.energy * range < peaks[0].energy) break;
    let leaked = 0;
    for (const other of chosen) leaked += other.energy * likeness(other, peak, length);
    if (leaked < peak.energy / 5) chosen.push(peak);
  }
  return chosen;
}
