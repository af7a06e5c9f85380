// Finds the taps in a recording, chooses the clearest, and mixes it down to one channel.

import { meanPower, peakOf } from '../dsp/spectrum';
import { InputError } from '../formats/errors';
import type { Wav } from '../formats/wav';
import type { Excerpt } from './refine';

interface Span {
  from: number;
  to: number;
}

const BLOCK_SECONDS = 0.005;
const SMALLEST_BLOCK = 200;
/** A tap must be louder than this many blocks before it, so that a beat does not pass for a tap. */
const BLOCKS_REMEMBERED = 20;
/** Rises this close belong to one tap. */
const BLOCKS_PER_ATTACK = 10;

/**
 * Marks the blocks with over `factor` times the power of those just before them. A block under the
 * share `least` of the loudest one is never marked.
 */
function rises(powers: number[], factor: number, least: number): boolean[] {
  const floor = least * peakOf(powers);
  return powers.map((power, i) => {
    // The block just before may hold the first samples of the tap.
    const before = powers.slice(Math.max(0, i - BLOCKS_REMEMBERED), Math.max(1, i - 1));
    return power > floor && power > factor * peakOf(before);
  });
}

/** Each runs from just before a rise to just before the next. The signal has no offset. */
function findTaps(signal: Float32Array, sampleRate: number): Span[] {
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
function onsetOf(signal: Float32Array, { from, to }: Span, sampleRate: number): number {
  const peak = peakOf(signal.subarray(from, to));
  const before = peakOf(signal.subarray(Math.max(0, from - Math.round(sampleRate / 40)), from));
  const threshold = Math.min(Math.max(0.3 * peak, 1.2 * before), 0.9 * peak);
  let onset = from;
  while (Math.abs(signal[onset]) < threshold) onset++;
  return onset;
}

export const SEARCHED_SECONDS = 60;
const FITTED_SECONDS = 2.7;
const MOST_FRAMES = 2 ** 18;
const SHORTEST_SECONDS = 0.02;
const FEWEST_FRAMES = 256;
/** −100 dBFS: less than one step of 16 bits. */
const SILENCE = 1e-5;
/** A waveform does not reach the same extreme this often unless it is cut off there. */
const CLIPPED_SAMPLES = 4;

export interface Tap extends Excerpt {
  /** Where it starts in the recording, in seconds. */
  time: number;
  /** How many taps within 20 dB of it the recording holds. */
  count: number;
  /** Up to half a second from before the first tap. */
  background: Float32Array;
}

function withoutOffset(channel: Float32Array): Float32Array {
  const mean = channel.reduce((sum, x) => sum + x, 0) / channel.length;
  if (!Number.isFinite(mean))
    throw new InputError('The recording holds samples that are not numbers.');
  return channel.map((x) => x - mean);
}

/** The mean of the channels that carry the sound, each in the polarity of the strongest. */
function mixDown(channels: Float32Array[]) {
  const centred = channels.map(withoutOffset);
  const powers = centred.map((channel) => meanPower(channel));
  const strongest = centred[powers.indexOf(peakOf(powers))];
  const signs = centred.map((channel, c) => {
    if (powers[c] < peakOf(powers) / 10) return 0;
    return channel.reduce((sum, x, n) => sum + x * strongest[n], 0) < 0 ? -1 : 1;
  });
  const used = signs.filter(Boolean).length;
  const signal = new Float32Array(strongest.length);
  centred.forEach((channel, c) => channel.forEach((x, n) => (signal[n] += (signs[c] * x) / used)));
  return { signal, signs };
}

function clippedIn(channels: Float32Array[], signs: number[], { from, to }: Span) {
  return channels.flatMap((channel, c) =>
    (signs[c] === 0 ? [] : [1, -1]).flatMap((side) => {
      const part = channel.subarray(from, to);
      const extreme = part.reduce((most, x) => Math.max(most, side * x), 0);
      const hits: Excerpt['clipped'] = [];
      part.forEach((x, at) => side * x === extreme && hits.push({ at, sign: side * signs[c] }));
      return hits.length >= CLIPPED_SAMPLES ? hits : [];
    }),
  );
}

/** Prefers a tap that is loud, is left to ring, and is not clipped. */
export function chooseTap({ sampleRate, channels: whole }: Wav): Tap {
  const shortest = Math.max(SHORTEST_SECONDS * sampleRate, FEWEST_FRAMES);
  const tooShort = new InputError('The sound is too short to show any modes. Let it ring out.');
  if ((whole[0]?.length ?? 0) < shortest) throw tooShort;
  const channels = whole.map((channel) => channel.subarray(0, SEARCHED_SECONDS * sampleRate));
  const { signal, signs } = mixDown(channels);
  if (peakOf(signal) < SILENCE) {
    const part = whole[0].length > signal.length ? ` in its first ${SEARCHED_SECONDS} s` : '';
    throw new InputError(`The recording is silent${part}. Check the microphone and tap again.`);
  }

  const longest = Math.min(Math.round(FITTED_SECONDS * sampleRate), MOST_FRAMES);
  const spans = findTaps(signal, sampleRate);
  const taps = spans.map((span) => {
    const from = onsetOf(signal, span, sampleRate);
    let to = span.to;
    // Padding is not part of the decay.
    while (to > from + 1 && signal[to - 2] === signal[span.to - 1]) to--;
    to = Math.min(to, from + longest);
    const clipped = clippedIn(channels, signs, { from, to });
    const peak = peakOf(signal.subarray(from, to));
    const merit = peak * Math.min(to - from, sampleRate) * (clipped.length > 0 ? 0.2 : 1);
    return { from, to, clipped, peak, merit: to - from < shortest ? 0 : merit };
  });
  const { from, to, clipped, peak, merit } = taps.reduce((a, b) => (b.merit > a.merit ? b : a));
  if (merit === 0) throw tooShort;
  const counted = [...taps.keys()].filter((i) => taps[i].peak > peak / 10);
  const first = spans[counted[0]].from;
  return {
    sampleRate,
    samples: Float64Array.from(signal.subarray(from, to)),
    clipped,
    time: from / sampleRate,
    count: counted.length,
    background: signal.slice(Math.max(0, first - Math.round(sampleRate / 2)), first),
  };
}
