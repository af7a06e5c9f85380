import { InputError } from '../errors';
import { isLittleEndian } from './encodings';
import type { Wav } from './sound';

const FLOAT_TAG = 3;
const WRITTEN_HEADER_BYTES = 58;

export function wavHeader(sampleRate: number, channelCount: number, frames: number): Uint8Array {
  const frameBytes = 4 * channelCount;
  const size = WRITTEN_HEADER_BYTES + frames * frameBytes;
  if (size >= 2 ** 32)
    throw new InputError('The sound is too long for a WAV file, which holds 4 GB.');

  const bytes = new Uint8Array(WRITTEN_HEADER_BYTES);
  const view = new DataView(bytes.buffer);
  const text = (at: number, id: string) => bytes.set(new TextEncoder().encode(id), at);
  const short = (at: number, value: number) => view.setUint16(at, value, true);
  const long = (at: number, value: number) => view.setUint32(at, value, true);
  text(0, 'RIFF');
  long(4, size - 8);
  text(8, 'WAVEfmt ');
  long(16, 18);
  short(20, FLOAT_TAG);
  short(22, channelCount);
  long(24, sampleRate);
  long(28, sampleRate * frameBytes);
  short(32, frameBytes);
  short(34, 32);
  // Every encoding but PCM must state its length in a fact chunk.
  text(38, 'fact');
  long(42, 4);
  long(46, frames);
  text(50, 'data');
  long(54, frames * frameBytes);
  return bytes;
}

function interleave(channels: Float32Array[], bytes: Uint8Array): Uint8Array {
  const view = new DataView(bytes.buffer, bytes.byteOffset);
  const frameBytes = 4 * channels.length;
  channels.forEach((channel, c) => {
    for (let i = 0; i < channel.length; i++)
      view.setFloat32(4 * c + i * frameBytes, channel[i], true);
  });
  return bytes;
}

/** As 32-bit float, which keeps every sample exactly. Shorter channels end in silence. */
export function writeWav({ sampleRate, channels }: Wav): Uint8Array<ArrayBuffer> {
  const frames = Math.max(0, ...channels.map((channel) => channel.length));
  const head = wavHeader(sampleRate, channels.length, frames);
  const bytes = new Uint8Array(head.length + 4 * channels.length * frames);
  bytes.set(head);
  interleave(channels, bytes.subarray(head.length));
  return bytes;
}

/** What follows that file's header, piece by piece. A piece may take the place of the last, or of its part. */
export function* wavPieces(parts: Iterable<Float32Array[]>): Generator<Uint8Array> {
  let room = new Uint8Array();
  for (const part of parts) {
    const [{ buffer, byteOffset, byteLength }] = part;
    const length = part.length * byteLength;
    if (part.length === 1 && isLittleEndian()) yield new Uint8Array(buffer, byteOffset, length);
    else {
      if (room.length < length) room = new Uint8Array(length);
      yield interleave(part, room.subarray(0, length));
    }
  }
}
