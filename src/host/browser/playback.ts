// Sounds that are held in memory: decoding a file, and playing one.

import { inMemory, type Bytes } from '../../formats/audio/bytes';
import type { AudioKind } from '../../formats/audio/signature';
import { readWhole } from '../../formats/audio/sound';
import { InputError } from '../../formats/errors';
import type { Wav } from '../../formats/wav';
import type { Stop } from '../../runtime/timers';

/** A file can fill hundreds of megabytes, so it is not copied again to be played. */
const decoded = new WeakMap<Wav['channels'], AudioBuffer>();

function bufferOf({ sampleRate, channels }: Wav): AudioBuffer {
  const buffer = new AudioBuffer({
    sampleRate,
    length: channels[0].length,
    numberOfChannels: channels.length,
  });
  channels.forEach((samples, c) => buffer.getChannelData(c).set(samples));
  return buffer;
}

function soundOf(buffer: AudioBuffer): Wav {
  const { sampleRate, numberOfChannels: length } = buffer;
  const channels = Array.from({ length }, (_, c) => buffer.getChannelData(c));
  decoded.set(channels, buffer);
  return { sampleRate, channels };
}

async function decompress(bytes: Bytes, kind?: AudioKind): Promise<Wav | undefined> {
  const context = new OfflineAudioContext(1, 1, 48_000);
  try {
    return soundOf(await context.decodeAudioData(inMemory(bytes).slice().buffer));
  } catch (error) {
    // The browser's error is the same for a kind that it does not know as for a damaged file.
    if (kind && /FLAC|Vorbis|Opus|MP3/.test(kind)) throw error;
  }
}

/** WAV and AIFF go through our own readers, which know more layouts than the browser. */
export async function decode(bytes: Uint8Array): Promise<Wav> {
  const { openAudio } = await import('../../formats/audio/read');
  const read = readWhole(await openAudio(bytes, decompress));
  const { sampleRate, channels } = read;
  if (channels[0].length === 0) throw new InputError('The file holds no samples.');
  try {
    return decoded.has(channels) ? read : { ...read, ...soundOf(bufferOf(read)) };
  } catch {
    const layout = `${channels.length} channel${channels.length > 1 ? 's' : ''} at ${sampleRate} Hz`;
    throw new InputError(`The browser cannot play this file, which has ${layout}.`);
  }
}

export const sourceOf = (context: BaseAudioContext, sound: Wav) =>
  new AudioBufferSourceNode(context, { buffer: decoded.get(sound.channels) ?? bufferOf(sound) });

/** Mixes a sound to `count` channels, at another rate. */
export async function resample(sound: Wav, count: number, rate: number): Promise<Float32Array[]> {
  const { channels, sampleRate } = sound;
  if (sampleRate === rate && channels.length <= count)
    return Array.from({ length: count }, (_, c) => channels[c] ?? channels[0]);
  const frames = Math.ceil((channels[0].length * rate) / sampleRate);
  const context = new OfflineAudioContext(count, frames, rate);
  playSource(sourceOf(context, sound), context.destination, () => undefined);
  return soundOf(await context.startRendering()).channels;
}

export function playSource(
  source: AudioBufferSourceNode,
  into: AudioNode,
  onEnd: () => void,
): Stop {
  source.connect(into);
  source.onended = onEnd;
  source.start();
  return () => {
    source.onended = null;
    source.stop();
    source.disconnect();
  };
}
