// Sounds that are held in memory: decoding a file, and playing one.

import { InputError } from '../../formats/errors';
import { readWav, type Wav } from '../../formats/wav';
import type { Stop } from '../../runtime/timers';
import type { AudioSystem } from '../host';

/** A file can fill hundreds of megabytes, so it is not copied again to be played. */
const decoded = new WeakMap<Wav, AudioBuffer>();

function bufferOf({ sampleRate, channels }: Wav): AudioBuffer {
  const buffer = new AudioBuffer({
    sampleRate,
    length: channels[0].length,
    numberOfChannels: channels.length,
  });
  channels.forEach((samples, c) => buffer.getChannelData(c).set(samples));
  return buffer;
}

/** WAV goes through our own reader, which knows more layouts than the browser's. */
export async function decode({ name, bytes }: Parameters<AudioSystem['decode']>[0]): Promise<Wav> {
  let buffer: AudioBuffer;
  try {
    buffer = bufferOf(readWav(bytes)); // Throws now if the browser could not play it later.
  } catch (wavError) {
    buffer = await new OfflineAudioContext(1, 1, 48_000).decodeAudioData(bytes.buffer).catch(() => {
      if (/\.wav$/i.test(name)) throw wavError;
      throw new InputError('This is not audio that the browser can read. Try WAV, FLAC or MP3.');
    });
  }
  const { sampleRate, numberOfChannels: length } = buffer;
  const sound = {
    sampleRate,
    channels: Array.from({ length }, (_, c) => buffer.getChannelData(c)),
  };
  decoded.set(sound, buffer);
  return sound;
}

export const sourceOf = (context: AudioContext, sound: Wav) =>
  new AudioBufferSourceNode(context, { buffer: decoded.get(sound) ?? bufferOf(sound) });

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
