// The audio files in recordings/. Each `tap.*` is TAP as ffmpeg encodes it, and `mono.mp3` its left channel.

import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { tapOf } from './taps';

export const recordingPath = (name) =>
  fileURLToPath(new URL(`recordings/${name}`, import.meta.url));
export const recording = (name) => readFileSync(recordingPath(name));

export const TAP_FILES = ['flac', 'oga', 'mp3', 'ogg', 'opus', 'aiff'].map((end) => `tap.${end}`);

/** 700 Hz on the left and 1900 Hz on the right. */
export const tapChannels = (sampleRate = 16_000) =>
  [700, 1900].map((frequency) =>
    tapOf([{ frequency, t60: 0.3, gain: 0.5, phase: -Math.PI / 2 }], {
      sampleRate,
      seconds: 0.3,
      at: [0.02],
      noise: -200,
    }),
  );
