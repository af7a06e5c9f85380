import { InputError } from './errors';
import { findChunks } from './wavChunks';
import { Encoding, sampleDecoder } from './wavSamples';

export interface Wav {
  sampleRate: number;
  /** All of one length. Full scale is 1, and float files may go beyond it. */
  channels: Float32Array[];
}

const EXTENSIBLE = 0xfffe;
const BASIC_FORMAT_BYTES = 16;
const EXTENSIBLE_FORMAT_BYTES = 40;

function readFormat(chunk: DataView, littleEndian: boolean) {
  const short = (at: number) => chunk.getUint16(at, littleEndian);
  const extensible = chunk.byteLength >= 2 && short(0) === EXTENSIBLE;
  if (chunk.byteLength < (extensible ? EXTENSIBLE_FORMAT_BYTES : BASIC_FORMAT_BYTES)) {
    throw new InputError(`The fmt chunk is damaged: it has only ${chunk.byteLength} bytes.`);
  }
  const channelCount = short(2);
  const sampleRate = chunk.getUint32(4, littleEndian);
  if (channelCount === 0) throw new InputError('The fmt chunk is damaged: it gives 0 channels.');
  if (sampleRate === 0) throw new InputError('The fmt chunk is damaged: its sample rate is 0.');
  return {
    channelCount,
    sampleRate,
    // An extensible format's GUID starts with the plain format's tag.
    encoding: extensible ? chunk.getUint32(24, littleEndian) : short(0),
    bytes: short(12) / channelCount,
    bits: (extensible && short(18)) || short(14),
    littleEndian,
  };
}

/** Reads PCM, float, µ-law and A-law. Throws an InputError that names the cause. */
export function readWav(bytes: Uint8Array): Wav {
  const chunks = findChunks(bytes);
  const format = readFormat(chunks.format, chunks.littleEndian);
  const sampleAt = sampleDecoder(chunks.data, format);
  const frameBytes = format.bytes * format.channelCount;
  const frames = Math.floor(chunks.data.byteLength / frameBytes);
  // Some writers count the pad byte as data.
  if (
    !chunks.streamed &&
    chunks.data.byteLength > frames * frameBytes + ((frames * frameBytes) % 2)
  ) {
    throw new InputError('The file is damaged: its data ends in the middle of a frame.');
  }
  const channels = Array.from({ length: format.channelCount }, (_, c) => {
    const samples = new Float32Array(frames);
    for (let i = 0; i < frames; i++) samples[i] = sampleAt(i * frameBytes + c * format.bytes);
    return samples;
  });
  return { sampleRate: format.sampleRate, channels };
}

const WRITTEN_HEADER_BYTES = 58;

/** As 32-bit float, which keeps every sample exactly. Shorter channels end in silence. */
export function writeWav({ sampleRate, channels }: Wav): Uint8Array<ArrayBuffer> {
  const frames = Math.max(0, ...channels.map((channel) => channel.length));
  const frameBytes = 4 * channels.length;
  const size = WRITTEN_HEADER_BYTES + frames * frameBytes;
  if (size >= 2 ** 32)
    throw new InputError('The sound is too long for a WAV file, which holds 4 GB.');

  const bytes = new Uint8Array(size);
  const view = new DataView(bytes.buffer);
  const text = (at: number, id: string) => bytes.set(new TextEncoder().encode(id), at);
  const short = (at: number, value: number) => view.setUint16(at, value, true);
  const long = (at: number, value: number) => view.setUint32(at, value, true);
  text(0, 'RIFF');
  long(4, size - 8);
  text(8, 'WAVEfmt ');
  long(16, 18);
  short(20, Encoding.Float);
  short(22, channels.length);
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
  channels.forEach((channel, c) => {
    const start = WRITTEN_HEADER_BYTES + 4 * c;
    for (let i = 0; i < channel.length; i++)
      view.setFloat32(start + i * frameBytes, channel[i], true);
  });
  return bytes;
}
