// Mixes a recording down to one channel, and chooses its clearest tap.

import { meanPower, peakOf } from '../dsp/spectrum';
import { cancellingChannels } from '../formats/audio/polarity';
import { InputError } from '../formats/errors';
import type { Wav } from '../formats/wav';
import { findTaps, type Span } from './findTaps';
import { withoutOffset } from './highPass';
import type { Excerpt } from './refine';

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
  /** The channels that would have cancelled the others. */
  inverted: number[];
}

/** The mean of the channels that carry the sound, all in one polarity. */
function mixDown(channels: Float32Array[]) {
  const centred = channels.map(withoutOffset);
  const powers = centred.map((channel) => meanPower(channel));
  if (!powers.every(Number.isFinite)) {
    throw new InputError('The recording holds samples that are not numbers.');
  }
  const strongest = centred[powers.indexOf(peakOf(powers))];
  const inverted = cancellingChannels(channels);
  const signs = centred.map((channel, c) => {
    if (powers[c] < peakOf(powers) / 10) return 0;
    if (inverted.length > 0) return inverted.includes(c) ? -1 : 1;
    return channel.reduce((sum, x, n) => sum + x * strongest[n], 0) < 0 ? -1 : 1;
  });
  const used = signs.filter(Boolean).length;
  const signal = new Float32Array(strongest.length);
  centred.forEach((channel, c) => channel.forEach((x, n) => (signal[n] += (signs[c] * x) / used)));
  return { signal, signs, inverted };
}

function clippedIn(channels: Float32Array[], signs: number[], { from, to }: Omit<Span, 'onset'>) {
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
  const { signal, signs, inverted } = mixDown(channels);
  if (peakOf(signal) < SILENCE) {
    const part = whole[0].length > signal.length ? ` in its first ${SEARCHED_SECONDS} s` : '';
    throw new InputError(`The recording is silent${part}. Check the microphone and tap again.`);
  }

  const longest = Math.min(Math.round(FITTED_SECONDS * sampleRate), MOST_FRAMES);
  const spans = findTaps(signal, sampleRate);
  const taps = spans.map((span) => {
    const from = span.onset;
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
    inverted,
    background: signal.slice(Math.max(0, first - Math.round(sampleRate / 2)), first),
  };
}
