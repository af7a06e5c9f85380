import { checkSize } from '../../formats/document';
import { InputError } from '../../formats/errors';
import { readWav } from '../../formats/wav';

const MAX_AUDIO_BYTES = 256 * 2 ** 20;

/** WAV goes through our own reader, which knows more layouts than the browser's. */
export async function decodeAudioFile(file: File): Promise<AudioBuffer> {
  checkSize(file.size, MAX_AUDIO_BYTES);
  const bytes = await file.arrayBuffer();
  let wavError: unknown;
  try {
    const { sampleRate, channels } = readWav(new Uint8Array(bytes));
    const length = channels[0].length;
    const buffer = new AudioBuffer({ sampleRate, length, numberOfChannels: channels.length });
    channels.forEach((samples, c) => buffer.getChannelData(c).set(samples));
    return buffer;
  } catch (error) {
    wavError = error;
  }
  try {
    return await new OfflineAudioContext(1, 1, 48_000).decodeAudioData(bytes);
  } catch {
    if (/\.wav$/i.test(file.name)) throw wavError;
    throw new InputError('This is not audio that the browser can read. Try WAV, FLAC or MP3.');
  }
}
