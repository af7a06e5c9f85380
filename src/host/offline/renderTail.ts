// How long a render lasts when the user does not say.

import { concatenate } from '../../dsp/concatenate';
import { dbToGain } from '../../dsp/math';
import { peakOf } from '../../dsp/spectrum';
import type { OfflinePlayer } from './host';

export const MAX_RING_OUT_SECONDS = 30;
/** Long enough that a dip between beating modes is not taken for the end. */
const STEP_SECONDS = 0.5;
const RUNG_OUT = dbToGain(-80);
const FADE_SECONDS = 0.05;

const peak = (channels: Float32Array[]) => Math.max(...channels.map(peakOf));

function joinAndFade(parts: Float32Array[], sampleRate: number): Float32Array {
  const sound = concatenate(parts);
  // A plate that outlasts the limit would end in a click.
  const fadeFrames = Math.round(FADE_SECONDS * sampleRate);
  for (let i = 0; i < fadeFrames; i++) sound[sound.length - 1 - i] *= i / fadeFrames;
  return sound;
}

/** What has been played, and what follows until every channel is 80 dB below the peak. */
export function withRingOut(played: Float32Array[], player: OfflinePlayer): Float32Array[] {
  const parts = [played];
  let highest = peak(played);
  for (let seconds = 0; seconds < MAX_RING_OUT_SECONDS; seconds += STEP_SECONDS) {
    const part = player.render(STEP_SECONDS, [], played.length);
    parts.push(part);
    const level = peak(part);
    if (level <= highest * RUNG_OUT) break;
    highest = Math.max(highest, level);
  }
  return played.map((_, channel) =>
    joinAndFade(
      parts.map((part) => part[channel]),
      player.sampleRate,
    ),
  );
}
