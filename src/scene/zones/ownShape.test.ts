import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ellipse } from '../../geometry/figures';
import { rectangle, signedArea } from '../../geometry/polygon';
import { allEdges, TABLE_SIZE } from '../../plate/plate';
import { DEFAULT_PLATE, parseScene } from '../scene';
import { ownShapeProblem, withOwnShape, withOwnShapes } from './ownShape';
import { moved, onTable } from './reshape';

const LARGE = { length: 1.6, width: 0.8 };
const BOX = rectangle([0.1, 0.25], [0.38, 0.5]);
const TRIANGLE = BOX.slice(0, 3);
const BOW_TIE = [BOX[0], BOX[2], BOX[1], BOX[3]];

const sceneOf = (polygon, plate = DEFAULT_PLATE, ownShape = true) =>
  parseScene({
    version: 1,
    zones: [{ id: 'a', polygon, ownShape, layers: [{ models: [plate] }] }],
  });
const zoneOf = (...args) => sceneOf(...args).zones[0];
const plateOf = (zone) => zone.layers[0].models[0];
const reshaped = (zone, polygon) => withOwnShape({ ...zone, polygon }, LARGE);

test('an upright rectangle gives its size on the table and no outline, even with spare corners', () => {
  for (const polygon of [BOX, BOX.toReversed(), BOX.toSpliced(1, 0, [0.2, 0.25])]) {
    const plate = plateOf(withOwnShape(zoneOf(polygon), LARGE));
    expect(plate).toEqual({ ...DEFAULT_PLATE, length: 0.448, width: 0.2 });
  }
});

test('a round zone gives a disc with its area, wherever it is moved', () => {
  const disc = ellipse({ left: 0.1, bottom: 0.1, width: 0.125, height: 0.25 }).map(onTable);
  const zone = withOwnShape(zoneOf(disc), LARGE);
  expect(plateOf(zone)).toMatchObject({ length: 0.2, width: 0.2, solver: 'mindlin' });
  expect(signedArea(plateOf(zone).outline)).toBeCloseTo(Math.PI / 4, 2);
  const shift = fc.double({ min: -1, max: 1, noNaN: true });
  fc.assert(
    fc.property(shift, shift, (dx, dy) => {
      expect(reshaped(zone, moved(disc, [dx, dy])).layers).toBe(zone.layers);
    }),
    { seed: 1 },
  );
});

test('a zone without the flag is left alone', () => {
  const scene = sceneOf(TRIANGLE, DEFAULT_PLATE, false);
  expect(withOwnShapes(scene, LARGE)).toBe(scene);
  expect(plateOf(scene.zones[0])).toEqual(DEFAULT_PLATE);
});

test('a written zone gets its outline, and keeps its sizes or takes those on A2', () => {
  const outline = rectangle([0, 0], [1, 1]).slice(0, 3);
  expect(plateOf(zoneOf(TRIANGLE))).toMatchObject({ outline, length: 0.3, width: 0.2 });
  const bare = plateOf(zoneOf(TRIANGLE, { material: 'brass', thickness: 0.002 }));
  expect(bare).toMatchObject({ outline, length: 0.16632, width: 0.105, solver: 'mindlin' });
  expect(() => zoneOf(TRIANGLE, { material: 'brass', thickness: 0.002 }, false)).toThrow(
    'zones[0].layers[0].models[0].length is missing',
  );
  expect(() =>
    zoneOf([
      [0, 0],
      [2, 0],
      [1, 1],
    ]),
  ).toThrow('zones[0].polygon[1][0] must be at most 1');
});

test('a written zone that crosses itself is refused, unless it has a whole plate to sound as', () => {
  expect(plateOf(zoneOf(BOW_TIE))).toEqual(DEFAULT_PLATE);
  expect(() => zoneOf(BOW_TIE, { material: 'brass', thickness: 0.002 })).toThrow(
    'zones[0].polygon crosses or touches itself near (0.24, 0.375).',
  );
});

test('a plate stays held as it was, from rectangle to outline and back', () => {
  const edges = { ...allEdges('clamped'), top: 'free' };
  const cut = reshaped(zoneOf(BOX, { ...DEFAULT_PLATE, edges }), TRIANGLE);
  expect(plateOf(cut).rim).toBe('clamped');
  expect(plateOf(reshaped(cut, BOX)).edges).toEqual(edges);
  const hinged = reshaped(zoneOf(TRIANGLE, { ...plateOf(cut), rim: 'hinged' }), BOX);
  expect([plateOf(hinged).edges, plateOf(hinged).rim]).toEqual([allEdges('hinged'), undefined]);
});

test.each([
  ['crosses itself', BOW_TIE, {}, 'outline'],
  [
    'is a sliver',
    [
      [0, 0],
      [1, 1],
      [0.5, 0.501],
    ],
    {},
    'outline',
  ],
  ['leaves a support outside', TRIANGLE, { supports: [[0.1, 0.9]] }, 'supports'],
  ['cuts through a hole', TRIANGLE, { holes: [rectangle([0.4, 0.4], [0.6, 0.6])] }, 'holes'],
])('a zone that %s keeps its last good plate', (_, polygon, parts, field) => {
  const good = withOwnShape(zoneOf(BOX, { ...DEFAULT_PLATE, solver: 'mindlin', ...parts }), LARGE);
  const bad = reshaped(good, polygon);
  expect(bad.layers).toBe(good.layers);
  expect(ownShapeProblem(bad).path[0]).toBe(field);
});

test('whatever the polygon and the table, the saved scene opens as it was', () => {
  const share = fc.oneof(
    fc.integer({ min: 0, max: 4 }).map((n) => n / 4),
    fc.double({ min: 0, max: 1, noNaN: true }),
    fc.double({ min: 0.5, max: 0.5001, noNaN: true }),
  );
  const polygon = fc.array(fc.tuple(share, share), { minLength: 3, maxLength: 6 });
  const table = fc.constantFrom(TABLE_SIZE, LARGE, { length: 0.1, width: 3 });
  const start = sceneOf(TRIANGLE, { ...DEFAULT_PLATE, solver: 'mindlin', supports: [[0.6, 0.4]] });
  let followed = 0;
  fc.assert(
    fc.property(polygon, table, (polygon, table) => {
      const zone = withOwnShape({ ...start.zones[0], polygon }, table);
      if (zone.layers !== start.zones[0].layers) followed++;
      const saved = JSON.parse(JSON.stringify({ ...start, zones: [zone] }));
      expect(parseScene(saved)).toEqual(saved);
    }),
    { seed: 1, numRuns: 500 },
  );
  expect(followed).toBeGreaterThan(20);
});
