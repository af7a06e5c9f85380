import fc from 'fast-check';
import { expect, test } from 'vitest';
import { TABLE_SIZE } from '../../plate/plate';
import { SOLUTIONS, solvedModes } from '../../testing/plates';
import { defaultBody } from '../body/schema';
import { dataMapScene } from '../examples/dataMap';
import { daylightScene } from '../examples/daylight';
import { DEFAULT_PLATE, defaultScene, parseScene, sceneOfPlate } from '../scene';
import { layerSound } from '../sound/sound';
import { contains } from '../../geometry/polygon';
import { withTable } from './defaults';
import { amountAtRow, amountFor, applyMappings, atFirstRow, outputAt } from './mapping';
import { layOut, voronoiCells } from './rowZones';

const plateOf = (zone) => zone.layers[0].models[0];
const pitch = (zone) => solvedModes(plateOf(zone)).modes[0].frequency;
const reread = (scene) => parseScene(JSON.parse(JSON.stringify(scene)));
const COLUMNS = [
  { name: 'n', values: [1, 2, 3, 4] },
  { name: 'rain', values: [10, 30, null, 15] },
];
const rain = () =>
  withTable(sceneOfPlate(DEFAULT_PLATE), 'rain', { columns: COLUMNS }, DEFAULT_PLATE);
const laidOut = (scene, data) =>
  layOut({ ...scene, data: { ...scene.data, ...data } }, scene.zones[0]);

test('curves and inverted ranges give the values worked out by hand', () => {
  const level = { target: 'layer/level', input: [1, 100], output: [0, -40] };
  const at = (curve, value) => outputAt(level, amountFor({ ...level, curve }, value));
  expect(at('linear', 50.5)).toBeCloseTo(-20);
  expect(at('log', 10)).toBeCloseTo(-20);
  expect(at('square', 50.5)).toBeCloseTo(-10);
  expect(at('root', 25.75)).toBeCloseTo(-20);
  expect([at('log', -5), at('linear', 1e308)]).toEqual([0, -40]);
});

test('a new table spans two octaves, skips its counter, and holds over an empty cell', () => {
  const scene = rain();
  const at = (row) => pitch(applyMappings(scene, (m) => amountAtRow(scene, m, row)).zones[0]);
  expect(scene.mappings.map(({ source }) => source.column)).toEqual(['rain']);
  expect(at(1) / at(0)).toBeCloseTo(4);
  expect(at(3) / at(0)).toBeCloseTo(Math.SQRT2);
  expect(at(2)).toBe(at(1));
});

test('a zone sounds its own row, and keeps its edited value for an empty cell', () => {
  const { zones } = atFirstRow(laidOut(rain(), { layout: 'grid' }));
  expect(zones.slice(0, 3).map((zone) => plateOf(zone).thickness)).toEqual([0.002, 0.008, 0.004]);
});

test('a signal for one zone rebuilds no other, and outlives that zone', () => {
  const planets = dataMapScene();
  const source = { kind: 'midi', channel: 1, controller: 7 };
  const knob = { source, target: 'layer/level', zone: 'row-3', input: [0, 127], output: [-20, 0] };
  const scene = reread({ ...planets, mappings: [...planets.mappings, knob] });
  const [low, high] = [0, 1].map((amount) => applyMappings(scene, () => amount).zones);
  expect(low.filter((zone, i) => zone !== high[i]).map(({ name }) => name)).toEqual(['Earth']);
  const without = reread({ ...scene, zones: scene.zones.filter(({ id }) => id !== 'row-3') });
  expect(applyMappings(without, () => 0).zones.every((z) => z.layers[0].level === 0)).toBe(true);
});

test('the giant planets sound lowest, and Pluto highest', () => {
  const zones = atFirstRow(reread(dataMapScene())).zones.toSorted((a, b) => pitch(a) - pitch(b));
  const names = zones.map(({ name }) => name);
  expect([...names.slice(0, 2), names.at(-1)]).toEqual(['Jupiter', 'Saturn', 'Pluto']);
});

test('a point lies in the cell of the nearest site', () => {
  const coordinate = fc.integer({ min: 5, max: 95 }).map((n) => n / 100);
  const sites = fc.uniqueArray(fc.tuple(coordinate, coordinate), {
    minLength: 1,
    selector: String,
  });
  const property = fc.property(sites, coordinate, coordinate, (all, x, y) => {
    const point = [x + 0.00137, y + 0.00291];
    const distances = all.map(([a, b]) =>
      Math.hypot((a - point[0]) * TABLE_SIZE.length, (b - point[1]) * TABLE_SIZE.width),
    );
    const nearest = Math.min(...distances);
    expect(
      voronoiCells(all, TABLE_SIZE.length / TABLE_SIZE.width).map((cell) => contains(cell, point)),
    ).toEqual(distances.map((distance) => distance === nearest));
  });
  fc.assert(property, { seed: 1 });
});

test('a grid has square cells on a long table, and rows take their own shapes only from a row', () => {
  const table = { length: 1.6, width: 0.4 };
  const scene = { ...rain(), data: { ...rain().data, layout: 'grid' } };
  const plain = layOut(scene, { ...scene.zones[0], ownShape: true }, table).zones;
  expect(plain.map((zone) => [zone.ownShape, plateOf(zone).length])).toEqual(
    Array(4).fill([undefined, 0.3]),
  );
  const own = layOut(scene, { ...plain[0], ownShape: true }, table).zones;
  expect(own.map(plateOf)).toMatchObject(Array(4).fill({ length: 0.4, width: 0.4 }));
});

test('any map is a valid scene, even with rows in one place or with no place', () => {
  const cell = fc.oneof(
    fc.constantFrom(0, 1, 1e-9, null),
    fc.double({ min: -1e308, max: 1e308, noNaN: true }),
  );
  const property = fc.property(
    fc.array(fc.tuple(cell, cell), { maxLength: 40, size: 'max' }),
    (more) => {
      const rows = [[0, 0], ...more];
      const columns = ['x', 'y'].map((name, i) => ({ name, values: rows.map((row) => row[i]) }));
      const scene = laidOut(withTable(defaultScene(), '', { columns }, DEFAULT_PLATE), {
        layout: 'map',
      });
      expect(reread(atFirstRow(scene)).zones).toHaveLength(
        rows.filter((r) => !r.includes(null)).length,
      );
    },
  );
  fc.assert(property, { seed: 2 });
});

test('too many rows for zones, and uneven columns, are refused with the cause', () => {
  const columns = [{ name: 'rain', values: Array(1025).fill(1) }];
  expect(() => laidOut(rain(), { layout: 'grid', columns })).toThrow('1025 rows, and at most 1024');
  const uneven = { ...rain(), data: { columns: [COLUMNS[0], ...columns] } };
  expect(() => parseScene(uneven)).toThrow('data.columns must all have the same number of values');
});

test('the year of daylight runs from Reykjavík’s 4 hours in winter to its 21 in summer', () => {
  const [dates, hours] = daylightScene().data.columns.map(({ values }) => values);
  expect(Math.min(...hours)).toBeCloseTo(4.1, 0);
  expect(Math.max(...hours)).toBeCloseTo(21.1, 0);
  expect(dates[hours.indexOf(Math.max(...hours))]).toContain('June');
});

test.each(['bar', 'volume', 'modes'])('a new table is heard at once on a body: %s', (kind) => {
  const plain = defaultScene();
  plain.zones[0].layers[0].body = defaultBody(kind);
  const scene = withTable(plain, 'rain', { columns: COLUMNS }, DEFAULT_PLATE);
  const [dry, wet] = [0, 1].map((row) => {
    const { zones } = applyMappings(scene, (mapping) => amountAtRow(scene, mapping, row));
    return layerSound(zones[0].layers[0], true, SOLUTIONS).resonances[0].frequency;
  });
  expect(wet / dry).toBeGreaterThan(2);
});

test("a mapping to a zone's surface keeps the rest of the pen's", () => {
  const source = { kind: 'midi', channel: 1, controller: 1 };
  const mappings = [{ source, target: 'zone/surface/level', input: [0, 127], output: [-20, 0] }];
  const scene = parseScene({ ...defaultScene(), mappings });
  for (const surface of ['chalk', 'wood']) {
    const { zones } = applyMappings({ ...scene, pen: { ...scene.pen, surface } }, () => 0.5);
    expect(zones[0].surface).toEqual({ preset: surface, level: -10 });
  }
});
