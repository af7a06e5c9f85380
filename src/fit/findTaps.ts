// Where the taps in a recording start. Modes that beat also swell again and again, and are no new tap.

import { meanPower, peakOf } from '../dsp/spectrum';
import { highPass } from './highPass';

export interface Span {
  from: number;
  to: number;
  /** The first sample that clearly belongs to the tap. */
  onset: number;
}

/** Lower modes swing so slowly that each swing looks like a rise. */
const SLOW_HERTZ = 100;
const ONSET_SECONDS = 0.002;
const BLOCK_SECONDS = 0.005;
const SMALLEST_BLOCK = 200;
/** A tap must be louder than this many blocks before it. */
const BLOCKS_REMEMBERED = 20;
/** Rises this close belong to one tap. */
const BLOCKS_PER_ATTACK = 10;
/** A tap adds energy, which beating only moves in time. So the mean power must rise by this factor. */
const ADDED = 1.4;
const COMPARED_SECONDS = 0.5;
/** No beat rises this steeply, so such a rise is a tap even if it is too short to add much. */
const SUDDEN = 20;

const mean = (values: number[]) => values.reduce((sum, value) => sum + value, 0) / values.length;

/** How many times the power of the blocks just before it a block has. */
function riseAt(powers: number[], i: number): number {
  // The block just before may hold the first samples of the tap.
  return powers[i] / peakOf(powers.slice(Math.max(0, i - BLOCKS_REMEMBERED), Math.max(1, i - 1)));
}

/** The sample before each tap's rise. The signal has no offset. */
function startsIn(signal: Float32Array, sampleRate: number): number[] {
  const block = Math.max(SMALLEST_BLOCK, Math.round(BLOCK_SECONDS * sampleRate));
  /** A block under the share `least` of the loudest one never rises. */
  function measure(samples: Float32Array, factor: number, least: number) {
    const powers = Array.from({ length: Math.floor(signal.length / block) }, (_, i) =>
      meanPower(samples, i * block, (i + 1) * block),
    );
    const floor = least * peakOf(powers);
    return { powers, rises: (i: number) => powers[i] > floor && riseAt(powers, i) > factor };
  }
  const loudness = measure(signal, 4, 1e-2);
  // The slope shows a new tap even while the low modes of the last one still ring.
  const slope = signal.map((x, n) => (n ? x - signal[n - 1] : 0));
  const measures = [loudness, measure(slope, 1.8, 1e-4)];

  const rising = [...loudness.powers.keys()].filter((i) => measures.some(({ rises }) => rises(i)));
  const attacks = rising.filter((i, k) => k === 0 || i - rising[k - 1] > BLOCKS_PER_ATTACK);
  // A file may be cut at the tap, which then has no rise.
  const opening = loudness.powers.slice(0, attacks.length > 0 ? attacks[0] - 1 : undefined);
  const taps = peakOf(opening.slice(0, 4)) > 2 * peakOf(opening.slice(-4)) ? [0] : [];
  for (const i of attacks) {
    const sinceLast = i - (taps.at(-1) ?? 0);
    const reach = Math.ceil(Math.min(sinceLast / 2, (COMPARED_SECONDS * sampleRate) / block));
    const isTap = measures.some(
      ({ powers }) =>
        Math.max(riseAt(powers, i), riseAt(powers, i + 1) || 0) > SUDDEN ||
        mean(powers.slice(i, i + reach)) > ADDED * mean(powers.slice(i - reach, i)),
    );
    if (isTap || taps.length === 0) taps.push(i);
  }
  return taps.map((i) => Math.max(0, i - 1) * block);
}

function onsetOf(signal: Float32Array, from: number, to: number, sampleRate: number): number {
  const peak = peakOf(signal.subarray(from, to));
  const before = peakOf(signal.subarray(Math.max(0, from - Math.round(sampleRate / 40)), from));
  const threshold = Math.min(Math.max(0.3 * peak, 1.2 * before), 0.9 * peak);
  let onset = from;
  while (Math.abs(signal[onset]) < threshold) onset++;
  return onset;
}

/** Each runs from just before a rise to just before the next. There is always at least one. */
export function findTaps(signal: Float32Array, sampleRate: number): Span[] {
  const quick = highPass(signal, SLOW_HERTZ / sampleRate);
  const found = startsIn(quick, sampleRate);
  // Where only slow modes stand out of the noise, all rises but the first may be beats.
  const starts = found.length > 0 ? found : [startsIn(signal, sampleRate)[0] ?? 0];
  return starts.map((from, i) => {
    const to = starts[i + 1] ?? signal.length;
    const [plain, filtered] = [signal, quick].map((one) => onsetOf(one, from, to, sampleRate));
    // Slow modes, and rumble, reach their height long after the tap or before it.
    const misled = found.length > 0 && Math.abs(plain - filtered) > ONSET_SECONDS * sampleRate;
    return { from, to, onset: misled ? filtered : plain };
  });
}
