// An audio file as the engine's inputs.

import { resample } from '../../dsp/resample';
import { alignPolarities } from '../../formats/audio/polarity';
import { InputError } from '../../formats/errors';
import { describeTransducer, inputChannelCount, ofKind, type Layout } from '../../rig/layout';
import { routingOf } from '../../rig/routing';
import { loadAudio, printRemarks } from '../audioFile';
import type { Context } from '../context';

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

/** What a file of several channels leaves out, or lacks, as the inputs of a rig. */
function mismatch(count: number, rig: Layout): string | undefined {
  const inputs = inputChannelCount(rig);
  const silent = ofKind(rig, 'pickup').filter(({ channel }) => channel >= count);
  if (count > inputs) return `Only the first ${inputs} of its ${count} channels have an input.`;
  if (count === 1 || silent.length === 0) return undefined;
  return `Its ${count} channels leave silent: ${silent.map(describeTransducer).join(', ')}.`;
}

/** With no rig, the channels are averaged. With one, each feeds its input, and a lone one feeds all. */
export async function openInput(path: string, context: Context, rig?: Layout) {
  const { sampleRate, channels } = await loadAudio(path, context);
  const { length } = channels[0];
  if (length === 0) throw new InputError(`${path}: The file holds no samples.`);
  printRemarks(context, path, alignPolarities(channels, rig && routingOf(rig).inputGains));
  return {
    seconds: length / sampleRate,
    warning: rig && mismatch(channels.length, rig),
    /** Converts no more of the file than the first `seconds` need. */
    samples(seconds: number, toRate: number): Float32Array[] {
      const frames = Math.min(length, Math.ceil((seconds + MARGIN_SECONDS) * sampleRate));
      const convert = (some: Float32Array[]) =>
        some.length === 1 && sampleRate === toRate
          ? some[0].subarray(0, frames)
          : resample(average(some, frames), sampleRate, toRate);
      const inputs = rig ? inputChannelCount(rig) : 1;
      if (!rig || channels.length === 1) return Array<Float32Array>(inputs).fill(convert(channels));
      return channels.slice(0, inputs).map((channel) => convert([channel]));
    },
  };
}
