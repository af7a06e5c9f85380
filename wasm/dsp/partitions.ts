// Uniformly partitioned convolution by overlap-save, one block to a partition.
//
// Two blocks of real samples are taken as the real and imaginary parts of one, and twisted by a quarter
// turn over their length. Products of these spectra are convolutions that wrap round with a change of
// sign, which overlap-save throws away, and they need a transform of only half the usual length.

import { MAX_BLOCK } from '../protocol/engine';
import { Fft, productIm, productRe } from './fft';
import { allocate, BLOCK_BYTES, clear, get, set, tamed } from './memory';

export const SPECTRUM_BYTES: usize = 2 * BLOCK_BYTES;
/** From a spectrum to its imaginary parts, and from a pair of blocks to the later one. */
export const SECOND_HALF: usize = BLOCK_BYTES;
/** No measured response comes near this, and it keeps products finite. */
const MAX_TAP: f32 = 100;

const fft = new Fft(MAX_BLOCK);
const twist = allocate(SPECTRUM_BYTES);
const untwist = allocate(SPECTRUM_BYTES);
for (let i = 0; i < MAX_BLOCK; i++) {
  const angle = (Math.PI * i) / (2 * MAX_BLOCK);
  set(twist, i, <f32>Math.cos(angle));
  set(twist, MAX_BLOCK + i, <f32>Math.sin(angle));
  set(untwist, i, <f32>(Math.cos(angle) / MAX_BLOCK));
  set(untwist, MAX_BLOCK + i, <f32>(-Math.sin(angle) / MAX_BLOCK));
}

function multiplyBy(data: usize, factors: usize): void {
  for (let at: usize = 0; at < BLOCK_BYTES; at += 16) {
    const aRe = v128.load(data + at),
      aIm = v128.load(data + at, SECOND_HALF);
    const bRe = v128.load(factors + at),
      bIm = v128.load(factors + at, SECOND_HALF);
    v128.store(data + at, productRe(aRe, aIm, bRe, bIm));
    v128.store(data + at, productIm(aRe, aIm, bRe, bIm), SECOND_HALF);
  }
}

/** In place, from two blocks of samples. */
export function toSpectrum(data: usize): void {
  multiplyBy(data, twist);
  fft.forward(data);
}

export function toSamples(data: usize): void {
  fft.inverse(data);
  multiplyBy(data, untwist);
}

export function partitionsFor(taps: i32): i32 {
  return (taps + MAX_BLOCK - 1) / MAX_BLOCK;
}

/** Writes the spectrum of each block of `taps` to `spectra`. */
export function partition(taps: usize, count: i32, spectra: usize): void {
  for (let first = 0; first < count; first += MAX_BLOCK, spectra += SPECTRUM_BYTES) {
    clear(spectra, 2 * MAX_BLOCK);
    for (let i = 0; i < min(MAX_BLOCK, count - first); i++) {
      set(spectra, i, tamed(get(taps, first + i), MAX_TAP));
    }
    toSpectrum(spectra);
  }
}

/** A frequency-domain delay line: the spectra of a signal's last blocks. */
export class SpectrumLine {
  /** The last whole block, then the one being filled, then slack for vector reads. */
  window: usize = allocate(SPECTRUM_BYTES + 64);
  private spectra: usize;

  /** `length` is a power of two. */
  constructor(private length: i32) {
    this.spectra = allocate(<usize>length * SPECTRUM_BYTES);
  }

  at(block: i32): usize {
    return this.spectra + <usize>(block & (this.length - 1)) * SPECTRUM_BYTES;
  }

  write(samples: usize, filled: i32, frames: i32): void {
    memory.copy(this.window + SECOND_HALF + filled * 4, samples, frames * 4);
  }

  /** Call when `block` is full. */
  commit(block: i32): void {
    memory.copy(this.at(block), this.window, SPECTRUM_BYTES);
    memory.copy(this.window, this.window + SECOND_HALF, BLOCK_BYTES);
    toSpectrum(this.at(block));
  }

  reset(): void {
    memory.fill(this.window, 0, SPECTRUM_BYTES);
    memory.fill(this.spectra, 0, <usize>this.length * SPECTRUM_BYTES);
  }

  /** Adds the response at `block` to `sum`. After `toSamples`, the second half of `sum` holds it. */
  convolve(weights: usize, partitions: i32, block: i32, sum: usize): void {
    let p = 0;
    for (; p + 4 <= partitions; p += 4, weights += 4 * SPECTRUM_BYTES) {
      const newest = block - p;
      addFourProducts(
        sum,
        weights,
        this.at(newest),
        this.at(newest - 1),
        this.at(newest - 2),
        this.at(newest - 3),
      );
    }
    for (; p < partitions; p++, weights += SPECTRUM_BYTES)
      addProduct(sum, weights, this.at(block - p));
  }
}

function addProduct(sum: usize, weights: usize, x: usize): void {
  for (let at: usize = 0; at < BLOCK_BYTES; at += 16) {
    const aRe = v128.load(x + at),
      aIm = v128.load(x + at, SECOND_HALF);
    const bRe = v128.load(weights + at),
      bIm = v128.load(weights + at, SECOND_HALF);
    const to = sum + at;
    v128.store(to, f32x4.add(v128.load(to), productRe(aRe, aIm, bRe, bIm)));
    v128.store(
      to,
      f32x4.add(v128.load(to, SECOND_HALF), productIm(aRe, aIm, bRe, bIm)),
      SECOND_HALF,
    );
  }
}

/** Four partitions in one pass, which saves three quarters of the traffic to `sum`. */
// prettier-ignore
function addFourProducts(sum: usize, w: usize, x0: usize, x1: usize, x2: usize, x3: usize): void {
  for (const end = sum + BLOCK_BYTES; sum < end; sum += 16, w += 16, x0 += 16, x1 += 16, x2 += 16, x3 += 16) {
    let real = v128.load(sum), imaginary = v128.load(sum, SECOND_HALF);
    let aRe = v128.load(x0), aIm = v128.load(x0, SECOND_HALF);
    let bRe = v128.load(w), bIm = v128.load(w, SECOND_HALF);
    real = f32x4.add(real, productRe(aRe, aIm, bRe, bIm));
    imaginary = f32x4.add(imaginary, productIm(aRe, aIm, bRe, bIm));
    aRe = v128.load(x1); aIm = v128.load(x1, SECOND_HALF);
    bRe = v128.load(w, 1 * SPECTRUM_BYTES); bIm = v128.load(w, 1 * SPECTRUM_BYTES + SECOND_HALF);
    real = f32x4.add(real, productRe(aRe, aIm, bRe, bIm));
    imaginary = f32x4.add(imaginary, productIm(aRe, aIm, bRe, bIm));
    aRe = v128.load(x2); aIm = v128.load(x2, SECOND_HALF);
    bRe = v128.load(w, 2 * SPECTRUM_BYTES); bIm = v128.load(w, 2 * SPECTRUM_BYTES + SECOND_HALF);
    real = f32x4.add(real, productRe(aRe, aIm, bRe, bIm));
    imaginary = f32x4.add(imaginary, productIm(aRe, aIm, bRe, bIm));
    aRe = v128.load(x3); aIm = v128.load(x3, SECOND_HALF);
    bRe = v128.load(w, 3 * SPECTRUM_BYTES); bIm = v128.load(w, 3 * SPECTRUM_BYTES + SECOND_HALF);
    real = f32x4.add(real, productRe(aRe, aIm, bRe, bIm));
    imaginary = f32x4.add(imaginary, productIm(aRe, aIm, bRe, bIm));
    v128.store(sum, real);
    v128.store(sum, imaginary, SECOND_HALF);
  }
}
