import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { needSharedData, SHARED_DATA } from '../../testing/shared';
import { join, rms } from '../../testing/signals';
import { InputError } from '../errors';
import { readWav, writeWav } from '../wav';

const hex = (text) => Buffer.from(text.replaceAll(' ', ''), 'hex');
const int = (value, bytes) => {
  const buffer = Buffer.alloc(8);
  buffer.writeBigUInt64LE(BigInt(value));
  return buffer.subarray(0, bytes);
};
const concat = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part)));
const unpadded = (id, body, size = body.length) => concat(id, int(size, 4), body);
const chunk = (id, body) => concat(unpadded(id, body), Buffer.alloc(body.length % 2));
const riff = (...chunks) => unpadded('RIFF', concat('WAVE', ...chunks));

function fmt({ tag = 1, channels = 1, rate = 8000, bytes = 2, bits = 8 * bytes, valid = 0 } = {}) {
  const frame = channels * bytes;
  const basic = [int(channels, 2), int(rate, 4), int(rate * frame, 4), int(frame, 2), int(bits, 2)];
  const guid = concat(int(tag, 4), hex('0000 1000 8000 00aa00389b71'));
  const extension = valid ? [int(22, 2), int(valid, 2), int(0, 4), guid] : [];
  return chunk('fmt ', concat(int(valid ? 0xfffe : tag, 2), ...basic, ...extension));
}

const samplesOf = (bytes) => readWav(bytes).channels.map((channel) => [...channel]);
/** 0.5 and −1 in 16 bits. */
const PAIR = hex('0040 0080');

describe('sample encodings', () => {
  test.each([
    ['8 bits', { bytes: 1 }, 'c0 00 80', [0.5, -1, 0]],
    ['12 bits in 16', { bits: 12 }, '0040 f0ff', [0.5, -(2 ** -11)]],
    ['16 bits', {}, '0040 0080 ffff', [0.5, -1, -(2 ** -15)]],
    ['24 bits', { bytes: 3 }, '000040 ffffff', [0.5, -(2 ** -23)]],
    ['32 bits', { bytes: 4 }, '00000040 ffffffff', [0.5, -(2 ** -31)]],
    ['64 bits', { bytes: 8 }, '00000000000000c0', [-0.5]],
    ['24 bits high in 32', { bytes: 4, valid: 24 }, '00000040 00ffffff', [0.5, -(2 ** -23)]],
    ['quiet 24 bits high in 32', { bytes: 4, valid: 24 }, '00010000', [2 ** -23]],
    ['24 bits low in 32', { bytes: 4, valid: 24 }, '00004000 ffffff00', [0.5, -(2 ** -23)]],
    ['24 bits low, signed', { bytes: 4, bits: 24 }, '00004000 ffffffff', [0.5, -(2 ** -23)]],
    ['float beyond full scale', { tag: 3, bytes: 4 }, '0000003f 000040c0', [0.5, -3]],
    ['extensible float', { tag: 3, bytes: 4, valid: 32 }, '0000003f', [0.5]],
    ['double', { tag: 3, bytes: 8 }, '000000000000e0bf', [-0.5]],
    ['µ-law', { tag: 7, bytes: 1 }, 'ff 80 00 ef', [0, 32124, -32124, 132].map((x) => x / 32768)],
    ['A-law', { tag: 6, bytes: 1 }, 'd5 55 aa 2a', [8, -8, 32256, -32256].map((x) => x / 32768)],
  ])('%s', (_, format, data, expected) => {
    expect(samplesOf(riff(fmt(format), chunk('data', hex(data))))).toEqual([expected]);
  });

  test('channels are taken apart', () => {
    const file = riff(fmt({ channels: 2 }), chunk('data', concat(PAIR, hex('0020 0000'))));
    expect(samplesOf(file)).toEqual([
      [0.5, 0.25],
      [-1, 0],
    ]);
  });
});

describe('layouts', () => {
  const data = chunk('data', PAIR);
  const rf64 = (id, fileSize, dataSize, ...rest) =>
    concat(
      unpadded(id, 'WAVE', 0xffffffff),
      chunk('ds64', concat(int(fileSize, 8), int(dataSize, 8), Buffer.alloc(12))),
      fmt(),
      unpadded('data', PAIR, 0xffffffff),
      ...rest,
    );
  const streamed = (fileSize, dataSize) =>
    concat(unpadded('RIFF', 'WAVE', fileSize), fmt(), unpadded('data', PAIR, dataSize), hex('7f'));

  test.each([
    ['an odd chunk', riff(chunk('note', 'odd'), fmt(), data)],
    ['an odd chunk with no pad byte', riff(unpadded('note', 'odd'), fmt(), data)],
    ['an odd chunk padded with a space', riff(unpadded('note', 'odd'), ' ', fmt(), data)],
    ['data before fmt', riff(data, fmt())],
    ['a tag after the file', concat(riff(fmt(), data), 'ID3\x03')],
    ['a view into a larger buffer', concat('x', riff(fmt(), data)).subarray(1)],
    ['RF64', rf64('RF64', 88, 4, chunk('LIST', 'INFO'))],
    ['BW64', rf64('BW64', 76, 4)],
    ['a tag before the file', concat('ID3', hex('0400 00 00000002 0000'), riff(fmt(), data))],
    [
      'big-endian RIFX',
      concat(
        'RIFX\0\0\0\x28WAVEfmt ',
        hex('00000010 0001 0001 00001f40 00003e80 0002 0010'),
        'data',
        hex('00000004 4000 8000'),
      ),
    ],
  ])('%s', (_, bytes) => {
    expect(readWav(bytes)).toEqual({ sampleRate: 8000, channels: [Float32Array.of(0.5, -1)] });
  });

  const tags = chunk('LIST', 'INFOtext');
  const patched = (at, value, bytes) => {
    const file = riff(fmt(), data);
    int(value, bytes).copy(file, at);
    return file;
  };

  test.each([
    ['unfinished RF64', rf64('RF64', 0, 0), /no length/],
    ['a stream from ffmpeg', streamed(0xffffffff, 0xffffffff), /no length/],
    ['a stream from sox', streamed(0x7ffff024, 0x7ffff000), /no length/],
    ['an unfinished recording', streamed(36, 0), /no length/],
    ['a data size of 0 in a finished file', patched(40, 0, 4), /no length/],
    ['a stream with tags', riff(fmt(), unpadded('data', PAIR, 0xffffffff), tags), /no length/],
    ['an overlong data size', patched(40, 400, 4), /4 of 400 bytes/],
    ['the same with tags', riff(fmt(), unpadded('data', PAIR, 400), tags), /4 of 400 bytes/],
    ['cut-off RF64', rf64('RF64', 2 ** 33, 2 ** 33), /4 of 8589934592 bytes/],
    ['a RIFF size of 0', patched(4, 0, 4), /wrong size for the file/],
    ['an overlong RIFF size', patched(4, 4000, 4), /wrong size for the file/],
    ['a wrong byte rate', patched(28, 8000, 4), /8000 bytes a second.* 16000/],
    ['a partial frame', riff(fmt(), chunk('data', concat(PAIR, 'x'))), /middle of a frame/],
    ['sound past the stated end', riff(fmt(), data, Buffer.alloc(900, 200)), /900 bytes follow/],
  ])('%s is read with a remark', (_, bytes, remark) => {
    const { remarks, ...wav } = readWav(bytes);
    expect(wav).toEqual({ sampleRate: 8000, channels: [Float32Array.of(0.5, -1)] });
    expect(remarks[0]).toMatch(remark);
  });

  test.each([1, 2, 3, 4])('a wrong block size does not change samples of %i bytes', (bytes) => {
    for (const channels of [1, 2]) {
      const top = 2 ** (8 * bytes - 1);
      // A long silence comes first, which looks the same in blocks of any size.
      const steps = Array.from({ length: 600 }, (_, i) =>
        i < 202 ? 0 : Math.round((top / 3) * Math.sin(i / 7)) + 0,
      );
      const words = steps.map((step) =>
        int(bytes === 1 ? step + top : (step + 2 * top) % (2 * top), bytes),
      );
      const expected = Array.from({ length: channels }, (_, c) =>
        Float32Array.from(
          steps.filter((_, i) => i % channels === c),
          (step) => step / top,
        ),
      );
      for (const blockSize of [0, 1, 2, 4, 8, 16].filter((size) => size !== channels * bytes)) {
        const file = riff(fmt({ bytes, channels }), chunk('data', concat(...words)));
        file.writeUInt16LE(blockSize, 32);
        expect(readWav(file)).toEqual({
          sampleRate: 8000,
          channels: expected,
          remarks: [expect.stringContaining(`block size of ${blockSize},`)],
        });
      }
    }
  });

  test('tags after empty data are not taken for sound', () => {
    expect(samplesOf(riff(fmt(), chunk('data', ''), chunk('LIST', 'INFO')))).toEqual([[]]);
  });

  test.each([
    [concat(), /empty/],
    [concat('fLaC and so on'), /FLAC, not WAV/],
    [concat('RIFF....AVI LIST'), /not a WAV/],
    [riff(fmt()), /without a data chunk/],
    [riff(data), /without a fmt chunk/],
    [riff(fmt(), Buffer.alloc(16)), /no chunk starts at byte 36/],
    [riff(fmt(), unpadded('data', '', 400)), /cut off.*0 of 400 bytes/],
    [riff(chunk('fmt ', 'tiny'), data), /only 4 bytes/],
    [riff(fmt({ channels: 0 }), data), /0 channels/],
    [riff(fmt({ rate: 0 }), data), /sample rate is 0/],
    [riff(fmt({ bytes: 0 }), data), /0-bit/],
    [riff(fmt({ tag: 3 }), data), /16-bit/],
    [riff(fmt({ tag: 0x11 }), data), /IMA ADPCM/],
  ])('refusal %#: $1', (bytes, cause) => {
    expect(() => readWav(bytes)).toThrow(InputError);
    expect(() => readWav(bytes)).toThrow(cause);
  });

  test('a file that is cut off before its sound is refused', () => {
    const file = riff(fmt(), data);
    for (let length = 0; length <= file.length - PAIR.length; length++) {
      expect(() => readWav(file.subarray(0, length))).toThrow(InputError);
    }
  });

  test('a damaged file is read or refused, and never crashes the reader', () => {
    const file = riff(fmt({ bytes: 4, valid: 24 }), chunk('note', 'odd'), data);
    const edits = fc.array(fc.tuple(fc.nat(file.length - 1), fc.nat(255)), { maxLength: 4 });
    const property = fc.property(edits, (changes) => {
      const damaged = Uint8Array.from(file);
      for (const [at, value] of changes) damaged[at] = value;
      try {
        return readWav(damaged).channels.length > 0;
      } catch (error) {
        return error instanceof InputError;
      }
    });
    fc.assert(property, { seed: 1, numRuns: 5000 });
  });
});

test('what is written reads back exactly', () => {
  const wavs = fc.nat(40).chain((length) =>
    fc.record(
      {
        sampleRate: fc.integer({ min: 1, max: 384_000 }),
        channels: fc.array(fc.float32Array({ minLength: length, maxLength: length }), {
          minLength: 1,
          maxLength: 16,
        }),
      },
      { noNullPrototype: true },
    ),
  );
  fc.assert(
    fc.property(wavs, (wav) => void expect(readWav(writeWav(wav))).toEqual(wav)),
    { seed: 1 },
  );
});

test('the written header is that of a float file', () => {
  const written = writeWav({ sampleRate: 8000, channels: [Float32Array.of(0.5)] });
  const format = chunk('fmt ', concat(fmt({ tag: 3, bytes: 4 }).subarray(8), int(0, 2)));
  expect(concat(written)).toEqual(
    riff(format, chunk('fact', int(1, 4)), chunk('data', hex('0000003f'))),
  );
});

describe("other programs' files", () => {
  const open = (name) => readWav(readFileSync(`${SHARED_DATA}wav/${name}.wav`));

  // Rate, channels, frames, RMS and Σ x[i]·cos i (which tells the order), as sox decodes them.
  test.for([
    ['scipy-44100Hz-2ch-32bit-float-le', 44100, 2, 441, 0.5703037, 0.71962],
    ['scipy-44100Hz-le-1ch-4bytes-rf64', 44100, 1, 4410, 0.4985103, -0.02977],
    ['scipy-48000Hz-2ch-64bit-float-le-wavex', 48000, 2, 480, 0.5703225, -0.01302],
    ['scipy-8000Hz-le-1ch-1byte-ulaw', 8000, 1, 9, 0.5956443, -2.16702],
    ['scipy-8000Hz-le-2ch-1byteu', 8000, 2, 800, 0.4926263, -2.27146],
    ['scipy-8000Hz-le-3ch-5S-24bit', 8000, 3, 5, 0.5773502, -4.16642],
    ['wavinfo-protools', 44100, 1, 44100, 0.0, 0.0],
    ['wavinfo-sounddevices', 48000, 2, 48044, 0.0383574, 0.04238],
    ['wavinfo-soundgrinder', 48000, 1, 45859, 0.0141907, -0.03029],
  ])('%s', ([name, sampleRate, channelCount, frames, level, sum], context) => {
    needSharedData(context);
    const { channels, ...wav } = open(name);
    expect([wav.sampleRate, channels.length, channels[0].length]).toEqual([
      sampleRate,
      channelCount,
      frames,
    ]);
    expect(wav.remarks).toBeUndefined();
    const all = join(...channels);
    expect(rms(all)).toBeCloseTo(level, 6);
    expect(all.reduce((total, x, i) => total + x * Math.cos(i), 0)).toBeCloseTo(sum, 4);
  });

  // sox refuses the first of these and clips the second.
  test('hound, 24 bits at the bottom of 32', (context) => {
    needSharedData(context);
    const { channels } = open('hound-waveformatextensible-24bit-4byte-48kHz-stereo');
    expect(channels.map((channel) => [...channel].map((x) => x * 2 ** 23))).toEqual([
      [-96, 8_388_607],
      [23_052, -8_360_672],
    ]);
  });

  test('hound, extensible float', (context) => {
    needSharedData(context);
    const { channels } = open('hound-waveformatextensible-ieeefloat-44100Hz-mono');
    expect(channels).toEqual([Float32Array.of(2, 3, -16_411, 1019)]);
  });
});
