// The gains of the anti-resonators (section 4.3). Notches in series add up in dB, so each must be
// shallower than its resonator alone would ask for.

import { solveBounded, type Column } from './leastSquares';

/** A resonator as the bilinear transform of gain · (s/Q) / (s² + s/Q + 1). */
export interface Peak {
  /** tan(θ/2), for the centre θ in radians per frame. */
  centre: number;
  q: number;
  /** The peak gain over the threshold, as a ratio. */
  excess: number;
}

/** What a cut that is too deep counts, against one that leaves a peak over the threshold. */
const OVERCUT_WEIGHT = 0.05;
/**
 * A notched peak leaves a shoulder on each side. It is checked at these detunings, Q·(Ω − 1/Ω), each
 * given as a power of the peak's excess. A minus sign means below the centre.
 */
const SHOULDERS = [-0.8, -0.5, 0.5, 0.8];
/** Slopes under this are left out of a step's direction, though not out of the residuals. */
const NEGLIGIBLE = 2e-3;
const DB_PER_NEPER = 20 / Math.LN10;

/** The ratio to the centre at which Q·(Ω − 1/Ω) is `detuning`. */
const ratioAt = (detuning: number, q: number) =>
  detuning / (2 * q) + Math.hypot(detuning / (2 * q), 1);

/**
 * The response is fitted at each mode, as in the paper. Close modes that share a cut would leave high
 * shoulders on both sides, so it is also kept under the threshold there.
 */
function checkpointsOf(peaks: Peak[]) {
  return peaks
    .flatMap(({ centre, q, excess }) => [
      { at: centre, weight: OVERCUT_WEIGHT },
      ...SHOULDERS.map((power) => ({
        at: centre * ratioAt(Math.sign(power) * excess ** Math.abs(power), q),
        weight: 0,
      })),
    ])
    .sort((a, b) => a.at - b.at);
}

/** Q·(Ω − 1/Ω) at a place is rising·place − falling/place. */
const detunings = (peaks: Peak[]) => ({
  rising: Float64Array.from(peaks, ({ centre, q }) => q / centre),
  falling: Float64Array.from(peaks, ({ centre, q }) => q * centre),
});

/** In dB over the threshold. Mode shapes have any sign and a mean square of 1, so powers add. */
function levelsAt(places: Float64Array, peaks: Peak[]): Float64Array {
  const { rising, falling } = detunings(peaks);
  const powers = Float64Array.from(peaks, ({ excess }) => excess * excess);
  return places.map((at) => {
    const inverse = 1 / at;
    let power = 0;
    for (let j = 0; j < powers.length; j++) {
      const detuning = rising[j] * at - falling[j] * inverse;
      power += powers[j] / (1 + detuning * detuning);
    }
    return 10 * Math.log10(power);
  });
}

/** The number of sorted values under `limit`. */
function countBelow(values: Float64Array, limit: number): number {
  let [low, high] = [0, values.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (values[middle] < limit) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The depth in dB of each peak's notch: from 0 up to what the response at that peak asks for. */
export function solveDepths(peaks: Peak[]): Float64Array {
  const cutting = peaks.filter(({ excess }) => excess > 1);
  const checkpoints = checkpointsOf(cutting);
  const places = Float64Array.from(checkpoints, ({ at }) => at);
  const wanted = levelsAt(places, peaks);
  const { rising, falling } = detunings(cutting);

  function residuals(depths: Float64Array): Float64Array {
    const surplus = depths.map((depth) => Math.expm1((2 * depth) / DB_PER_NEPER));
    return places.map((at, i) => {
      const inverse = 1 / at;
      let cut = 0;
      let product = 1;
      for (let j = 0; j < surplus.length; j++) {
        const detuning = rising[j] * at - falling[j] * inverse;
        product *= 1 + surplus[j] / (1 + detuning * detuning);
        if (product < 1e200) continue;
        cut += Math.log10(product);
        product = 1;
      }
      return 10 * (cut + Math.log10(product)) - wanted[i];
    });
  }

  function column(j: number, depth: number): Column {
    const width = Math.exp(depth / DB_PER_NEPER);
    const reach = ratioAt(width / Math.sqrt(NEGLIGIBLE), cutting[j].q);
    const first = countBelow(places, cutting[j].centre / reach);
    const slopes = places.slice(first, countBelow(places, cutting[j].centre * reach));
    for (let k = 0; k < slopes.length; k++) {
      const detuning = (rising[j] * slopes[k] - falling[j] / slopes[k]) / width;
      slopes[k] = 1 / (1 + detuning * detuning);
    }
    return { first, slopes };
  }

  const depths = solveBounded({
    upper: Float64Array.from(cutting, ({ centre }) => wanted[countBelow(places, centre)]),
    surplusWeights: Float64Array.from(checkpoints, ({ weight }) => weight),
    residuals,
    column,
  });
  let next = 0;
  return Float64Array.from(peaks, ({ excess }) => (excess > 1 ? depths[next++] : 0));
}
