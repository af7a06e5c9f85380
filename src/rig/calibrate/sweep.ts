// The exponential sine sweep method (Farina 2000): from a recorded sweep to a clean impulse response.

import { MAX_BLOCK, MAX_PATH_TAPS } from '../../../wasm/protocol/engine';
import { crossSpectrum, fft, inverseFft, powerOf, weighted, type Spectrum } from '../../dsp/fft';
import { clamp, TAU } from '../../dsp/math';
import { fadeOut, meanPower, peakOf } from '../../dsp/spectrum';

/** Short, so that the sweep still has energy at its highest frequency. */
const FADE_FRAMES = 16;

/** Frequencies are in cycles a frame. It starts at zero phase, and so needs no fade-in. */
export function exponentialSweep(frames: number, from: number, to: number, amplitude: number) {
  const rate = Math.log(to / from) / frames;
  const sweep = new Float32Array(frames).map(
    (_, i) => amplitude * Math.sin((TAU * from * Math.expm1(rate * i)) / rate),
  );
  fadeOut(sweep, frames, FADE_FRAMES);
  return sweep;
}

/**
 * Returns the function from a recording of `played` to the transfer function between them. Bins with
 * less than `floor` times the mean power are held back, at the price of ringing before the onset.
 */
export function deconvolver(played: ArrayLike<number>, size: number, floor: number) {
  const source = fft(played, size);
  const power = powerOf(source);
  const least = (floor * power.reduce((a, b) => a + b)) / power.length + Number.MIN_VALUE;
  const inverse = weighted(
    source,
    power.map((value) => (value > 0 ? 1 / (value + least) : 0)),
  );
  return (recorded: ArrayLike<number>): Spectrum => crossSpectrum(fft(recorded, size), inverse);
}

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
const FRONT_FRAMES = 8;
const STRONG_SHARE = 0.25;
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

/** The first tap above `least` that is neither a converter's pre-ringing nor an exciter's distortion. */
function onsetOf(circular: Float64Array, least: number): number {
  // Pre-ringing lies near half the sample rate. This filter removes it, and never looks ahead.
  const tap = (i: number) => circular[(i + circular.length) % circular.length];
  const smooth = (i: number) => Math.abs(tap(i) + 2 * tap(i - 1) + tap(i - 2)) / 4;
  // The harmonics' responses come earlier than the first tap, and may still be ringing there.
  const before = Array.from({ length: 4 * MAX_BLOCK }, (_, i) => smooth(-MAX_BLOCK - i));
  const threshold = Math.max(least, 2 * peakOf(before));
  const sizes = circular.subarray(0, MAX_PATH_TAPS).map(Math.abs);
  const faint = sizes.findIndex((_, i) => smooth(i) > threshold);
  if (faint < 0) return sizes.indexOf(peakOf(sizes));
  // A strong arrival just after that tap shows that it was the rest of the pre-ringing.
  const front = sizes.subarray(faint, faint + FRONT_FRAMES);
  if (peakOf(front) < STRONG_SHARE * peakOf(sizes)) return faint;
  return faint + front.findIndex((size) => size >= STRONG_SHARE * peakOf(front));
}

/**
 * The impulse response of a transfer function, or undefined if there is only noise. High frequencies
 * die away long before low ones, so each band is ended where it meets its own noise.
 */
export function denoise(transfer: Spectrum, sampleRate: number): Response | undefined {
  const circular = inverseFft(transfer);
  const raw = circular.subarray(0, SIZE);
  const peak = peakOf(raw.subarray(0, MAX_PATH_TAPS));
  const floor = CREST * Math.sqrt(meanPower(raw, NOISE_FROM, NOISE_TO));
  if (peak <= floor) return undefined;
  const onset = onsetOf(circular, Math.max(floor, ONSET_SHARE * peak));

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
