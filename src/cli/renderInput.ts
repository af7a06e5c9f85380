// A WAV file as the engine's one input.

import { resample } from '../dsp/resample';
import { InputError } from '../formats/errors';
import { loadWav } from './files';

/** The resampler looks ahead by much less than this at any audio rate. */
const MARGIN_SECONDS = 0.1;

function average(channels: Float32Array[], frames: number): Float32Array {
  const mono = new Float32Array(frames);
  for (const channel of channels) {
    for (let i = 0; i < frames; i++) {
      // The engine takes a broken sample as silence, but the resampler would smear it first.
      if (Number.isFinite(channel[i])) mono[i] += channel[i] / channels.length;
    }
  }
  return mono;
}

export function openInput(path: string) {
  const { sampleRate, channels } = loadWav(path);
  const { length } = channels[0];
  if (length === 0) throw new InputError(`${path}: The file holds no samples.`);
  return {
    seconds: length / sampleRate,
    /** Converts no more of the file than the first `seconds` need. */
    samples(seconds: number, toRate: number): Float32Array {
      const frames = Math.min(length, Math.ceil((seconds + MARGIN_SECONDS) * sampleRate));
      return resample(average(channels, frames), sampleRate, toRate);
    },
  };
}
