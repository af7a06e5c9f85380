// WAV files: RIFF, its big-endian twin RIFX, and RF64 or BW64 with 64-bit sizes.

import { InputError } from '../errors';
import { leadingZeros, viewOf, type Bytes } from './bytes';
import { findChunks } from './chunks';
import { openFrames, type SampleFormat } from './encodings';
import { kindOf, withoutTags } from './signature';
import { readWhole, withRemarks, type StoredSound, type Wav } from './sound';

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
function roughness(data: Bytes, format: SampleFormat): number {
  const { frames, read } = openFrames(data, format);
  const samples = new Float32Array(frames);
  read(0, [samples]);
  const steps = samples.subarray(1).map((x, i) => Math.abs(x - samples[i]));
  return steps.reduce((sum, step) => sum + step, 0) / steps.length;
}

/**
 * The bit depth overrules the block size, as in ffmpeg, sox and libsndfile. Only 24 bits in blocks of 32
 * may be either a mistake or true, as from ALSA, so there the samples decide.
 */
function trueFormat(data: Bytes, packed: SampleFormat, blockSize: number): SampleFormat {
  if (packed.bytes !== 3 || blockSize !== 4 * packed.channelCount) return packed;
  const padded = { ...packed, bytes: 4 };
  // Leading silence tells nothing. Frames of both sizes start together after every three blocks.
  const silence = leadingZeros(data);
  if (silence === data.length) return padded;
  const part = data.subarray(silence - (silence % (3 * blockSize))).subarray(0, COMPARED_BYTES);
  return roughness(part, packed) < roughness(part, padded) ? packed : padded;
}

/** Throws an InputError that names the cause. */
export function openWav(bytes: Bytes): StoredSound {
  if (bytes.length === 0) throw new InputError('The file is empty.');
  const kind = kindOf(bytes);
  if (!kind) throw new InputError('The file is not a WAV file.');
  if (kind !== 'WAV') throw new InputError(`The file is ${kind}, not WAV. Convert it to WAV.`);
  const chunks = findChunks(withoutTags(bytes), { format: 'fmt ', data: 'data' });
  const { sampleRate, byteRate, blockSize, ...stated } = readFormat(
    viewOf(chunks.format.subarray(0, EXTENSIBLE_FORMAT_BYTES)),
    chunks.littleEndian,
  );
  const format = trueFormat(chunks.data, stated.format, blockSize);
  const { remark, ...frames } = openFrames(chunks.data, format);
  const frameBytes = format.bytes * format.channelCount;
  const wrongSize =
    blockSize !== frameBytes
      ? `a block size of ${blockSize}, where a frame takes ${frameBytes} bytes`
      : byteRate !== sampleRate * frameBytes &&
        `${byteRate} bytes a second, where its samples take ${sampleRate * frameBytes}`;
  return withRemarks(
    { sampleRate, ...frames },
    wrongSize &&
      `The header gives ${wrongSize}. It was read as ${format.bits} bits at ${sampleRate} Hz.`,
    chunks.remark,
    remark,
  );
}

/** Reads PCM, float, µ-law and A-law. Throws an InputError that names the cause. */
export const readWav = (bytes: Uint8Array): Wav => readWhole(openWav(bytes));
