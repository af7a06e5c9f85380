import fc from 'fast-check';
import { expect, test } from 'vitest';
import { recording } from '../../testing/recordings';
import { InputError } from '../errors';
import { openAiff } from './aiff';
import { readWhole } from './sound';

const readAiff = (bytes) => readWhole(openAiff(bytes));

const hex = (text) => Buffer.from(text.replaceAll(' ', ''), 'hex');
const long = (value) => hex(value.toString(16).padStart(8, '0'));
const concat = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part)));
const chunk = (id, body) => concat(id, long(body.length), body, Buffer.alloc(body.length % 2));

/** Two frames of one channel at 44.1 kHz. */
function aiff(bits, type, samples, offset = 0) {
  const common = concat([0, 1], long(2), [0, bits], hex('400e ac44000000000000'), type);
  const sound = concat(long(offset), long(0), Buffer.alloc(offset, 99), hex(samples));
  return chunk('FORM', concat(type ? 'AIFC' : 'AIFF', chunk('COMM', common), chunk('SSND', sound)));
}

test.each([
  ['8 bits, which are signed', aiff(8, '', '40 80')],
  ['12 bits', aiff(12, '', '4000 8000')],
  ['24 bits', aiff(24, 'NONE', '400000 800000')],
  ['little-endian', aiff(16, 'sowt', '0040 0080')],
  ['unsigned', aiff(8, 'raw ', 'c0 00')],
  ['float', aiff(32, 'FL32', '3f000000 bf800000')],
  ['padded at both ends', aiff(16, '', '4000 8000 7777', 6)],
])('%s', (_, bytes) => {
  expect(readAiff(bytes)).toEqual({ sampleRate: 44_100, channels: [Float32Array.of(0.5, -1)] });
});

test('a file that is cut off keeps its whole frames', () => {
  const whole = recording('tap.aiff');
  const { channels, remarks } = readAiff(whole.subarray(0, -401));
  expect(channels).toEqual(readAiff(whole).channels.map((samples) => samples.slice(0, -101)));
  expect(remarks[0]).toMatch(/cut off/);
});

test('compressed samples are refused by name', () => {
  expect(() => readAiff(aiff(16, 'ima4', '0000'))).toThrow('encoded as "ima4"');
});

test('a damaged file is read or refused, and never crashes the reader', () => {
  const file = aiff(16, 'sowt', '0040 0080');
  const edits = fc.array(fc.tuple(fc.nat(file.length - 1), fc.nat(255)), { maxLength: 3 });
  const property = fc.property(edits, fc.nat(12), (changes, cut) => {
    const damaged = Uint8Array.from(file);
    for (const [at, value] of changes) damaged[at] = value;
    try {
      return readAiff(damaged.subarray(0, file.length - cut)).channels.length > 0;
    } catch (error) {
      return error instanceof InputError;
    }
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});
