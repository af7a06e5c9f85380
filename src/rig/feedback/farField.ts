// Sums a term of every resonator at every place, in a time of n·log n. Over a run of places, the sum
// of all resonators that lie far from it is smooth. So that sum is worked out at a few points only,
// and interpolated. The run is then halved, and the same is done with the resonators that are left.

/** A resonator is far from a run when its poles are this many half-lengths from the run's middle. */
const FAR = 2.5;
/** Chebyshev's six points. Each more would divide the error by 5: it is about 0.01 dB. */
const POINTS = Float64Array.from({ length: 6 }, (_, k) => Math.cos((Math.PI * (k + 0.5)) / 6));
/** A run of at most this many places is summed directly. */
const SHORT_RUN = 20;

/** The places from `first` up to `end`, and the resonators that are summed for just these. */
export interface Run {
  first: number;
  end: number;
  members: number[];
  /** Both are 0 for a run that is summed directly. */
  middle: number;
  half: number;
}

/** The sum of the terms of some resonators at one place. */
export type PartialSum = (members: number[], at: number) => number;

/** `places` are sorted. `centres` and `halfWidths` give each resonator's poles. */
export function planRuns(places: Float64Array, centres: Float64Array, halfWidths: Float64Array) {
  const runs: Run[] = [];
  function divide(first: number, end: number, left: number[]): void {
    if (left.length === 0) return;
    if (end - first <= SHORT_RUN) {
      runs.push({ first, end, members: left, middle: 0, half: 0 });
      return;
    }
    const middle = (places[first] + places[end - 1]) / 2;
    const half = Math.max(middle - places[first], 1e-12 * middle);
    // A very wide notch has a pole near 0.
    const reach = middle > FAR * half ? (FAR * half) ** 2 : Infinity;
    const members: number[] = [];
    const near: number[] = [];
    for (let k = 0; k < left.length; k++) {
      const j = left[k];
      const gap = centres[j] - middle;
      (gap * gap + halfWidths[j] * halfWidths[j] > reach ? members : near).push(j);
    }
    if (members.length > 0) runs.push({ first, end, members, middle, half });
    divide(first, (first + end) >> 1, near);
    divide((first + end) >> 1, end, near);
  }
  divide(0, places.length, [...centres.keys()]);
  return runs;
}

/** Turns values at `POINTS` into the coefficients of Newton's form of their polynomial. */
function divideDifferences(values: Float64Array): void {
  for (let order = 1; order < POINTS.length; order++) {
    for (let k = POINTS.length - 1; k >= order; k--) {
      values[k] = (values[k] - values[k - 1]) / (POINTS[k] - POINTS[k - order]);
    }
  }
}

function addPolynomial(sums: Float64Array, places: Float64Array, run: Run, c: Float64Array): void {
  const { first, end, middle } = run;
  const scale = 1 / run.half;
  for (let i = first; i < end; i++) {
    const t = (places[i] - middle) * scale;
    let value = c[c.length - 1];
    for (let k = c.length - 2; k >= 0; k--) value = c[k] + (t - POINTS[k]) * value;
    sums[i] += value;
  }
}

/** The sum over all resonators, at each of the places that `runs` were planned for. */
export function sumAt(places: Float64Array, runs: Run[], partial: PartialSum): Float64Array {
  const sums = new Float64Array(places.length);
  const values = new Float64Array(POINTS.length);
  for (const run of runs) {
    const { first, end, members, middle, half } = run;
    if (half === 0) {
      for (let i = first; i < end; i++) sums[i] += partial(members, places[i]);
      continue;
    }
    for (let k = 0; k < POINTS.length; k++) values[k] = partial(members, middle + half * POINTS[k]);
    divideDifferences(values);
    addPolynomial(sums, places, run, values);
  }
  return sums;
}
