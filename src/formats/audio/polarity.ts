// Channels that cancel when they are mixed, as when one of two microphones is wired the wrong way round.

import { addScaled, dot } from '../../dsp/rows';
import { peakOf } from '../../dsp/spectrum';
import { roomFor, type StoredSound } from './sound';

type Channels = Pick<StoredSound, 'channelCount' | 'frames' | 'read'>;

const BLOCK = 1024;
const MOST_BLOCKS = 256;
/** 20 dB. Quieter blocks are left out, or hum in the pauses could outweigh a short tap. */
const LOUD_SHARE = 0.01;
/** 6 dB. Channels that have nothing in common mix equally loud in any polarity. */
const CANCELLED_SHARE = 0.25;

/** Without its offset, and with broken samples as silence. */
function centred(block: Float32Array, into: Float64Array): Float64Array {
  const { length } = block;
  let sum = 0;
  for (let i = 0; i < length; i++) sum += into[i] = Number.isFinite(block[i]) ? block[i] : 0;
  for (let i = 0; i < length; i++) into[i] -= sum / length;
  return into.fill(0, length);
}

/** The loud blocks of each channel, joined. Of many, an even selection. */
function loudParts({ channelCount, frames, read }: Channels): Float64Array[] {
  const room = roomFor(channelCount, Math.min(BLOCK, frames));
  function blocksAt(b: number): Float32Array[] {
    const blocks = room.map((block) => block.subarray(0, frames - b * BLOCK));
    read(b * BLOCK, blocks);
    return blocks;
  }
  const scratch = new Float64Array(BLOCK);
  const powers = Array.from({ length: Math.ceil(frames / BLOCK) }, (_, b) =>
    blocksAt(b).reduce((sum, block) => sum + dot(centred(block, scratch), scratch), 0),
  );
  const least = LOUD_SHARE * peakOf(powers);
  const loud = [...powers.keys()].filter((b) => powers[b] > least);
  const chosen = loud.filter((_, i) => i % Math.ceil(loud.length / MOST_BLOCKS) === 0);
  const parts = room.map(() => new Float64Array(chosen.length * BLOCK));
  chosen.forEach((b, i) =>
    blocksAt(b).forEach((block, c) =>
      centred(block, parts[c].subarray(i * BLOCK, (i + 1) * BLOCK)),
    ),
  );
  return parts;
}

const asStored = (channels: Float32Array[]): Channels => ({
  channelCount: channels.length,
  frames: channels[0]?.length ?? 0,
  read: (from, into) =>
    into.forEach((to, c) => to.set(channels[c].subarray(from, from + to.length))),
});

/**
 * The channels to invert so that the sound is not lost, which is none for most recordings. Each of
 * `mixes` has a gain for each channel. The default is one mix of equal gains.
 */
export function cancellingChannels(
  channels: Float32Array[] | Channels,
  mixes?: number[][],
): number[] {
  const sound = Array.isArray(channels) ? asStored(channels) : channels;
  if (sound.channelCount < 2) return [];
  const parts = loudParts(sound);
  const sum = new Float64Array(parts[0].length);
  // Each channel takes the polarity in which it adds to those before it.
  const signs = parts.map((part) => {
    const sign = dot(part, sum) < 0 ? -1 : 1;
    addScaled(sum, part, sign);
    return sign;
  });
  const energyWith = (polarities: number[]) =>
    (mixes ?? [parts.map(() => 1)]).reduce((energy, gains) => {
      sum.fill(0);
      parts.forEach((part, c) => addScaled(sum, part, polarities[c] * (gains[c] ?? 0)));
      return energy + dot(sum, sum);
    }, 0);
  const cancel = energyWith(signs.map(Math.abs)) < CANCELLED_SHARE * energyWith(signs);
  return cancel ? [...signs.keys()].filter((c) => signs[c] < 0) : [];
}

export function remarksOnInverting(inverted: number[]): string[] {
  if (inverted.length === 0) return [];
  const numbers = inverted.map((c) => c + 1).join(', ');
  const which = inverted.length > 1 ? `channels ${numbers} were` : `channel ${numbers} was`;
  return [`The channels cancel each other when they are mixed, so ${which} inverted.`];
}

export function invert(samples: Float32Array): void {
  for (let i = 0; i < samples.length; i++) samples[i] = -samples[i];
}

/** Inverts, in place, the channels that would cancel the others. Returns what to tell the user. */
export function alignPolarities(channels: Float32Array[]): string[] {
  const inverted = cancellingChannels(channels);
  for (const c of inverted) invert(channels[c]);
  return remarksOnInverting(inverted);
}
