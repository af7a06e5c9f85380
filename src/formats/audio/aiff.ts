// AIFF and AIFF-C: the chunks and samples of a WAV file under other names, and mostly big-endian.

import { InputError, quoted } from '../errors';
import { textAt, viewOf, type Bytes } from './bytes';
import { findChunks } from './chunks';
import { openFrames, type SampleFormat } from './encodings';
import { withoutTags } from './signature';
import { withRemarks, type StoredSound } from './sound';

const FORMAT_BYTES = { AIFF: 18, AIFC: 22 };
const DATA_HEADER_BYTES = 8;

/** How each of AIFF-C's "compression types" differs from big-endian integers. */
const TYPES: Record<string, Partial<SampleFormat>> = {
  none: {},
  twos: {},
  in24: {},
  in32: {},
  sowt: { littleEndian: true },
  '42ni': { littleEndian: true },
  '42n1': { littleEndian: true },
  '23ni': { littleEndian: true },
  'raw ': { encoding: 'unsigned' },
  fl32: { encoding: 'float', bytes: 4 },
  fl64: { encoding: 'float', bytes: 8 },
  alaw: { encoding: 'A-law', bytes: 1 },
  ulaw: { encoding: 'µ-law', bytes: 1 },
};

/** An 80-bit float: a sign and an exponent in 16 bits, then a mantissa of 64. */
const extendedAt = (view: DataView, at: number) =>
  Number(view.getBigUint64(at + 2)) * 2 ** (view.getUint16(at) - 16383 - 63);

/** Reads PCM, float, µ-law and A-law. Throws an InputError that names the cause. */
export function openAiff(file: Bytes): StoredSound {
  const bytes = withoutTags(file);
  const { format: common, data, remark } = findChunks(bytes, { format: 'COMM', data: 'SSND' });
  const form = textAt(bytes, 8) === 'AIFC' ? 'AIFC' : 'AIFF';
  if (common.length < FORMAT_BYTES[form] || data.length < DATA_HEADER_BYTES) {
    throw new InputError('The file is cut off or damaged in its header.');
  }
  const view = viewOf(common.subarray(0, FORMAT_BYTES[form]));
  const [channelCount, frames, bits] = [view.getUint16(0), view.getUint32(2), view.getUint16(6)];
  const sampleRate = Math.round(extendedAt(view, 8));
  if (channelCount === 0 || !(sampleRate > 0 && sampleRate < 2 ** 32)) {
    throw new InputError(
      `The header is damaged: it gives ${channelCount} channels at ${sampleRate} Hz.`,
    );
  }
  const type = form === 'AIFC' ? textAt(common, 18) : 'none';
  if (!Object.hasOwn(TYPES, type.toLowerCase())) {
    throw new InputError(
      `The samples are encoded as ${quoted(type)}. Save the file as PCM or float.`,
    );
  }
  const format: SampleFormat = {
    encoding: 'signed',
    channelCount,
    bytes: Math.ceil(bits / 8),
    bits,
    littleEndian: false,
    ...TYPES[type.toLowerCase()],
  };
  // The samples may be padded at both ends, to fill a disk's blocks. A stream states 0 frames.
  const length = frames * channelCount * format.bytes || Infinity;
  const offset = viewOf(data.subarray(0, DATA_HEADER_BYTES)).getUint32(0);
  const samples = data.subarray(DATA_HEADER_BYTES + offset).subarray(0, length);
  const { remark: onFrames, ...opened } = openFrames(samples, format);
  return withRemarks({ sampleRate, ...opened }, remark, onFrames);
}
