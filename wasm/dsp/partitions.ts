// Uniformly partitioned convolution by overlap-save, one block to a partition.
//
// Two blocks of real samples are taken as the real and imaginary parts of one, and twisted by a quarter
// turn over their length. Products of these spectra are convolutions that wrap round with a change of
// sign, which overlap-save throws away, and they need a transform of only half the usual length.

import { MAX_BLOCK } from '../protocol/engine';
import { Fft, productIm, productRe } from './fft';
import { allocate, BLOCK_BYTES, clear, copy, set, tameBlock } from './memory';

export const SPECTRUM_BYTES: usize = 2 * BLOCK_BYTES;
/** From a spectrum to its imaginary parts, and from a pair of blocks to the later one. */
export const SECOND_HALF: usize = BLOCK_BYTES;
/** No measured response comes near this, and it keeps products finite. */
export const MAX_TAP: f32 = 100;

/** The partitions that `addRun` takes at once. Many more would not fit the fastest cache. */
const RUN = 8;

const fft = new Fft(MAX_BLOCK);
/** Written to, so that the compiler keeps reads whose values nobody needs. */
const sink = allocate(4);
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

/** Gives each block of `taps` the room of a spectrum, for `toWeights`. */
export function layOut(taps: usize, count: i32, spectra: usize): void {
  for (; count > 0; count -= MAX_BLOCK, taps += BLOCK_BYTES, spectra += SPECTRUM_BYTES) {
    const length = min(count, MAX_BLOCK);
    copy(spectra, taps, length);
    clear(spectra + length * 4, MAX_BLOCK - length);
  }
}

/** In place, from the block of taps in the first half. */
export function toWeights(partition: usize): void {
  tameBlock(partition, MAX_TAP, MAX_BLOCK);
  clear(partition + SECOND_HALF, MAX_BLOCK);
  toSpectrum(partition);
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
    copy(this.window + SECOND_HALF + filled * 4, samples, frames);
  }

  /** Call when `block` is full. */
  commit(block: i32): void {
    copy(this.at(block), this.window, 2 * MAX_BLOCK);
    copy(this.window, this.window + SECOND_HALF, MAX_BLOCK);
    toSpectrum(this.at(block));
  }

  /** Gives `block`, and the next if asked, the spectrum that it would have if silence followed. */
  preview(block: i32, filled: i32, next: bool): void {
    for (let i = 0; i <= <i32>next; i++) {
      const spectrum = this.at(block + i);
      const known = filled + (1 - i) * MAX_BLOCK;
      copy(spectrum, this.window + <usize>i * BLOCK_BYTES, known);
      clear(spectrum + known * 4, 2 * MAX_BLOCK - known);
      toSpectrum(spectrum);
    }
  }

  reset(): void {
    memory.fill(this.window, 0, SPECTRUM_BYTES);
    memory.fill(this.spectra, 0, <usize>this.length * SPECTRUM_BYTES);
  }

  /**
   * Adds the response at `block` of the partitions from `first` up to `end` to `sum`. After `toSamples`,
   * the second half of `sum` holds it.
   */
  convolve(weights: usize, first: i32, end: i32, block: i32, sum: usize): void {
    let p = first;
    weights += <usize>first * SPECTRUM_BYTES;
    for (; p + 4 <= end; p += 4, weights += 4 * SPECTRUM_BYTES) {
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
    for (; p < end; p++, weights += SPECTRUM_BYTES) addProduct(sum, weights, this.at(block - p));
  }

  /** As `convolve`, and adds the response at the block after to `later`, for much less than twice the time. */
  convolveTwo(weights: usize, first: i32, end: i32, block: i32, sum: usize, later: usize): void {
    for (let p = first; p < end;) {
      // As far as the spectra lie side by side, before their ring wraps.
      const count = min(min(end - p, RUN), ((block - p) & (this.length - 1)) + 1);
      const w = weights + <usize>p * SPECTRUM_BYTES;
      addRun(sum, later, w, this.at(block - p + 1), this.at(block - p), count);
      p += count;
    }
  }
}

/**
 * Each weight and each spectrum is fetched once for two products. `newest` is the first partition's
 * spectrum for `sum`, and `after` is that for `later`. Unrolled, this runs out of registers.
 * It touches the next run's weights, as `addFourProducts` does.
 */
// prettier-ignore
function addRun(sum: usize, later: usize, weights: usize, after: usize, newest: usize, count: i32): void {
  const end = weights + <usize>count * SPECTRUM_BYTES;
  let ahead = end, touched = 0;
  for (let at: usize = 0; at < BLOCK_BYTES; at += 16) {
    let real = v128.load(sum + at), imaginary = v128.load(sum + at, SECOND_HALF);
    let laterRe = v128.load(later + at), laterIm = v128.load(later + at, SECOND_HALF);
    let aRe = v128.load(after + at), aIm = v128.load(after + at, SECOND_HALF);
    let w = weights + at, x = newest + at;
    do {
      touched |= load<i32>(ahead);
      ahead += 32;
      const bRe = v128.load(w), bIm = v128.load(w, SECOND_HALF);
      laterRe = f32x4.add(laterRe, productRe(aRe, aIm, bRe, bIm));
      laterIm = f32x4.add(laterIm, productIm(aRe, aIm, bRe, bIm));
      aRe = v128.load(x); aIm = v128.load(x, SECOND_HALF);
      real = f32x4.add(real, productRe(aRe, aIm, bRe, bIm));
      imaginary = f32x4.add(imaginary, productIm(aRe, aIm, bRe, bIm));
      w += SPECTRUM_BYTES; x -= SPECTRUM_BYTES;
    } while (w < end);
    v128.store(sum + at, real); v128.store(sum + at, imaginary, SECOND_HALF);
    v128.store(later + at, laterRe); v128.store(later + at, laterIm, SECOND_HALF);
  }
  store<i32>(sink, touched);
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

/**
 * Four partitions in one pass, which saves three quarters of the traffic to `sum`. A large rig's weights
 * do not fit the processor's cache, and WebAssembly cannot prefetch, so this also touches the next four.
 */
// prettier-ignore
function addFourProducts(sum: usize, w: usize, x0: usize, x1: usize, x2: usize, x3: usize): void {
  let ahead = w + 4 * SPECTRUM_BYTES, touched = 0;
  for (const end = sum + BLOCK_BYTES; sum < end; sum += 16, w += 16, x0 += 16, x1 += 16, x2 += 16, x3 += 16) {
    touched |= load<i32>(ahead) | load<i32>(ahead, 64);
    ahead += 128;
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
  store<i32>(sink, touched);
}
