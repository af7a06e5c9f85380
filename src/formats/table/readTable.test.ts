import fc from 'fast-check';
import { expect, test } from 'vitest';
import { read, table } from '../../testing/tables';
import { InputError } from '../errors';
import { writeCsv } from './writeCsv';

const PLAIN = 'Ort,Regen\nKöln,1234.5\nGraz,\nBern,-2\n';

test.each([
  ['plain', PLAIN],
  ['a byte-order mark and CRLF', `\uFEFF${PLAIN.replaceAll('\n', '\r\n')}`],
  ['UTF-16 with tabs', Buffer.from(`\uFEFF${PLAIN.replaceAll(',', '\t')}`, 'utf16le')],
  ['Windows-1252', Buffer.from(PLAIN, 'latin1')],
  ['German numbers', 'Ort;Regen\nKöln;1.234,5\nGraz;#N/A\nBern;−2\n'],
  ['quoted thousands', 'Ort, Regen\nKöln, "1,234.50"\nGraz, n/a\nBern, (2)\n'],
  ['full-width digits', PLAIN.replace('1234.5', '１２３４．５')],
  ['dashes for units', PLAIN.replace('\n', '\n,-\n')],
  ['a declared separator', "sep=:\nOrt:Regen\nKöln:1'234.5\nGraz\nBern:-2"],
  [
    'a title and a total',
    'Wetter, Mai;\n;\nOrt;Regen\nKöln;1 234,5\nGraz;\n\nBern;-2\nTotal;1232,5',
  ],
])('reads %s', (_, text) => {
  expect(table(text)).toEqual({ Ort: ['Köln', 'Graz', 'Bern'], Regen: [1234.5, null, -2] });
});

test('moves units into the name, and keeps dates and mixed units as text', () => {
  expect(table('d,t,s\n01.02.2024,3 °C,5 km\n2024-02-02,4°C,300 m')).toEqual({
    d: ['01.02.2024', '2024-02-02'],
    't (°C)': [3, 4],
    s: ['5 km', '300 m'],
  });
  expect(table('t,t\n[s],[s]\n1,2\n3,4')).toEqual({ 't (s)': [1, 3], 't (s) 2': [2, 4] });
});

test('says why a file is ambiguous, and takes the answer', () => {
  const text = 'a;b\nx;1.234\ny;2.500';
  expect(read(text).doubts).toMatchObject([
    { topic: 'decimal', chosen: 'comma', why: '"1.234" in row 1 of "b" may be 1.234 or 1234.' },
  ]);
  expect([table(text).b, table(text, { decimal: 'point' }).b]).toEqual([
    [1234, 2500],
    [1.234, 2.5],
  ]);
  expect(read(`${text}\nz;0.5`).doubts).toEqual([]);
  expect(table('v\n1,5\n\n2,25')).toEqual({ v: [1.5, null, 2.25] });
  expect(table('1;2\n3;4')).toEqual({ 'Column 1': [1, 3], 'Column 2': [2, 4] });
  expect(table('1;2\n3;4', { header: 'names' })).toEqual({ 1: [3], 2: [4] });
  expect(table('Land,2020,2021\nPeru,1,2')[2021]).toEqual([2]);
});

test.each([
  ['', 'empty'],
  ['a,b\n', 'no rows'],
  ['a,b\nx,y', 'No column holds numbers'],
  ['a,b\n1,2\n3,4\n"5,6\n7,8', 'Line 4'],
  ['{ "rain": [1, 2] }', 'JSON, not a table'],
  ['<!DOCTYPE html>\n<p>404</p>', 'HTML'],
  ['PK\x03\x04\0\0', 'save it as CSV'],
  ['1\n'.repeat(100_002), 'more than 100000 rows'],
  ['1;'.repeat(300), 'more than 256 columns'],
  [`${'1;'.repeat(200)}\n`.repeat(20_000), 'more than 500000 cells'],
  [Buffer.alloc(9 * 2 ** 20), 'the limit is 8 MB'],
])('refuses bad file %#', (text, cause) => expect(() => read(text)).toThrow(cause));

test('reads numbers as the locales format them', () => {
  const locale = fc.constantFrom('en-US', 'de-DE', 'fr-FR', 'de-CH', 'sv-SE', 'en-IN');
  const cents = fc.array(fc.integer(), { minLength: 1 });
  const property = fc.property(locale, cents, (name, all) => {
    const { format } = new Intl.NumberFormat(name, { minimumFractionDigits: 2 });
    const values = all.map((n) => n / 100);
    expect(table(`k;v\n${values.map((v) => `x;${format(v)}`).join('\n')}`).v).toEqual(values);
  });
  fc.assert(property, { seed: 1 });
});

test('any text gives even columns or a message', () => {
  const unit = fc.constantFrom(...'a1.,;"\n\t -#');
  const property = fc.property(fc.string({ unit, maxLength: 40, size: 'max' }), (text) => {
    let columns;
    try {
      ({ columns } = read(text));
    } catch (error) {
      return void expect(error).toBeInstanceOf(InputError);
    }
    expect(new Set(columns.map(({ values }) => values.length)).size).toBe(1);
    expect(columns.flatMap(({ values }) => values)).not.toContain(NaN);
  });
  fc.assert(property, { seed: 2, numRuns: 2000 });
});

test('writes formulas as text and numbers as numbers', () => {
  expect(
    writeCsv(
      ['=a', 'b'],
      [
        ['@x\n"y"', -1.5],
        [' +1', NaN],
      ],
    ),
  ).toBe(`\uFEFF"'=a","b"\r\n"'@x\n""y""",-1.5\r\n"' +1",\r\n`);
});

test('reads back what it writes', () => {
  const text = fc.stringMatching(/^[=+@]?x[a-z,;" \n]{0,8}z$/);
  const number = fc.double({ noNaN: true, noDefaultInfinity: true }).map((n) => n + 0);
  const property = fc.property(fc.array(fc.tuple(text, number), { minLength: 1 }), (rows) => {
    const [name, value] = [0, 1].map((i) => rows.map((row) => row[i]));
    expect(table(writeCsv(['name', 'value'], rows))).toEqual({ name, value });
  });
  fc.assert(property, { seed: 3 });
});
