// A fast bank counts only if it makes the sound.

import { gainToDb, TAU } from '../src/dsp/math';
import { FRAMES, NOISE, type Filter } from './workload';

const TOLERANCE_DB = 1;
/** The engine's 80 Hz input filter weakens the lowest few modes. */
const AGREEING_SHARE = 0.95;

/** The filters' response to the noise, in double precision. */
function reference(filters: Filter[]): Float64Array {
  const output = new Float64Array(FRAMES);
  for (const { angle, radius, gain } of filters) {
    const feedback = 2 * radius * Math.cos(angle);
    for (let i = 0, last = 0, before = 0; i < FRAMES; i++) {
      const now = NOISE[i] + feedback * last - radius * radius * before;
      output[i] += gain * (now - before);
      before = last;
      last = now;
    }
  }
  return output;
}

/** The level at each filter's frequency in dB, by Goertzel's recursion under a Hann window. */
function levels(signal: Float32Array | Float64Array, filters: Filter[]): number[] {
  const windowed = signal.map((x, i) => x * (1 - Math.cos((TAU * i) / signal.length)));
  return filters.map(({ angle }) => {
    const feedback = 2 * Math.cos(angle);
    let [last, before] = [0, 0];
    for (const x of windowed) {
      const now = x + feedback * last - before;
      before = last;
      last = now;
    }
    return gainToDb(Math.sqrt(last * last + before * before - feedback * last * before));
  });
}

/** `output` is a bank's response to the noise, from rest. */
export function verifyModes(name: string, output: Float32Array, filters: Filter[]): void {
  const expected = levels(reference(filters), filters);
  const agreeing = levels(output, filters).filter(
    (level, i) => Math.abs(level - expected[i]) < TOLERANCE_DB,
  ).length;
  if (agreeing < AGREEING_SHARE * filters.length) {
    throw new Error(`${name} played only ${agreeing} of ${filters.length} modes at their level.`);
  }
}

export function verifySounding(name: string, output: Float32Array): void {
  if (!output.every(Number.isFinite) || !output.some((x) => Math.abs(x) > 1e-4)) {
    throw new Error(`${name} made no sound.`);
  }
}
