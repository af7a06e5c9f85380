import { expect, test } from 'vitest';
import { seededRandom } from '../../dsp/math';
import { oneColumn, opened } from '../../testing/tables';
import { parseScene } from '../scene';
import { readingNotes } from './defaults';
import { amountFor } from './mapping';

test.each([
  ['identifiers', 'station_id,WMO,objectid,rain\n7,10384,31,2\n3,10147,12,9\n5,10865,77,4'],
  ['a counter', 'n,rain\n1,2\n2,9\n3,4'],
  ['constants', 'height,rain\n340,2\n340,9\n340,4'],
  ['flags', 'QN_3,qc,rain_flag,rain\n10,1,2,2\n9,3,0,9\n3,1,4,4'],
  ['a switch', 'wet,rain\n0,2\n1,9\n1,4\n0,3'],
  ['station numbers', 'where,rain\n10384,2\n10384,9\n10147,4\n10147,3'],
  ['places', 'decimalLatitude,lon_deg,rain\n48.2,16.3,2\n47.1,15.4,9\n47.8,13,4'],
  [
    'times',
    'Jahr,Monat,updated,rain\n2023,12,1706623200,2\n2024,1,1706623900,9\n2024,3,1706623500,4',
  ],
])('%s get no mapping', (_, text) => expect(opened(text).mapped).toEqual(['rain']));

test('a measurement comes before its uncertainty, and a full column before a sparse one', () => {
  expect(
    opened('k,old,sd,level\na,,0.3,2\nb,,0.1,9\nc,,0.2,4\nd,1,0.5,3\ne,2,0.1,5').mapped,
  ).toEqual(['level', 'sd']);
  expect(opened('year,NO,v\n2001,10,5\n2002,20,3\n2003,30,4').mapped).toEqual(['NO', 'v']);
});

test('a table with no measurement gets no mapping, and says so', () => {
  const { scene, mapped } = opened('year,id,height\n2001,7,340\n2002,3,340');
  expect(mapped).toEqual([]);
  expect(readingNotes(scene).join()).toContain('No column is mapped');
});

test.each([
  ['names', 'code,agency,land,v\nAT1,X,Austria,1\nBE2,X,Belgium,5', ['Austria', 'Belgium']],
  ['a year and a month', 'year,month,v,end\n2023,12,1,eor\n2024,1,5,eor', ['2023-12', '2024-01']],
  [
    'digits',
    'id,DATUM,v\nus7000abcd,20240130,1\nus7000abce,20240131,5',
    ['2024-01-30', '2024-01-31'],
  ],
  ['epoch times', 'ts,v\n1706623200,1\n1706623260,5', ['2024-01-30 14:00', '2024-01-30 14:01']],
  [
    'dates as they were written',
    'site,Datum,v\nA,30.1.2024,1\nA,31.1.2024,5',
    ['30.1.2024', '31.1.2024'],
  ],
  ['their numbers, with only a flag', 'flag,v\nA,1\nA,5\nB,3', ['Row 1', 'Row 2', 'Row 3']],
])('rows are named by %s', (_, text, names) => {
  const { scene, rowNames } = opened(text);
  expect(rowNames).toEqual(names);
  expect(parseScene(JSON.parse(JSON.stringify(scene))).data).toEqual(scene.data);
});

/** Where the values lie along their mapping, from 0 to 1, in rising order. */
function amounts(values) {
  const [mapping] = opened(oneColumn('v', values)).scene.mappings;
  return values.map((value) => amountFor(mapping, value)).sort((a, b) => a - b);
}

const random = seededRandom(7);
const sample = (make) => Array.from({ length: 200 }, () => Number(make(random()).toFixed(2)));

test.each([
  ['one spike', [...sample((u) => 20 + 5 * u), 4000]],
  ['spikes on both sides', [...sample((u) => 10 * u - 5), 8000, -6500]],
  ['sizes of towns', sample((u) => 100 * 10 ** (5 * u))],
  ['four rows', [950, 1200, 870, 15_000]],
])('with %s, the middle half of the rows spans a quarter of the pitches', (_, values) => {
  const sorted = amounts(values);
  const quartile = (n) => sorted[Math.floor((n * (sorted.length - 1)) / 4)];
  expect(quartile(3) - quartile(1)).toBeGreaterThan(0.25);
  // The highest value still sounds higher than the usual ones.
  expect(sorted.at(-1)).toBe(1);
  expect(quartile(3)).toBeLessThan(0.9);
});

test('a column with no outliers keeps its whole range, however many days are dry', () => {
  const { scene } = opened(oneColumn('rain', [0, 0, 0, 0, 0, 0, 2, 5, 0, 11, 8]));
  expect(scene.mappings[0]).toMatchObject({ input: [0, 11], curve: 'linear' });
  expect(readingNotes(scene)).toEqual([]);
});
