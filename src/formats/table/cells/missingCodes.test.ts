import fc from 'fast-check';
import { expect, test } from 'vitest';
import { guesses, oneColumn, read, table } from '../../../testing/tables';

const column = (cells, above = '', answers?) => table(above + oneColumn('v', cells), answers).v;

test.each([
  [-999, [9.1, 6.4, 12]],
  [-999, [0, 2500, 4800]],
  [-99.99, [315.2, 317.9, 319]],
  [-99.9, [-20, 5, 30]],
  [-99, [3, 14, 80]],
  [9999, [1200, 3400, 2500]],
  [999.9, [4.2, 9.9, 1.1]],
  [999, Array.from({ length: 36 }, (_, i) => 10 * i)],
  [-32768, [-400, 8848, 12]],
  [9.96921e36, [271.5, 288, 301]],
  [-7999, [3.2, 2.1, 2.8]],
])('%d is missing among %j', (code, rest) => {
  expect(column([rest[0], code, ...rest.slice(1)])).toEqual([rest[0], null, ...rest.slice(1)]);
});

test.each([
  ['losses', [-999, -1500, 2400, 300]],
  ['losses among large gains', [-999, -200, 5000, 12_000]],
  ['signal levels', [-99, -71, -85, -80]],
  ['frost', [3, 4, -9, -1, 2]],
  ['one cold day', [3, 5, -1, 4]],
  ['air pressures', [1013, 1014, 999, 1015]],
  ['prices', [199, 299, 499, 999]],
  ['one peak', [1, 2, 99, 7, 3]],
  ['marks', [72, 85, 99, 64]],
  ['longitudes', [-99.99, -87.6, -118.2]],
])('true numbers stay: %s', (_, cells) => expect(column(cells)).toEqual(cells));

test('no number of a normal sample is taken for a code', () => {
  const whole = fc.integer({ min: -1200, max: 1200 });
  const property = fc.property(whole, fc.integer({ min: 3, max: 400 }), (middle, spread) => {
    const cells = Array.from(
      { length: 40 },
      (_, i) => Math.round(middle + spread * Math.sin(i * i)) + 0,
    );
    expect(column(cells)).toEqual(cells);
  });
  fc.assert(property, { seed: 5, numRuns: 300 });
});

test.each([
  ['# -1 marks a missing day\n', -1],
  ['Missing value: 0\n', 0],
  ['NODATA_value -5\n', -5],
  ['Fehlwert = -7.7\n', -7.7],
])('the file can name its code: %s', (line, code) => {
  expect(column([2, code, 3, 4], line)).toEqual([2, null, 3, 4]);
});

test.each([
  '# 2 months are missing in 1975\n',
  'Number of missing values: 2\n',
  'Quality (0=valid 1=suspect 9=missing)\n',
])('other numbers in the text are no codes: %s', (line) => {
  expect(column([2, 9, 3, 4], line)).toEqual([2, 9, 3, 4]);
});

test('a short code counts where it fails along with others', () => {
  const text = 'k,days,sd,wave\na,-1,-9.99,99\nb,-1,-9.99,99\nc,25,0.3,99\nd,13,0.4,1.5';
  expect(table('k,a,b\nw,3,4\nx,99,2\ny,5,99\nz,1,3').b).toEqual([4, 2, null, 3]);
  expect(table(text)).toMatchObject({ days: [null, null, 25, 13], sd: [null, null, 0.3, 0.4] });
});

test('amounts of money keep their nines, and a file that names its code keeps other numbers', () => {
  expect(table(oneColumn('x', ['$2.50', '$99.99', '$8']))['x ($)']).toEqual([2.5, 99.99, 8]);
  expect(table(oneColumn('Betrag', [-9.5, -999, -45.1])).Betrag).toEqual([-9.5, -999, -45.1]);
  expect(table(oneColumn('price', [9.5, -999, 45.1])).price).toEqual([9.5, null, 45.1]);
  expect(column([9, -9999, -99, 0], 'Missing: -9999\n')).toEqual([9, null, -99, 0]);
  expect(column([1, 99, 2, 99, 5])).toEqual([1, null, 2, null, 5]);
});

test('the user can overrule either way', () => {
  const [far, near] = [
    [9.1, -999, 6.4],
    [199, 299, 499, 999],
  ];
  expect(read(oneColumn('v', far)).doubts[0].why).toContain(
    '-999 in "v" (1 cell) looks like a code',
  );
  expect(column(far, '', { '-999': 'number' })).toEqual(far);
  expect(guesses(oneColumn('v', near))).toEqual({ 999: 'number' });
  expect(column(near, '', { 999: 'missing' })).toEqual([199, 299, 499, null]);
});
