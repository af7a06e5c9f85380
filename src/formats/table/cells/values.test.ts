import { expect, test } from 'vitest';
import { guesses, oneColumn, read, table } from '../../../testing/tables';

test.each([
  ['views', ['950', '1.2K', '1.1k', '15K'], 'views', [950, 1200, 1100, 15_000], 'thousands'],
  ['people', ['1,5 Mio.', '830 Tsd.', '2 Mrd.'], 'people', [1.5e6, 830e3, 2e9], 'thousands'],
  ['sales', ['$1.5m', '$2bn', '$900'], 'sales ($)', [1.5e6, 2e9, 900], 'thousands'],
  ['sales', ['1.5M EUR', '20K EUR'], 'sales (EUR)', [1.5e6, 2e4], 'thousands'],
  ['lead', ['<1', '< 0.5', '3'], 'lead', [0.5, 0.25, 3], 'guessed to be half'],
  ['lead', ['>100', '≥ 20', '3'], 'lead', [100, 20, 3], 'guessed to be that limit'],
  ['lon', ['80.0W', '12.5 E', '3° W'], 'lon', [-80, 12.5, -3], 'west counts as negative'],
  ['Breite', ['33.9S', '12.5S'], 'Breite', [-33.9, -12.5], 'south counts as negative'],
  ['pos', ['48°12\'36"N', "33°54'S"], 'pos (°N)', [48.21, -33.9], 'south'],
  ['rate', ['4.1', ': c', '5.2 e', '4.4 bp'], 'rate', [4.1, null, 5.2, 4.4], 'flags'],
  ['rate', ['4.1 p', '5.2 p'], 'rate', [4.1, 5.2], 'flags'],
  ['rate', ['4.1A', '5.2C', '3', '4', '5'], 'rate', [4.1, 5.2, 3, 4, 5], 'flags'],
  ['mass', ['5.2 ± 0.1', '6.1(3)', '7*', '8[a]'], 'mass', [5.2, 6.1, 7, 8], 'without what follows'],
])('reads %s of %j, and says how', (name, cells, shown, values, note) => {
  expect(table(oneColumn(name, cells))[shown]).toEqual(values);
  expect(read(oneColumn(name, cells)).notes.join()).toContain(note);
});

test.each([
  ['price', ['USD 12.50', 'USD 1,200.00', '-USD 3'], 'price (USD)', [12.5, 1200, -3]],
  ['Preis', ['12,- €', '3,50 €'], 'Preis (€)', [12, 3.5]],
  ['price', ['R$ 5,20', 'R$ 7'], 'price (R$)', [5.2, 7]],
  ['temperature', ['273K', '280.5K'], 'temperature (K)', [273, 280.5]],
  ['duration', ['2:14:05', '3:45.5'], 'duration (s)', [8045, 225.5]],
  ['time', ['2:14:05', '2:09:41'], 'time (s)', [8045, 7781]],
  ['power', ['80.0W', '60W'], 'power (W)', [80, 60]],
  ['length', ['5 m', '7.5 m'], 'length (m)', [5, 7.5]],
  ['flux', ['2.023E+03', '1.500E+00'], 'flux', [2023, 1.5]],
  ['flux', ['1.5D+03', '2.0D-01'], 'flux', [1500, 0.2]],
])('reads %s of %j with nothing to doubt', (name, cells, shown, values) => {
  expect(table(oneColumn(name, cells))[shown]).toEqual(values);
  expect(read(oneColumn(name, cells))).toMatchObject({ doubts: [], notes: [] });
});

test('a letter that may be a unit is a doubt, and the answer counts', () => {
  const thousands = oneColumn('x', ['1.5K', '3K']);
  expect([table(thousands).x, table(thousands, { K: 'unit' })['x (K)']]).toEqual([
    [1500, 3000],
    [1.5, 3],
  ]);
  const track = 'a,b,wind\n16.5N,78.9W,30\n17.4N,79.5W,35';
  expect(table(track)['b (°E)']).toEqual([-78.9, -79.5]);
  expect(table(track, { W: 'unit' })['b (W)']).toEqual([78.9, 79.5]);
  expect(guesses(oneColumn('x', ['80W', '60W']))).toEqual({ W: 'unit' });
});

test('codes keep their zeros, and words that look like money stay words', () => {
  expect(table('zip,list,n\n01234,LOT 10,1\n99501,THE 20,2')).toEqual({
    zip: ['01234', '99501'],
    list: ['LOT 10', 'THE 20'],
    n: [1, 2],
  });
});

test('a remark that holds for many columns is made once', () => {
  expect(read('k,a,b,c\nx,1 e,2,3 p\ny,4,5 p,6').notes).toEqual([
    'Letters such as that of "1 e" in "a" are taken as flags, and left out. The same goes for 2 more columns.',
  ]);
});
