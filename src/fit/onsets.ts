// Where the taps in a recording are.

import { meanPower, peakOf } from '../dsp/spectrum';

export interface Span {
  from: number;
  to: number;
}

const BLOCK_SECONDS = 0.005;
const SMALLEST_BLOCK = 200;
/** A tap must outdo this many blocks, which span the beats of close modes and of hum. */
const BLOCKS_REMEMBERED = 20;
/** Rises this close belong to one tap. */
const BLOCKS_PER_ATTACK = 10;

/** The blocks whose power is `factor` times that of all just before, and `least` of the highest. */
function rises(powers: number[], factor: number, least: number): boolean[] {
  const floor = least * peakOf(powers);
  return powers.map((power, i) => {
    // The block just before may hold the first samples of the tap.
    const before = powers.slice(Math.max(0, i - BLOCKS_REMEMBERED), Math.max(1, i - 1));
    return power > floor && power > factor * peakOf(before);
  });
}

/** Each runs from just before a rise to just before the next. The signal has no offset. */
export function findTaps(signal: Float32Array, sampleRate: number): Span[] {
  const block = Math.max(SMALLEST_BLOCK, Math.round(BLOCK_SECONDS * sampleRate));
  const powersOf = (samples: Float32Array) =>
    Array.from({ length: Math.floor(signal.length / block) }, (_, i) =>
      meanPower(samples, i * block, (i + 1) * block),
    );
  const powers = powersOf(signal);
  const loud = rises(powers, 4, 1e-2);
  // The slope shows a new tap even while the low modes of the last one still ring.
  const bright = rises(powersOf(signal.map((x, n) => (n ? x - signal[n - 1] : 0))), 1.8, 1e-4);
  const starts: number[] = [];
  let lastRise = -Infinity;
  powers.forEach((_, i) => {
    if (!loud[i] && !bright[i]) return;
    if (i - lastRise > BLOCKS_PER_ATTACK) starts.push(i - 1);
    lastRise = i;
  });
  // A file may be cut at the tap, which then has no rise.
  const opening = powers.slice(0, starts[0]);
  const fades = peakOf(opening.slice(0, 4)) > 2 * peakOf(opening.slice(-4));
  if (starts.length === 0 || fades) starts.unshift(0);
  return starts.map((start, i) => ({
    from: start * block,
    to: i + 1 < starts.length ? starts[i + 1] * block : signal.length,
  }));
}

/** The first sample of a span that clearly belongs to its tap. */
export function onsetOf(signal: Float32Array, { from, to }: Span, sampleRate: number): number {
  const peak = peakOf(signal.subarray(from, to));
  const before = peakOf(signal.subarray(Math.max(0, from - Math.round(sampleRate / 40)), from));
  const threshold = Math.min(Math.max(0.3 * peak, 1.2 * before), 0.9 * peak);
  let onset = from;
  while (Math.abs(signal[onset]) < threshold) onset++;
  return onset;
}
