// An audio file as the engine's inputs.

import { resampler } from '../../dsp/resample';
import { cancellingChannels, invert, remarksOnInverting } from '../../formats/audio/polarity';
import { roomFor, type StoredSound } from '../../formats/audio/sound';
import { InputError } from '../../formats/errors';
import { describeTransducer, inputChannelCount, ofKind, type Layout } from '../../rig/layout';
import { routingOf } from '../../rig/routing';
import { openAudioFile, printRemarks } from '../audioFile';
import type { Context } from '../context';
import type { Storage } from '../storedBytes';

/** Gives the inputs for `count` frames from `first` on, or fewer at the file's end. They last until the next call. */
export type Feed = (first: number, count: number) => Float32Array[];

/** Arrays that are used again and again, because the system takes long to hand out fresh memory. */
function reusedRoom(channelCount: number): (frames: number) => Float32Array[] {
  let room = roomFor(channelCount, 0);
  return (frames) => {
    if (room[0].length < frames) room = roomFor(channelCount, frames);
    return room.map((samples) => samples.subarray(0, frames));
  };
}

function average(channels: Float32Array[], mono: Float32Array): Float32Array {
  mono.fill(0);
  for (const channel of channels) {
    for (let i = 0; i < mono.length; i++) {
      // The engine takes a broken sample as silence, but the resampler would smear it first.
      if (Number.isFinite(channel[i])) mono[i] += channel[i] / channels.length;
    }
  }
  return mono;
}

/** With no rig, the channels are averaged. With one, each feeds its input, and a lone one feeds all. */
function feedOf(sound: StoredSound, inverted: number[], toRate: number, rig?: Layout): Feed {
  const inputs = rig ? inputChannelCount(rig) : 1;
  const isMixed = !rig || sound.channelCount === 1;
  const used = rig ? Math.min(sound.channelCount, inputs) : sound.channelCount;
  const converter =
    sound.sampleRate === toRate ? undefined : resampler(sound.frames, sound.sampleRate, toRate);
  const length = converter?.length ?? sound.frames;
  const [fileRoom, monoRoom, inputRoom] = [used, 1, isMixed ? 1 : used].map(reusedRoom);

  return (first, wanted) => {
    const count = Math.min(wanted, length - first);
    if (count <= 0) return [];
    const [from, to] = converter?.span(first, count) ?? [first, first + count];
    const channels = fileRoom(to - from);
    sound.read(from, channels);
    for (const c of inverted) if (c < used) invert(channels[c]);
    const signals = (isMixed ? [channels] : channels.map((one) => [one])).map((some, c) => {
      if (some.length === 1 && !converter) return some[0];
      const mono = average(some, monoRoom(to - from)[0]);
      return converter?.convert(mono, first, inputRoom(count)[c]) ?? mono;
    });
    return isMixed ? Array<Float32Array>(inputs).fill(signals[0]) : signals;
  };
}

/** What a file of several channels leaves out, or lacks, as the inputs of a rig. */
function mismatch(count: number, rig: Layout): string | undefined {
  const inputs = inputChannelCount(rig);
  const silent = ofKind(rig, 'pickup').filter(({ channel }) => channel >= count);
  if (count > inputs) return `Only the first ${inputs} of its ${count} channels have an input.`;
  if (count === 1 || silent.length === 0) return undefined;
  return `Its ${count} channels leave silent: ${silent.map(describeTransducer).join(', ')}.`;
}

export async function openInput(path: string, context: Context, storage: Storage, rig?: Layout) {
  const sound = await openAudioFile(path, context, storage);
  if (sound.frames === 0) throw new InputError(`${path}: The file holds no samples.`);
  const inverted = cancellingChannels(sound, rig && routingOf(rig).inputGains);
  printRemarks(context, path, remarksOnInverting(inverted));
  return {
    seconds: sound.frames / sound.sampleRate,
    warning: rig && mismatch(sound.channelCount, rig),
    feedAt: (sampleRate: number) => feedOf(sound, inverted, sampleRate, rig),
  };
}
