// Damped sinusoids, with time counted in samples.

import type { Rows } from '../dsp/rows';

export interface Pole {
  /** Radians per sample. */
  omega: number;
  /** Nepers per sample. */
  decay: number;
}

/** The real part of (re + i·im) · exp((−decay + i·omega) · n). */
export interface Ringing extends Pole {
  re: number;
  im: number;
}

/** 120 dB, after which a ringing is not worth following. */
const NEPERS_FOLLOWED = 13.8;

const lifetime = ({ decay }: Pole, length: number) =>
  Math.min(length, Math.ceil(NEPERS_FOLLOWED / decay));

export function addRinging(signal: Float64Array, ringing: Ringing, factor = 1): void {
  const { omega, decay, re, im } = ringing;
  const radius = Math.exp(-decay);
  const a1 = 2 * radius * Math.cos(omega);
  const a2 = radius * radius;
  let now = factor * re;
  let next = factor * radius * (re * Math.cos(omega) - im * Math.sin(omega));
  for (let n = 0, end = lifetime(ringing, signal.length); n < end; n++) {
    signal[n] += now;
    const after = a1 * next - a2 * now;
    now = next;
    next = after;
  }
}

/**
 * The signal's products with a pole's four basis functions: Re zⁿ, −Im zⁿ, and both times n.
 * The first two carry a change of amplitude, and the others a change of the pole.
 */
export function project(signal: Float64Array, pole: Pole): number[] {
  const stepRe = Math.exp(-pole.decay) * Math.cos(pole.omega);
  const stepIm = -Math.exp(-pole.decay) * Math.sin(pole.omega);
  let [re, im, sumRe, sumIm, rampRe, rampIm] = [1, 0, 0, 0, 0, 0];
  for (let n = 0, end = lifetime(pole, signal.length); n < end; n++) {
    const x = signal[n] * re;
    const y = signal[n] * im;
    sumRe += x;
    sumIm += y;
    rampRe += n * x;
    rampIm += n * y;
    const turned = re * stepRe - im * stepIm;
    im = re * stepIm + im * stepRe;
    re = turned;
  }
  return [sumRe, sumIm, rampRe, rampIm];
}

/** Σ nᵖ·zⁿ for p = 0, 1, 2, as re, im pairs. By doubling, as the closed form cancels near z = 1. */
function moments(decay: number, omega: number, length: number): number[] {
  const zRe = Math.exp(-decay) * Math.cos(omega);
  const zIm = Math.exp(-decay) * Math.sin(omega);
  // w is zⁿ, and the sums hold the n terms before it.
  let [n, wRe, wIm, re0, im0, re1, im1, re2, im2] = [0, 1, 0, 0, 0, 0, 0, 0, 0];
  for (let bit = 31 - Math.clz32(length); bit >= 0; bit--) {
    const shiftedRe1 = re1 + n * re0;
    const shiftedIm1 = im1 + n * im0;
    const shiftedRe2 = re2 + n * (re1 + shiftedRe1);
    const shiftedIm2 = im2 + n * (im1 + shiftedIm1);
    re2 += wRe * shiftedRe2 - wIm * shiftedIm2;
    im2 += wRe * shiftedIm2 + wIm * shiftedRe2;
    re1 += wRe * shiftedRe1 - wIm * shiftedIm1;
    im1 += wRe * shiftedIm1 + wIm * shiftedRe1;
    const added = wRe * re0 - wIm * im0;
    im0 += wRe * im0 + wIm * re0;
    re0 += added;
    const squared = wRe * wRe - wIm * wIm;
    wIm *= 2 * wRe;
    wRe = squared;
    n *= 2;
    if (!((length >> bit) & 1)) continue;
    re0 += wRe;
    im0 += wIm;
    re1 += n * wRe;
    im1 += n * wIm;
    re2 += n * n * wRe;
    im2 += n * n * wIm;
    const turned = wRe * zRe - wIm * zIm;
    wIm = wRe * zIm + wIm * zRe;
    wRe = turned;
    n++;
  }
  return [re0, im0, re1, im1, re2, im2];
}

/** The products of the first `2 · orders` basis functions of all poles, with no pass over samples. */
export function gram(poles: Pole[], length: number, orders: 1 | 2): Rows {
  const size = 2 * orders * poles.length;
  const rows = Array.from({ length: size }, () => new Float64Array(size));
  poles.forEach((a, i) => {
    for (let j = 0; j <= i; j++) {
      const decay = a.decay + poles[j].decay;
      const sum = moments(decay, a.omega + poles[j].omega, length);
      const beat = moments(decay, a.omega - poles[j].omega, length);
      for (let p = 0; p < orders; p++) {
        for (let q = 0; q < orders; q++) {
          const r = 2 * (orders * i + p);
          const c = 2 * (orders * j + q);
          const k = 2 * (p + q);
          rows[r][c] = rows[c][r] = (beat[k] + sum[k]) / 2;
          rows[r + 1][c + 1] = rows[c + 1][r + 1] = (beat[k] - sum[k]) / 2;
          rows[r][c + 1] = rows[c + 1][r] = (beat[k + 1] - sum[k + 1]) / 2;
          rows[r + 1][c] = rows[c][r + 1] = -(beat[k + 1] + sum[k + 1]) / 2;
        }
      }
    }
  });
  return rows;
}

/** Σ exp(−2·decay·n): the number of samples that a pole's energy is spread over. */
export const spread = (decay: number, length: number): number =>
  decay > 0 ? Math.expm1(-2 * decay * length) / Math.expm1(-2 * decay) : length;

export const energyOf = ({ re, im, decay }: Ringing, length: number): number =>
  ((re * re + im * im) * spread(decay, length)) / 2;

/** The share of one pole's energy that the other can imitate, from 0 to 1. */
export function likeness(a: Pole, b: Pole, length: number): number {
  const [re, im] = moments(a.decay + b.decay, a.omega - b.omega, length);
  return (re * re + im * im) / (spread(a.decay, length) * spread(b.decay, length));
}
