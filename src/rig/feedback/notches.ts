// What a set of resonators and their notches do to a sound, at the places where that is checked.

import { planRuns, sumAt, type Run } from './farField';

/** A resonator as the bilinear transform of gain · (s/Q) / (s² + s/Q + 1). */
export interface Peak {
  /** tan(θ/2), for the centre θ in radians per frame. */
  centre: number;
  q: number;
  /** The peak gain over the threshold, as a ratio. */
  excess: number;
}

/** Levels here are natural logarithms of power ratios. One is this many dB. */
export const DB = 10 / Math.LN10;

/** Each peak has a notch, which starts with no depth. */
export class Notches {
  /** Q·(Ω − 1/Ω), a peak's detuning at a place, is rising·place − falling/place. */
  private readonly rising: Float64Array;
  private readonly falling: Float64Array;
  /** Each notch's depth as a power ratio, less 1. */
  readonly surplus: Float64Array;
  private readonly runs: Run[];

  constructor(
    peaks: Peak[],
    readonly places: Float64Array,
  ) {
    const row = () => new Float64Array(peaks.length);
    const [centres, halfWidths] = [row(), row()];
    [this.rising, this.falling, this.surplus] = [row(), row(), row()];
    for (let j = 0; j < peaks.length; j++) {
      const { centre, q } = peaks[j];
      this.rising[j] = q / centre;
      this.falling[j] = q * centre;
      centres[j] = centre;
      halfWidths[j] = centre / (2 * q);
    }
    this.runs = planRuns(places, centres, halfWidths);
  }

  /** At each place, from the `powers` at the peaks. Mode shapes have any sign, so powers add. */
  powersAt(powers: Float64Array): Float64Array {
    const { rising, falling } = this;
    return sumAt(this.places, this.runs, (members, at) =>
      powerAt(members, at, rising, falling, powers),
    );
  }

  /** At each place, once the first notches have been given these `depths`. */
  cutsAt(depths: Float64Array): Float64Array {
    const { rising, falling, surplus } = this;
    for (let j = 0; j < depths.length; j++) surplus[j] = Math.expm1(depths[j]);
    return sumAt(this.places, this.runs, (members, at) =>
      cutAt(members, at, rising, falling, surplus),
    );
  }

  /** The cut that some of the notches make at one place. */
  cutAt(members: number[], at: number, surplus = this.surplus): number {
    return cutAt(members, at, this.rising, this.falling, surplus);
  }

  /** Sets a notch's depth so that it cuts `more` at a place, if `limit` allows. Returns the depth. */
  deepen(j: number, at: number, more: number, limit: number): number {
    const spread = 1 + (this.rising[j] * at - this.falling[j] / at) ** 2;
    const wanted = Math.log1p((spread + this.surplus[j]) * Math.exp(more) - spread);
    const depth = Math.min(wanted, limit);
    this.surplus[j] = Math.expm1(depth);
    return depth;
  }

  /** The square of how many of its own half-widths a notch lies from a place. */
  remoteness(j: number, at: number): number {
    const detuning = this.rising[j] * at - this.falling[j] / at;
    return (detuning * detuning) / (1 + this.surplus[j]);
  }
}

type Row = Float64Array;

function powerAt(members: number[], at: number, rising: Row, falling: Row, powers: Row): number {
  const inverse = 1 / at;
  let sum = 0;
  for (let k = 0; k < members.length; k++) {
    const j = members[k];
    const detuning = rising[j] * at - falling[j] * inverse;
    sum += powers[j] / (1 + detuning * detuning);
  }
  return sum;
}

function cutAt(members: number[], at: number, rising: Row, falling: Row, surplus: Row): number {
  const inverse = 1 / at;
  let sum = 0;
  let product = 1;
  for (let k = 0; k < members.length; k++) {
    const j = members[k];
    const detuning = rising[j] * at - falling[j] * inverse;
    product *= 1 + surplus[j] / (1 + detuning * detuning);
    if (product < 1e200) continue;
    sum += Math.log(product);
    product = 1;
  }
  return sum + Math.log(product);
}
