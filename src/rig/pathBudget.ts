import { MAX_BLOCK, MAX_TOTAL_PATH_TAPS } from '../../wasm/protocol/engine';
import { fadeOut } from '../dsp/spectrum';

/** What a path may cost on average. Faint or short paths leave their share to the others. */
const TAPS_A_PATH = 4096;
/** A small rig has time for every tap that was measured. */
const LEAST_BUDGET = 1 << 17;

/** For each block of a response, the energy from there to the end. */
function remainders(response: Float32Array): number[] {
  const result: number[] = [];
  let energy = 0;
  for (let i = response.length - 1; i >= 0; i--) {
    energy += response[i] ** 2;
    if (i % MAX_BLOCK === 0) result.unshift(energy);
  }
  return result;
}

/** A tail that is cut off hard leaves an error at all frequencies, not only at its own. */
function shortened(response: Float32Array, length: number): Float32Array {
  if (length >= response.length) return response;
  const kept = response.slice(0, length);
  fadeOut(kept, length, length / 8);
  return kept;
}

/** Fits the feedback paths into the engine's time, by cutting all their tails at one level. */
export function withinBudget(responses: Float32Array[]): Float32Array[] {
  const taps = Math.min(
    Math.max(responses.length * TAPS_A_PATH, LEAST_BUDGET),
    MAX_TOTAL_PATH_TAPS,
  );
  const tails = responses.map(remainders);
  const level = tails.flat().sort((a, b) => b - a)[taps / MAX_BLOCK] ?? 0;
  return responses.map((response, i) =>
    shortened(response, MAX_BLOCK * tails[i].filter((energy) => energy > level).length),
  );
}
