// A complex FFT for convolution: in place, on separate real and imaginary arrays. Products of spectra
// do not care about the order of the bins, so neither direction spends time on sorting them.

import { allocate, set } from './memory';

function transpose(at: usize): void {
  const a = v128.load(at, 0),
    b = v128.load(at, 16),
    c = v128.load(at, 32),
    d = v128.load(at, 48);
  const ab01 = v128.shuffle<f32>(a, b, 0, 4, 1, 5),
    ab23 = v128.shuffle<f32>(a, b, 2, 6, 3, 7);
  const cd01 = v128.shuffle<f32>(c, d, 0, 4, 1, 5),
    cd23 = v128.shuffle<f32>(c, d, 2, 6, 3, 7);
  v128.store(at, v128.shuffle<f32>(ab01, cd01, 0, 1, 4, 5), 0);
  v128.store(at, v128.shuffle<f32>(ab01, cd01, 2, 3, 6, 7), 16);
  v128.store(at, v128.shuffle<f32>(ab23, cd23, 0, 1, 4, 5), 32);
  v128.store(at, v128.shuffle<f32>(ab23, cd23, 2, 3, 6, 7), 48);
}

/** Four transforms of length 4, one in each lane. With `re` and `im` swapped, it is the inverse. */
function fourPoint(re: usize, im: usize): void {
  const r0 = v128.load(re, 0),
    r1 = v128.load(re, 16),
    r2 = v128.load(re, 32),
    r3 = v128.load(re, 48);
  const i0 = v128.load(im, 0),
    i1 = v128.load(im, 16),
    i2 = v128.load(im, 32),
    i3 = v128.load(im, 48);
  const evenRe = f32x4.add(r0, r2),
    evenIm = f32x4.add(i0, i2);
  const oddRe = f32x4.add(r1, r3),
    oddIm = f32x4.add(i1, i3);
  const gapRe = f32x4.sub(r0, r2),
    gapIm = f32x4.sub(i0, i2);
  const turnRe = f32x4.sub(i1, i3),
    turnIm = f32x4.sub(r3, r1);
  v128.store(re, f32x4.add(evenRe, oddRe), 0);
  v128.store(im, f32x4.add(evenIm, oddIm), 0);
  v128.store(re, f32x4.add(gapRe, turnRe), 16);
  v128.store(im, f32x4.add(gapIm, turnIm), 16);
  v128.store(re, f32x4.sub(evenRe, oddRe), 32);
  v128.store(im, f32x4.sub(evenIm, oddIm), 32);
  v128.store(re, f32x4.sub(gapRe, turnRe), 48);
  v128.store(im, f32x4.sub(gapIm, turnIm), 48);
}

export function productRe(aRe: v128, aIm: v128, bRe: v128, bIm: v128): v128 {
  return f32x4.sub(f32x4.mul(aRe, bRe), f32x4.mul(aIm, bIm));
}

export function productIm(aRe: v128, aIm: v128, bRe: v128, bIm: v128): v128 {
  return f32x4.add(f32x4.mul(aRe, bIm), f32x4.mul(aIm, bRe));
}

/** A signal or a spectrum is `size` real parts, followed by `size` imaginary parts. */
export class Fft {
  /** A long transform can be spread over time: it is this many passes, one after the other. */
  passes: i32;
  private bytes: usize;
  /** The stage that joins halves of length n has its twiddles from index n on. */
  private twiddles: usize;

  /** `size` is a power of two, at least 16. */
  constructor(size: i32) {
    this.passes = ctz(size) - 1;
    this.bytes = <usize>size * 4;
    this.twiddles = allocate(<usize>size * 8);
    for (let half = 4; half < size; half *= 2) {
      for (let k = 0; k < half; k++) {
        set(this.twiddles, half + k, <f32>Math.cos((Math.PI * k) / half));
        set(this.twiddles, size + half + k, <f32>-Math.sin((Math.PI * k) / half));
      }
    }
  }

  forward(data: usize): void {
    for (let pass = 0; pass < this.passes; pass++) this.forwardPass(data, pass);
  }

  /** The result is `size` times too large. */
  inverse(data: usize): void {
    for (let pass = 0; pass < this.passes; pass++) this.inversePass(data, pass);
  }

  /** Decimation in frequency. */
  forwardPass(data: usize, pass: i32): void {
    const im = this.bytes;
    const half = im >> (pass + 1);
    if (half >= 16) {
      for (let start = data; start < data + im; start += 2 * half) {
        for (let a = start, w = this.twiddles + half; a < start + half; a += 16, w += 16) {
          const aRe = v128.load(a),
            aIm = v128.load(a + im);
          const bRe = v128.load(a + half),
            bIm = v128.load(a + half + im);
          const wRe = v128.load(w),
            wIm = v128.load(w + im);
          const gapRe = f32x4.sub(aRe, bRe),
            gapIm = f32x4.sub(aIm, bIm);
          v128.store(a, f32x4.add(aRe, bRe));
          v128.store(a + im, f32x4.add(aIm, bIm));
          v128.store(a + half, productRe(gapRe, gapIm, wRe, wIm));
          v128.store(a + half + im, productIm(gapRe, gapIm, wRe, wIm));
        }
      }
      return;
    }
    for (let at = data; at < data + im; at += 64) {
      transpose(at);
      transpose(at + im);
      fourPoint(at, at + im);
    }
  }

  /** Decimation in time. */
  inversePass(data: usize, pass: i32): void {
    const im = this.bytes;
    const half = (<usize>8) << pass;
    if (pass == 0) {
      for (let at = data; at < data + im; at += 64) {
        fourPoint(at + im, at);
        transpose(at);
        transpose(at + im);
      }
    } else {
      for (let start = data; start < data + im; start += 2 * half) {
        for (let a = start, w = this.twiddles + half; a < start + half; a += 16, w += 16) {
          const aRe = v128.load(a),
            aIm = v128.load(a + im);
          const bRe = v128.load(a + half),
            bIm = v128.load(a + half + im);
          const wRe = v128.load(w),
            wIm = f32x4.neg(v128.load(w + im));
          const turnedRe = productRe(bRe, bIm, wRe, wIm),
            turnedIm = productIm(bRe, bIm, wRe, wIm);
          v128.store(a, f32x4.add(aRe, turnedRe));
          v128.store(a + im, f32x4.add(aIm, turnedIm));
          v128.store(a + half, f32x4.sub(aRe, turnedRe));
          v128.store(a + half + im, f32x4.sub(aIm, turnedIm));
        }
      }
    }
  }
}
