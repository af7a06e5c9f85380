import { expect, test } from 'vitest';
import * as z from 'zod';
import { MAX_DOCUMENT_BYTES, parseJson, refuseNewer, validate } from './document';
import { InputError } from './errors';

const bytes = (text) => new TextEncoder().encode(text);

test('JSON is read with or without a byte order mark', () => {
  for (const mark of ['', '\uFEFF']) expect(parseJson(bytes(`${mark}["é"]`))).toEqual(['é']);
});

test.each([
  ['empty', () => bytes(' \n')],
  ['not JSON', () => bytes('{"a": 1')],
  ['not in UTF-8', () => Uint8Array.of(0x22, 0xe9, 0x22)],
  ['the limit is 32 MB', () => new Uint8Array(MAX_DOCUMENT_BYTES + 1)],
])('a file is refused with the cause: %s', (cause, file) => {
  expect(() => parseJson(file())).toThrow(InputError);
  expect(() => parseJson(file())).toThrow(cause);
});

test('only a newer version is refused', () => {
  expect(() => refuseNewer({ version: 3 }, 2)).toThrow(/version is 3.*up to 2/);
  for (const json of [{ version: 2 }, { version: 1 }, null]) {
    expect(() => refuseNewer(json, 2)).not.toThrow();
  }
});

const schema = z.strictObject({
  items: z
    .array(z.strictObject({ size: z.int().max(9), kind: z.enum(['a', 'b']).optional() }))
    .min(1),
});

test.each([
  [[], 'The document must be an object, but is a list.'],
  [{}, 'items is missing.'],
  [{ items: [] }, 'items must have at least 1'],
  [{ items: [{ size: 10 }] }, 'items[0].size must be at most 9, but is 10.'],
  [{ items: [{ size: 1.5 }] }, 'items[0].size must be a whole number'],
  [{ items: [{ size: 1, kind: 'c' }] }, 'items[0].kind must be one of a, b, but is "c".'],
  [{ items: [{ size: 1, sise: 1 }] }, '"items[0].sise" is not a known field.'],
])('%j is refused with the field named', (json, message) => {
  expect(() => validate(schema, json)).toThrow(message);
});

test('a long value with control characters gives a short, plain message', () => {
  const size = '\u001b[2J\n'.repeat(1000);
  expect(() => validate(schema, { items: [{ size }] })).toThrow(/^\P{C}{1,120}$/u);
});
