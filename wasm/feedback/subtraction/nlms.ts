// The arithmetic of adaptation, for one partition: proportionate NLMS in the frequency domain.
//
// A path changes most where it is strongest, so each weight's share of a step grows with its size.
// At high frequencies, where a response is over within a partition or two, that leaves
// few weights to find, and they are found many times sooner.

import { productIm, productRe } from '../../dsp/fft';
import { BLOCK_BYTES, clear, get, set } from '../../dsp/memory';
import { SECOND_HALF, toSamples, toSpectrum } from '../../dsp/partitions';
import { MAX_BLOCK } from '../../protocol/engine';

/** Bins with less than this share of the mean power learn more slowly: their error is mostly noise. */
const REGULARISATION: f32 = 0.02;

/** `least` lets weights learn that happen to be near zero. */
function sharesOf(weights: usize, least: f32): v128 {
  const sizes = f32x4.add(
    f32x4.abs(v128.load(weights)),
    f32x4.abs(v128.load(weights, SECOND_HALF)),
  );
  return f32x4.add(sizes, f32x4.splat(least));
}

/** power += share · |x|² */
export function addPower(power: usize, weights: usize, x: usize, least: f32): void {
  for (let at: usize = 0; at < BLOCK_BYTES; at += 16) {
    const re = v128.load(x + at),
      im = v128.load(x + at, SECOND_HALF);
    const square = f32x4.add(f32x4.mul(re, re), f32x4.mul(im, im));
    const shared = f32x4.mul(sharesOf(weights + at, least), square);
    v128.store(power + at, f32x4.add(v128.load(power + at), shared));
  }
}

/** In place. A block is far shorter than a cycle of the mains, so most of their hum is its mean. */
export function removeHum(block: usize): void {
  let mean: f32 = 0;
  for (let i = 0; i < MAX_BLOCK; i++) mean += get(block, i);
  mean /= <f32>MAX_BLOCK;
  for (let i = 0; i < MAX_BLOCK; i++) set(block, i, get(block, i) - mean);
}

/** In place, from a block of prediction minus input in the second half, to the spectrum that `step` takes. */
export function normalise(error: usize, power: usize, stepSize: f32): void {
  clear(error, MAX_BLOCK);
  toSpectrum(error);
  let total: f32 = 1e-20;
  for (let bin = 0; bin < MAX_BLOCK; bin++) total += get(power, bin);
  for (let bin = 0; bin < MAX_BLOCK; bin++) {
    const scale = -stepSize / (get(power, bin) + (REGULARISATION * total) / <f32>MAX_BLOCK);
    set(error, bin, get(error, bin) * scale);
    set(error, MAX_BLOCK + bin, get(error, MAX_BLOCK + bin) * scale);
  }
}

/** weights += share · conj(x) · error */
export function step(weights: usize, x: usize, error: usize, least: f32): void {
  for (let at: usize = 0; at < BLOCK_BYTES; at += 16) {
    const w = weights + at;
    const shares = sharesOf(w, least);
    const xRe = f32x4.mul(v128.load(x + at), shares);
    const xIm = f32x4.neg(f32x4.mul(v128.load(x + at, SECOND_HALF), shares));
    const eRe = v128.load(error + at),
      eIm = v128.load(error + at, SECOND_HALF);
    v128.store(w, f32x4.add(v128.load(w), productRe(xRe, xIm, eRe, eIm)));
    v128.store(w, f32x4.add(v128.load(w, SECOND_HALF), productIm(xRe, xIm, eRe, eIm)), SECOND_HALF);
  }
}

/** Cuts a partition back to one block of taps. */
export function constrain(weights: usize): void {
  toSamples(weights);
  clear(weights + SECOND_HALF, MAX_BLOCK);
  toSpectrum(weights);
}
