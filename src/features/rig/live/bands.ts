// The spectrum of a group of channels, on a logarithmic axis.

import FFT from 'fft.js';
import { geometricLerp, TAU } from '../../../dsp/math';
import { SCOPE_FRAMES } from '../../../host/scope';

export const BAND_COUNT = 240;
const [LOWEST_HZ, HIGHEST_HZ] = [50, 16_000];

/** From 0 to 1 along the axis. */
export const placeOf = (hertz: number) =>
  Math.log(hertz / LOWEST_HZ) / Math.log(HIGHEST_HZ / LOWEST_HZ);

const fft = new FFT(SCOPE_FRAMES);
const bins = new Float64Array(2 * SCOPE_FRAMES);
/** A Hann window, scaled so that a full-scale sine reads 0 dB. */
const WINDOW = new Float32Array(SCOPE_FRAMES).map(
  (_, i) => (2 - 2 * Math.cos((TAU * i) / SCOPE_FRAMES)) / SCOPE_FRAMES,
);

/**
 * In dBFS: the highest level in each band, on any of the channels. An average would hide a howl,
 * which is narrow. The samples are windowed in place.
 */
export function bandLevels(channels: Float32Array[], sampleRate: number): number[] {
  const power = new Float64Array(SCOPE_FRAMES / 2);
  for (const samples of channels) {
    if (samples.every((sample) => sample === 0)) continue;
    for (let i = 0; i < SCOPE_FRAMES; i++) samples[i] *= WINDOW[i];
    fft.realTransform(bins, samples);
    for (let k = 0; k < power.length; k++) {
      power[k] = Math.max(power[k], bins[2 * k] ** 2 + bins[2 * k + 1] ** 2);
    }
  }
  const binAt = (band: number) =>
    (geometricLerp(LOWEST_HZ, HIGHEST_HZ, band / (BAND_COUNT - 1)) * SCOPE_FRAMES) / sampleRate;
  const levelAt = (k: number) => 10 * Math.log10((power[k] ?? 0) + 1e-20);
  return Array.from({ length: BAND_COUNT }, (_, band) => {
    const [from, centre, to] = [binAt(band - 0.5), binAt(band), binAt(band + 0.5)];
    const below = Math.floor(centre);
    let level = levelAt(below) + (centre - below) * (levelAt(below + 1) - levelAt(below));
    for (let k = Math.ceil(from); k < to; k++) level = Math.max(level, levelAt(k));
    return level;
  });
}
