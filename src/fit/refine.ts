// Least squares over all amplitudes and poles at once, by Levenberg and Marquardt's method.

import { clamp } from '../dsp/math';
import { dot, type Rows } from '../dsp/rows';
import { cholesky, solve } from './cholesky';
import { addRinging, gram, project, type Ringing } from './ringing';

export interface Excerpt {
  sampleRate: number;
  samples: Float64Array;
  /** Samples that hit the top (+1) or the bottom (−1) of the recorder's range. */
  clipped: { at: number; sign: number }[];
}

export interface Model {
  ringings: Ringing[];
  residual: Float64Array;
  /** The residual's energy. */
  cost: number;
}

/** In one step, a pole moves by at most this share of its half-width. */
const TRUST = 0.7;
const FASTEST_DECAY_PER_SECOND = 3000;
/** In units of the noise variance. A smaller gain is far inside the estimates' own scatter. */
const SETTLED = 0.5;
/** A misfit far above the noise can be whittled down for ever, and no mode gains by it. */
const SETTLED_SHARE = 0.01;

export function modelOf({ samples, clipped }: Excerpt, ringings: Ringing[]): Model {
  const residual = samples.slice();
  for (const ringing of ringings) addRinging(residual, ringing, -1);
  let offset = 0;
  for (let n = 0; n < residual.length; n++) offset += residual[n];
  offset /= residual.length;
  for (let n = 0; n < residual.length; n++) residual[n] -= offset;
  // A clipped sample only says that the signal was at least this large.
  for (const { at, sign } of clipped) if (residual[at] * sign < 0) residual[at] = 0;
  return { ringings, residual, cost: dot(residual, residual) };
}

/** The residual's energy beyond the steady noise, which is judged from the last quarter. */
export function misfit({ residual, cost }: Model): number {
  const tail = residual.subarray(Math.floor(0.75 * residual.length));
  return Math.max(0, cost - 4 * dot(tail, tail));
}

/** A pole that wants to leave its trust region is damped on its own, so it holds no other back. */
function step(excerpt: Excerpt, from: Ringing[], normal: Rows, slope: number[], damping: number) {
  const { length } = excerpt.samples;
  const dampings = from.map(() => damping);
  for (let attempt = 0; ; attempt++) {
    const lower = cholesky(normal, (i) => (i & 2 ? dampings[i >> 2] : damping / 100));
    const change = solve(lower, slope);
    let trusted = true;
    const moved = from.map(({ omega, decay, re, im }, i) => {
      const [byRe, byIm, rampRe, rampIm] = change.subarray(4 * i);
      const power = re * re + im * im + Number.MIN_VALUE;
      const growth = (rampRe * re + rampIm * im) / power;
      const turn = (rampIm * re - rampRe * im) / power;
      const excess = Math.max(1, Math.hypot(growth, turn) / (TRUST * (decay + 1.5 / length)));
      if (excess > 1) {
        trusted = false;
        dampings[i] = Math.max(4 * dampings[i], 0.03) * excess;
      }
      return {
        omega: clamp(omega + turn / excess, 1 / length, Math.PI - 1 / length),
        decay: clamp(decay - growth / excess, 0, FASTEST_DECAY_PER_SECOND / excerpt.sampleRate),
        re: re + byRe,
        im: im + byIm,
      };
    });
    if (trusted || attempt === 2) return moved;
  }
}

/** Only takes steps that lower the cost. */
export function refine(excerpt: Excerpt, start: Ringing[], steps: number): Model {
  const { length } = excerpt.samples;
  let model = modelOf(excerpt, start);
  let damping = 1e-3;
  for (let taken = 0; taken < steps && start.length > 0; taken++) {
    const { ringings, residual, cost } = model;
    const normal = gram(ringings, length, 2);
    const slope = ringings.flatMap((ringing) => project(residual, ringing));
    for (; damping < 1e3; damping *= 10) {
      const next = modelOf(excerpt, step(excerpt, ringings, normal, slope, damping));
      if (next.cost < cost) {
        model = next;
        break;
      }
    }
    const least = Math.max((SETTLED * cost) / length, SETTLED_SHARE * misfit(model));
    if (cost - model.cost <= least) break;
    damping = Math.max(damping / 10, 1e-7);
  }
  return model;
}
