// High frequencies die away long before low ones, and after that a response holds only noise there.
// So each band is ended where it meets its own noise.

import { MAX_BLOCK, MAX_PATH_TAPS } from '../../../wasm/protocol/engine';
import { fft, inverseFft, weighted, type Spectrum } from '../../dsp/fft';
import { clamp } from '../../dsp/math';
import { fadeOut, meanPower, peakOf } from '../../dsp/spectrum';

export interface Response {
  taps: Float64Array;
  /** The first tap that belongs to the response. */
  onset: number;
  /** The tap after which nothing is worth subtracting. */
  end: number;
}

const SIZE = 16_384;
const SPLITS_HZ = [250, 700, 2000, 6000];
/** Later than any path, and earlier than the distortion. */
const NOISE_FROM = MAX_PATH_TAPS + 1024;
const NOISE_TO = NOISE_FROM + 4096;
/** With no noise, a band ends where this share of the response's energy is left. */
const NEGLIGIBLE = 1e-9;
const ONSET_SHARE = 1e-3;
/** Noise alone stays under this many standard deviations. */
const CREST = 7;

const bandGains = new Map<number, Float64Array[]>();

/** Gains that add up to 1, with slopes an octave wide so that they ring only briefly. */
function bandsAt(sampleRate: number): Float64Array[] {
  const below = (split: number, k: number) =>
    Math.cos((Math.PI / 2) * clamp(Math.log2((k * sampleRate) / SIZE / split) + 0.5, 0, 1)) ** 2;
  const bands =
    bandGains.get(sampleRate) ??
    [...SPLITS_HZ, undefined].map((split, i) =>
      new Float64Array(SIZE / 2 + 1).map(
        (_, k) => (split ? below(split, k) : 1) - (i > 0 ? below(SPLITS_HZ[i - 1], k) : 0),
      ),
    );
  bandGains.set(sampleRate, bands);
  return bands;
}

/** The length with the least error: a tap is worth keeping if it holds more response than noise. */
function usefulLength(band: Float64Array, negligible: number): number {
  const noise = meanPower(band, NOISE_FROM, NOISE_TO);
  let gained = 0;
  for (let end = NOISE_FROM, least = 0, length = end; ; end -= MAX_BLOCK) {
    if (gained <= least + negligible) length = end;
    least = Math.min(least, gained);
    if (end === 0) return length;
    gained += MAX_BLOCK * (meanPower(band, end - MAX_BLOCK, end) - 2 * noise);
  }
}

/** The impulse response of a transfer function, or undefined if there is only noise. */
export function denoise(transfer: Spectrum, sampleRate: number): Response | undefined {
  const raw = inverseFft(transfer).subarray(0, SIZE);
  const peak = peakOf(raw.subarray(0, MAX_PATH_TAPS));
  const floor = CREST * Math.sqrt(meanPower(raw, NOISE_FROM, NOISE_TO));
  if (peak <= floor) return undefined;
  const onset = raw.findIndex((tap) => Math.abs(tap) > Math.max(floor, ONSET_SHARE * peak));

  const spectrum = fft(raw, SIZE);
  const negligible = NEGLIGIBLE * SIZE * meanPower(raw);
  const taps = new Float64Array(SIZE);
  let end = 0;
  for (const gains of bandsAt(sampleRate)) {
    const band = inverseFft(weighted(spectrum, gains));
    const length = Math.max(usefulLength(band, negligible), onset + MAX_BLOCK);
    const fade = Math.ceil(length / 4);
    fadeOut(band, length + fade, fade);
    for (let i = 0; i < length + fade; i++) taps[i] += band[i];
    end = Math.max(end, length + fade);
  }
  return { taps, onset, end };
}
