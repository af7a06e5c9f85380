// The power gain of resonators and of their anti-resonators, on a grid fine enough for a peak that is
// a fraction of a hertz wide. A mode is worked out at every point only near its peak. Further away its
// response is smooth, so it is worked out at the ends of each block of points and interpolated.

import type { Peak } from '../feedback/antiResonators';

const HIGHEST_HZ = 20_000;
const FINEST_HZ = 0.125;
const COARSEST_HZ = 1;
const BLOCK = 128;
/** The blocks on each side of a mode's own that count as near. */
const NEAR = 2;

export type Pole = Pick<Peak, 'centre' | 'q'>;

/** A complex response: what one mode adds to it at a detuning Q·(Ω − 1/Ω). */
type Term = (
  mode: number,
  detuning: number,
  re: Float64Array,
  im: Float64Array,
  at: number,
) => void;

export class Grid {
  /** Between points. The shift is a whole number of them. */
  readonly hertz: number;
  readonly length: number;
  /** tan(θ/2) at each point, and at the end of the last block. */
  private readonly places: Float64Array;

  constructor(
    private readonly sampleRate: number,
    shift: number,
    modes: { frequency: number; decayRate: number }[],
  ) {
    const slowestDecay = modes.reduce((least, mode) => Math.min(least, mode.decayRate), Infinity);
    // An octave above the last mode, the resonators pass little.
    const top = modes.reduce((most, mode) => Math.max(most, 2 * mode.frequency), 4 * shift);
    const wanted = Math.min(Math.max(slowestDecay / 8, FINEST_HZ), COARSEST_HZ);
    this.hertz = shift / Math.ceil(shift / wanted);
    this.length =
      BLOCK * Math.ceil(Math.min(top, HIGHEST_HZ, 0.45 * sampleRate) / this.hertz / BLOCK);
    this.places = new Float64Array(this.length + 1).map((_, i) =>
      Math.tan((Math.PI * Math.max(i, 0.5) * this.hertz) / sampleRate),
    );
  }

  /** A curve that is given every `binHertz`. */
  resampled(curve: Float64Array, binHertz: number): Float64Array {
    const result = new Float64Array(this.length);
    for (let i = 0; i < result.length; i++) {
      const bin = (i * this.hertz) / binHertz;
      const below = Math.floor(bin);
      result[i] = curve[below] + (bin - below) * (curve[below + 1] - curve[below]);
    }
    return result;
  }

  /** Of resonators side by side, each with a signed gain at its peak. */
  resonators(poles: Pole[], gains: ArrayLike<number>): Float64Array {
    const [re, im] = this.sum(poles, (mode, detuning, re, im, at) => {
      const real = gains[mode] / (1 + detuning * detuning);
      re[at] += real;
      im[at] -= real * detuning;
    });
    for (let i = 0; i < re.length; i++) re[i] = re[i] * re[i] + im[i] * im[i];
    return re;
  }

  /** Of notches in series, whose zeros are at `poles`, and which take the factors `cuts` off there. */
  notches(poles: Pole[], cuts: number[]): Float64Array {
    const [logarithms] = this.sum(poles, (mode, detuning, re, _, at) => {
      re[at] -= Math.log1p((cuts[mode] ** 2 - 1) / (1 + detuning * detuning));
    });
    return logarithms.map(Math.exp);
  }

  private sum(poles: Pole[], add: Term): Float64Array[] {
    const { places, length } = this;
    const blocks = length / BLOCK;
    const [re, im] = [new Float64Array(length), new Float64Array(length)];
    /** The far modes, at the start and at the end of each block. */
    const [farRe, farIm] = [new Float64Array(2 * blocks), new Float64Array(2 * blocks)];
    poles.forEach(({ centre: exact, q }, mode) => {
      // A peak that lay between two points could be missed.
      const point = Math.round((Math.atan(exact) * this.sampleRate) / Math.PI / this.hertz);
      const centre = point < length ? places[point] : exact;
      const detuning = (i: number) => q * (places[i] / centre - centre / places[i]);
      const own = Math.floor(point / BLOCK);
      for (let block = 0, first = 0; block < blocks; block++, first += BLOCK) {
        if (Math.abs(block - own) <= NEAR) {
          for (let i = first; i < first + BLOCK; i++) add(mode, detuning(i), re, im, i);
        } else {
          add(mode, detuning(first), farRe, farIm, 2 * block);
          add(mode, detuning(first + BLOCK), farRe, farIm, 2 * block + 1);
        }
      }
    });
    for (let i = 0; i < length; i++) {
      const [start, share] = [2 * Math.floor(i / BLOCK), (i % BLOCK) / BLOCK];
      re[i] += farRe[start] + share * (farRe[start + 1] - farRe[start]);
      im[i] += farIm[start] + share * (farIm[start + 1] - farIm[start]);
    }
    return [re, im];
  }
}
