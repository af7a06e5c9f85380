// The sample encodings of WAV and AIFF files, each scaled so that full scale is 1.

import { InputError } from '../errors';
import { copyBytes, inPieces, viewOf, type Bytes } from './bytes';

export interface SampleFormat {
  encoding: 'signed' | 'unsigned' | 'float' | 'A-law' | 'µ-law';
  channelCount: number;
  /** The room that one sample takes. */
  bytes: number;
  /** How much of that room it uses. */
  bits: number;
  littleEndian: boolean;
}

/** As our own WAV files hold their samples. */
export const FLOAT_FORMAT = { encoding: 'float', bytes: 4, bits: 32, littleEndian: true } as const;

/** The sample that starts at a byte of the data. */
type Decoder = (data: DataView, at: number) => number;

/** The most that is in memory before it is decoded. */
const PIECE_SAMPLES = 2 ** 14;

/** ITU-T G.711: a sign, a 3-bit exponent and a 4-bit mantissa, all inverted. */
function muLaw(byte: number): number {
  const code = ~byte;
  const magnitude = ((((code & 15) << 3) + 132) << ((code >> 4) & 7)) - 132;
  return (code & 128 ? 0 - magnitude : magnitude) / 32768;
}

/** ITU-T G.711: the same fields, with every other bit inverted and a linear first segment. */
function aLaw(byte: number): number {
  const code = byte ^ 0x55;
  const exponent = (code >> 4) & 7;
  const step = ((code & 15) << 4) + 8;
  const magnitude = exponent === 0 ? step : (step + 256) << (exponent - 1);
  return (code & 128 ? magnitude : -magnitude) / 32768;
}

/**
 * Narrow samples belong at the top of their word, but ALSA and hound put them at the bottom. Then
 * the bits that should be zero are in use, and the top ones hold nothing but zero or the sign.
 */
function sitsLow(word: Decoder, data: Bytes, { bytes, bits }: SampleFormat): boolean {
  const spare = 8 * bytes - bits;
  let lowBitsUsed = false;
  for (const piece of inPieces(data, bytes * PIECE_SAMPLES)) {
    const view = viewOf(piece);
    for (let at = 0; at + bytes <= piece.length; at += bytes) {
      const value = word(view, at) >> (32 - 8 * bytes);
      if (value >> bits !== 0 && value >> (bits - 1) !== -1) return false;
      lowBitsUsed ||= (value & ((1 << spare) - 1)) !== 0;
    }
  }
  return lowBitsUsed;
}

function pcm(data: Bytes, format: SampleFormat): Decoder {
  const { bytes, bits, littleEndian } = format;
  // The four highest bytes hold more than a 32-bit float can keep.
  const used = Math.min(bytes, 4);
  const word: Decoder = (view, at) => {
    let value = 0;
    for (let i = 0; i < used; i++) {
      value |= view.getUint8(at + (littleEndian ? bytes - 1 - i : i)) << (24 - 8 * i);
    }
    return value;
  };
  const spare = 8 * bytes - bits;
  const shift = bytes <= 4 && spare >= 8 && sitsLow(word, data, format) ? spare : 0;
  return (view, at) => (word(view, at) << shift) / 2 ** 31;
}

function sampleDecoder(data: Bytes, format: SampleFormat): Decoder {
  const { encoding, bytes, bits, littleEndian } = format;
  if (encoding === 'µ-law') return (view, at) => muLaw(view.getUint8(at));
  if (encoding === 'A-law') return (view, at) => aLaw(view.getUint8(at));
  if (encoding === 'unsigned' && bytes === 1) return (view, at) => (view.getUint8(at) - 128) / 128;
  if (encoding === 'signed' && bits > 0 && bytes <= 8) return pcm(data, format);
  if (encoding === 'float' && bytes === 4) return (view, at) => view.getFloat32(at, littleEndian);
  if (encoding === 'float' && bytes === 8) return (view, at) => view.getFloat64(at, littleEndian);
  throw new InputError(`The header is damaged: it gives ${bits}-bit ${encoding} samples.`);
}

export const isLittleEndian = () => new Uint8Array(Uint16Array.of(1).buffer)[0] === 1;

/** Whether the data is laid out as a `Float32Array` is, and can be copied whole. */
const isNative = ({ encoding, bytes, channelCount, littleEndian }: SampleFormat) =>
  encoding === 'float' && bytes === 4 && channelCount === 1 && littleEndian === isLittleEndian();

/** Takes the channels apart. A frame holds one sample of each, and only whole frames are read. */
export function openFrames(data: Bytes, format: SampleFormat) {
  const { bytes, channelCount } = format;
  const sampleAt = sampleDecoder(data, format);
  const frameBytes = bytes * channelCount;
  const frames = Math.floor(data.length / frameBytes);
  const pieceFrames = Math.ceil(PIECE_SAMPLES / channelCount);
  const piece = new Uint8Array(pieceFrames * frameBytes);
  const view = viewOf(piece);

  function read(from: number, into: Float32Array[]): void {
    const [{ buffer, byteOffset, byteLength, length }] = into;
    const copy = (frame: number, to: Uint8Array) =>
      copyBytes(data.subarray(frame * frameBytes), to);
    if (isNative(format)) return void copy(from, new Uint8Array(buffer, byteOffset, byteLength));
    for (let done = 0; done < length; done += pieceFrames) {
      const count = Math.min(pieceFrames, length - done);
      copy(from + done, piece.subarray(0, count * frameBytes));
      for (const [c, samples] of into.entries()) {
        for (let i = 0; i < count; i++)
          samples[done + i] = sampleAt(view, i * frameBytes + c * bytes);
      }
    }
  }

  // Some writers count the pad byte as data.
  const whole = data.length <= frames * frameBytes + ((frames * frameBytes) % 2);
  const remark = whole ? undefined : 'The sound ends in the middle of a frame, which is left out.';
  return { channelCount, frames, read, remark };
}
