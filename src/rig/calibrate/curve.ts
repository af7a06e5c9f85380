// How an output distorts. What its measured paths do not explain of a recorded sweep is the sweep's
// harmonics. If the output bends every frequency alike, they are the paths' response to the sweep's square
// and cube, and subtraction can predict them. Any other distortion is left alone.

import { MAX_CUBE, MAX_SQUARE } from '../../../wasm/protocol/engine';
import { fft, inverseFft, product } from '../../dsp/fft';
import { peakOf } from '../../dsp/spectrum';

/** One path with the sweep that it was measured by. `played` and `heard` are a power of two long. */
export interface Hearing {
  played: Float32Array;
  heard: Float32Array;
  taps: Float64Array;
}

/**
 * The parts of the sweep that are fitted apart, as shares of its length: from 220 Hz, where its harmonics
 * clear the mains' strongest, to 4.5 kHz, where a table still returns them.
 */
const PARTS = [0.3, 0.45, 0.6, 0.75];
/** Each part must be within this share of their mean. */
const AGREEMENT = 0.25;

/** The mean, if all agree with it and it is within bounds. Otherwise 0. */
function agreed(values: number[], low: number, high: number): number {
  const mean = values.reduce((sum, value) => sum + value) / values.length;
  const agree = values.every((value) => Math.abs(value - mean) < AGREEMENT * Math.abs(mean));
  return agree && mean >= low && mean <= high ? mean : 0;
}

/**
 * A drive of x gives the force x + square·x² − cube·x³. The cube also weakens the sweep itself, so the
 * paths of a soft signal are the measured ones times `slope`.
 */
export async function fitCurve(
  hearings: Hearing[],
  sweepFrames: number,
  giveWay: () => Promise<void>,
) {
  // For each power and part: the sums of a least-squares fit. The two harmonics are orthogonal.
  const sums = [0, 1].map(() => PARTS.slice(1).map(() => ({ match: 0, energy: 0 })));
  let peakPower = 0;
  for (const { played, heard, taps } of hearings) {
    const path = fft(taps, played.length);
    const through = (signal: Float32Array) => inverseFft(product(fft(signal, signal.length), path));
    const linear = through(played);
    peakPower = peakOf(played) ** 2;
    // The second and third harmonics of a sine, without the constant and the fundamental.
    const harmonics = [
      played.map((x, i) => (i < sweepFrames ? x * x - peakPower / 2 : 0)),
      played.map((x) => x * (0.75 * peakPower - x * x)),
    ];
    for (const [power, harmonic] of harmonics.entries()) {
      await giveWay();
      const expected = through(harmonic);
      sums[power].forEach((sum, part) => {
        for (
          let i = Math.round(PARTS[part] * sweepFrames);
          i < PARTS[part + 1] * sweepFrames;
          i++
        ) {
          sum.match += expected[i] * (heard[i] - linear[i]);
          sum.energy += expected[i] ** 2;
        }
      });
    }
  }
  const [squares, cubes] = sums.map((parts) => parts.map(({ match, energy }) => match / energy));
  // An output that is weak for soft signals, as with crossover distortion, says nothing about loud ones.
  const cube = agreed(cubes, 0, MAX_CUBE);
  const slope = 1 + 0.75 * cube * peakPower;
  return { square: agreed(squares, -MAX_SQUARE, MAX_SQUARE) / slope, cube: cube / slope, slope };
}
