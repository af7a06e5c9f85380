import { expect, test } from 'vitest';
import { seededRandom, TAU } from '../dsp/math';
import { shapeProblem } from '../plate/shape';
import { betweenBoxes, ellipse, regularPolygon, UNIT_BOX } from './figures';
import { boundsOf, contains, rectangle } from './polygon';
import { areaOf, covers, mapRegion } from './region';
import { repairRegion } from './repair';

const box = (left, bottom, right, top) => rectangle([left, bottom], [right, top]);
const SQUARE = box(0, 0, 10, 10);
const pairs = (...numbers) => numbers.flatMap((x, i) => (i % 2 ? [] : [[x, numbers[i + 1]]]));
const star = [0, 2, 4, 1, 3].map((i) => [Math.cos((TAU * i) / 5), Math.sin((TAU * i) / 5)]);

/** As a plate would store it: in its box, to six digits. */
function problemOf(region) {
  const inBox = mapRegion(region, betweenBoxes(boundsOf(region.outline), UNIT_BOX));
  return shapeProblem(mapRegion(inBox, (point) => point.map((v) => Number(v.toFixed(6)))));
}

test('a valid region comes back untouched', () => {
  const region = { outline: ellipse(), holes: [box(0.4, 0.4, 0.6, 0.6)] };
  expect(repairRegion(region).region).toBe(region);
  expect(repairRegion(region).changes).toEqual([]);
});

test.each([
  ['a bow tie', pairs(0, 0, 9, 6, 9, -6, 0, 0, -3, 2, -3, -2), [], 54, 0, /2 separate pieces/],
  ['a pentagram', star, [], 1.12257, 0, /crossed/],
  ['a hole across the rim', SQUARE, [box(8, 4, 12, 6)], 96, 0, /reached the rim/],
  ['a hole that touches the rim', SQUARE, [pairs(10, 5, 8, 6, 8, 4)], 98, 0, /reached the rim/],
  ['a hole outside', SQUARE, [box(11, 4, 12, 6), box(1, 1, 2, 2)], 99, 1, /outside/],
  ['a hole far outside', SQUARE, [box(1e20, 4, 2e20, 6)], 100, 0, /outside/],
  ['overlapping holes', SQUARE, [box(2, 2, 5, 5), box(4, 4, 7, 7).reverse()], 83, 1, /joined/],
  ['holes corner to corner', SQUARE, [box(2, 2, 4, 4), box(4, 4, 6, 6)], 92, 1, /joined/],
  ['a hole in a hole', SQUARE, [box(2, 2, 8, 8), box(4, 4, 6, 6)], 64, 1, /joined/],
  ['a slot right through', SQUARE, [box(3, -1, 4, 11)], 60, 0, /2 separate pieces/],
  ['a hole of two corners', SQUARE, [pairs(1, 1, 2, 2)], 100, 0, /without area/],
  ['a spike', pairs(0, 0, 10, 0, 15, 0, 10, 0, 10, 10, 0, 10), [], 100, 0, /untangled/],
])('repairs %s', (_, outline, holes, area, holeCount, told) => {
  const { region, changes } = repairRegion({ outline, holes });
  expect(areaOf(region) / area).toBeCloseTo(1, 3);
  expect(region.holes).toHaveLength(holeCount);
  expect(changes.join(' ')).toMatch(told);
  expect(problemOf(region)).toBeUndefined();
});

test('says why there is no repair', () => {
  const random = seededRandom(1);
  const scribble = Array.from({ length: 5000 }, () => [random(), random()]);
  const why = (outline, ...holes) => repairRegion({ outline, holes }).problem;
  expect(why(pairs(0, 0, 1, 1, 2, 2))).toMatch(/no area/);
  expect(why([])).toMatch(/no area/);
  expect(why(SQUARE, box(-1, -1, 11, 11))).toMatch(/leave nothing/);
  expect(why(pairs(0, 0, 1, NaN, 2, 0))).toMatch(/not a number/);
  expect(why(scribble)).toMatch(/too often/);
  expect(why(regularPolygon(100_001))).toMatch(/100001 corners/);
});

test('keeps to the limits on corners and holes', () => {
  const holes = [1, 2, 3, 4].map((i) => box(0.15 * i, 0.4, 0.17 * i, 0.5));
  const given = { outline: regularPolygon(30_000), holes };
  const { region, changes } = repairRegion(given, { corners: 300, holes: 2 });
  expect(region.outline.length).toBeLessThanOrEqual(300);
  expect(areaOf(region)).toBeCloseTo(Math.PI / 4 - 0.008 - 0.006, 3);
  expect(changes.join(' ')).toMatch(/30016 corners.*Of 4 holes, the 2 largest/);
});

test('random polygons become valid regions that keep clear of every hole', () => {
  let repaired = 0;
  for (let seed = 0; seed < 400; seed++) {
    const random = seededRandom(seed);
    // On a coarse grid, corners coincide and sides run along each other.
    const value = seed % 2 ? random : () => Math.floor(6 * random()) / 5;
    const ring = (most) =>
      Array.from({ length: 3 + Math.floor(most * random()) }, () => [value(), value()]);
    const given = { outline: ring(25), holes: Array.from({ length: seed % 3 }, () => ring(3)) };
    const { region, problem } = repairRegion(given);
    if (problem) {
      expect(problem, `seed ${seed}`).toMatch(/no area|leave nothing/);
      continue;
    }
    repaired++;
    expect(problemOf(region)?.message ?? 'sliver', `seed ${seed}`).toMatch(/sliver/);
    for (let i = 0; i < 20; i++) {
      const point = [random(), random()];
      if (!covers(region, point)) continue;
      expect(
        given.holes.some((hole) => contains(hole, point)),
        `seed ${seed}`,
      ).toBe(false);
    }
  }
  expect(repaired).toBeGreaterThan(380);
});
