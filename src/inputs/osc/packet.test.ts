import fc from 'fast-check';
import { expect, test } from 'vitest';
import { bundle, decode, message, typed } from '../../testing/osc';
import { readPacket, writeMessage } from './packet';

const text = fc.string({ unit: 'binary', maxLength: 12 }).filter((s) => !/[\0\ufeff]/.test(s));
const address = fc.stringMatching(/^(\/[\w*?[\]{}(.+-]{1,8}){1,4}$/);
const finite = { noNaN: true, noDefaultInfinity: true };
const same = (tag, values) => values.map((value) => ({ tag, value, read: value }));

const argument = fc.oneof(
  same('i', fc.integer()),
  same('h', fc.integer({ min: -(2 ** 40), max: 2 ** 40 })),
  same('d', fc.double(finite)),
  same('s', text),
  same('S', text),
  same('c', fc.constantFrom('a', 'Z')),
  fc
    .integer({ min: -99_999, max: 99_999 })
    .map((n) => ({ tag: 'f', value: n / 1e3, read: n / 1e3 })),
  fc.uint8Array({ maxLength: 9 }).map((value) => ({ tag: 'b', value, read: null })),
  fc.integer().map((value) => ({ tag: 'm', value, read: null })),
  fc.constantFrom(
    ...Object.entries({ T: 1, F: 0, I: 1, N: null }).map(([tag, read]) => ({ tag, read })),
  ),
);

const sample = fc.tuple(address, fc.array(argument, { maxLength: 6 })).map(([address, args]) => ({
  bytes: typed(
    address,
    args.map((a) => a.tag).join(''),
    args.map((a) => a.value),
  ),
  messages: [{ address, args: args.map((a) => a.read) }],
}));

const { packet } = fc.letrec((tie) => ({
  packet: fc.oneof(
    { maxDepth: 3 },
    sample,
    fc.array(tie('packet'), { maxLength: 4 }).map((parts) => ({
      bytes: bundle(parts.map((part) => part.bytes)),
      messages: parts.flatMap((part) => part.messages),
    })),
  ),
}));

function read(bytes) {
  const { messages, faults } = readPacket(bytes);
  return { messages: messages.map((entry) => entry.message), faults };
}

test('any packet is read as it was written, wherever it lies in its buffer', () => {
  const property = fc.property(packet, fc.nat(7), ({ bytes, messages }, offset) => {
    const view = Buffer.concat([Buffer.alloc(offset, 1), bytes]).subarray(offset);
    expect(read(view)).toEqual({ messages, faults: [] });
  });
  fc.assert(property, { seed: 1, numRuns: 400 });
});

test('a damaged packet gives faults or sound messages, and never throws', () => {
  const damage = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { maxLength: 4 });
  const property = fc.property(packet, damage, fc.nat(8), ({ bytes }, changes, cut) => {
    const damaged = Buffer.from(bytes);
    for (const [at, byte] of changes) damaged[at % damaged.length] = byte;
    for (const { address, args } of read(damaged.subarray(0, bytes.length - cut)).messages) {
      expect(address[0]).toBe('/');
      for (const a of args)
        expect(a === null || typeof a === 'string' || Number.isFinite(a)).toBe(true);
    }
  });
  fc.assert(property, { seed: 2, numRuns: 1000 });
});

test('a bad element costs only itself', () => {
  const junk = fc.uint8Array({ maxLength: 40 }).map((bytes) => Buffer.from([0x21, ...bytes]));
  const property = fc.property(packet, junk, packet, (before, bad, after) => {
    const { messages, faults } = read(bundle([before.bytes, bad, after.bytes]));
    expect(messages).toEqual([...before.messages, ...after.messages]);
    expect(faults).toHaveLength(1);
  });
  fc.assert(property, { seed: 3 });
});

test('what is sent keeps its text and its integers', () => {
  const property = fc.property(address, text, fc.integer(), (address, words, n) => {
    const bytes = writeMessage({ address, args: [words, n, 1], types: 'si' });
    expect(Buffer.from(bytes)).toEqual(typed(address, 'sif', [words, n, 1]));
    expect(decode(Buffer.from(bytes))).toEqual([address, words, n, 1]);
  });
  fc.assert(property, { seed: 4 });
});

test.each([
  [/no OSC address/, Buffer.from('hello')],
  [/"\/a" has NaN/, message('/a', NaN)],
  [/has Infinity/, message('/a', Infinity)],
  [/cut off/, message('/a', 1, 2).subarray(0, -4)],
  [/cut off/, message('/a', 'abcdefg').subarray(0, -4)],
  [/has the type "q"/, typed('/a', 'q', [])],
  [/bundle is cut off/, bundle([message('/a', 1)]).subarray(0, -1)],
  [/nested too deeply/, Array.from({ length: 20 }).reduce((b) => bundle([b]), message('/a'))],
])('a fault is named: %s', (cause, bytes) => {
  expect(read(bytes)).toEqual({ messages: [], faults: [expect.stringMatching(cause)] });
});

test('arrays are flattened, and time tags keep their milliseconds', () => {
  const time = Date.UTC(2024, 0, 1, 0, 0, 0, 601);
  const [entry] = readPacket(bundle([typed('/a', 'i[ii]', [1, 0, 2, 3, 0])], time)).messages;
  expect(entry.message.args).toEqual([1, 2, 3]);
  expect(entry.time).toBeCloseTo(time, 1);
});
