import { findChunks } from './audio/chunks';
import { decodeFrames, type SampleFormat } from './audio/encodings';
import { kindOf, viewOf, withoutTags } from './audio/signature';
import { InputError } from './errors';

export interface Wav {
  sampleRate: number;
  /** All of one length. Full scale is 1, and float files may go beyond it. */
  channels: Float32Array[];
  /** What was wrong with the file that it came from, if anything. */
  remarks?: string[];
}

export function withRemarks(sound: Wav, ...found: (string | false | undefined)[]): Wav {
  const remarks = found.filter((remark) => typeof remark === 'string');
  return remarks.length > 0 ? { ...sound, remarks } : sound;
}

const Tag = { Pcm: 1, Float: 3, ALaw: 6, MuLaw: 7, Extensible: 0xfffe } as const;
const COMPRESSED: Record<number, string> = {
  0x02: 'ADPCM',
  0x11: 'IMA ADPCM',
  0x31: 'GSM',
  0x50: 'MPEG',
  0x55: 'MP3',
};
const BASIC_FORMAT_BYTES = 16;
const EXTENSIBLE_FORMAT_BYTES = 40;
const COMPARED_BYTES = 2 ** 20;

function encodingOf(tag: number, bits: number): Pick<SampleFormat, 'encoding' | 'bytes'> {
  const bytes = Math.ceil(bits / 8);
  if (tag === Tag.Pcm) return { encoding: bytes === 1 ? 'unsigned' : 'signed', bytes };
  if (tag === Tag.Float) return { encoding: 'float', bytes };
  if (tag === Tag.ALaw) return { encoding: 'A-law', bytes: 1 };
  if (tag === Tag.MuLaw) return { encoding: 'µ-law', bytes: 1 };
  const name = COMPRESSED[tag] ?? `format 0x${tag.toString(16)}`;
  throw new InputError(`The samples are encoded as ${name}. Save the file as PCM or float.`);
}

function readFormat(chunk: DataView, littleEndian: boolean) {
  const short = (at: number) => chunk.getUint16(at, littleEndian);
  const long = (at: number) => chunk.getUint32(at, littleEndian);
  const extensible = chunk.byteLength >= 2 && short(0) === Tag.Extensible;
  if (chunk.byteLength < (extensible ? EXTENSIBLE_FORMAT_BYTES : BASIC_FORMAT_BYTES)) {
    throw new InputError(`The fmt chunk is damaged: it has only ${chunk.byteLength} bytes.`);
  }
  const [channelCount, sampleRate] = [short(2), long(4)];
  if (channelCount === 0) throw new InputError('The fmt chunk is damaged: it gives 0 channels.');
  if (sampleRate === 0) throw new InputError('The fmt chunk is damaged: its sample rate is 0.');
  const format: SampleFormat = {
    // An extensible format's GUID starts with the plain format's tag.
    ...encodingOf(extensible ? long(24) : short(0), short(14)),
    channelCount,
    bits: Math.min((extensible && short(18)) || Infinity, short(14)),
    littleEndian,
  };
  return { format, sampleRate, byteRate: long(8), blockSize: short(12) };
}

/** The mean step from sample to sample. Samples that are cut at the wrong bytes are loud noise. */
function roughness(data: Uint8Array, format: SampleFormat): number {
  const [samples] = decodeFrames(data, format).channels;
  const steps = samples.subarray(1).map((x, i) => Math.abs(x - samples[i]));
  return steps.reduce((sum, step) => sum + step, 0) / steps.length;
}

/**
 * The bit depth overrules the block size, as in ffmpeg, sox and libsndfile. Only 24 bits in blocks of 32
 * may be either a mistake or true, as from ALSA, so there the samples decide.
 */
function trueFormat(data: Uint8Array, packed: SampleFormat, blockSize: number): SampleFormat {
  if (packed.bytes !== 3 || blockSize !== 4 * packed.channelCount) return packed;
  const padded = { ...packed, bytes: 4 };
  // Leading silence tells nothing. Frames of both sizes start together after every three blocks.
  const silence = Math.max(data.findIndex(Boolean), 0);
  const part = data.subarray(silence - (silence % (3 * blockSize))).subarray(0, COMPARED_BYTES);
  return roughness(part, packed) < roughness(part, padded) ? packed : padded;
}

/** Reads PCM, float, µ-law and A-law. Throws an InputError that names the cause. */
export function readWav(bytes: Uint8Array): Wav {
  if (bytes.length === 0) throw new InputError('The file is empty.');
  const kind = kindOf(bytes);
  if (!kind) throw new InputError('The file is not a WAV file.');
  if (kind !== 'WAV') throw new InputError(`The file is ${kind}, not WAV. Convert it to WAV.`);
  const chunks = findChunks(withoutTags(bytes), { format: 'fmt ', data: 'data' });
  const { sampleRate, byteRate, blockSize, ...stated } = readFormat(
    viewOf(chunks.format),
    chunks.littleEndian,
  );
  const format = trueFormat(chunks.data, stated.format, blockSize);
  const { channels, remark } = decodeFrames(chunks.data, format);
  const frameBytes = format.bytes * format.channelCount;
  const wrongSize =
    blockSize !== frameBytes
      ? `a block size of ${blockSize}, where a frame takes ${frameBytes} bytes`
      : byteRate !== sampleRate * frameBytes &&
        `${byteRate} bytes a second, where its samples take ${sampleRate * frameBytes}`;
  return withRemarks(
    { sampleRate, channels },
    wrongSize &&
      `The header gives ${wrongSize}. It was read as ${format.bits} bits at ${sampleRate} Hz.`,
    chunks.remark,
    remark,
  );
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
  short(20, Tag.Float);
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
