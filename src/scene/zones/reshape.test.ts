import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  boundsOf,
  contains,
  crossings,
  distanceToSegment,
  rectangle,
  simplify,
} from '../../geometry/polygon';
import { TABLE_SIZE } from '../../plate/plate';
import { enclosesSomething, moved, snapPoint, squared, stretched } from './reshape';

const BOX = rectangle([0.2, 0.2], [0.4, 0.5]);
const LARGE = { length: 1.6, width: 0.8 };
// prettier-ignore
const U = [[0, 0], [0.9, 0], [0.9, 0.9], [0.6, 0.9], [0.6, 0.3], [0.3, 0.3], [0.3, 0.9], [0, 0.9]];

test('a point snaps to a corner before a side, to a side, and to the table’s edge', () => {
  const snap = (point) => snapPoint(point, [BOX], 0.01, TABLE_SIZE);
  expect(snap([0.401, 0.49])).toEqual([0.4, 0.5]);
  expect(snap([0.41, 0.33])).toEqual([0.4, 0.33]);
  expect(snap([0.99, 0.01])).toEqual([1, 0]);
  expect(snap([1.3, 0.6])).toEqual([1, 0.6]);
  expect(snapPoint([0.401, 0.49], [BOX], 0, TABLE_SIZE)).toEqual([0.401, 0.49]);
});

test('reach is a distance on the table, not a share of each side', () => {
  // 0.02 is 11.9 mm along the table and 8.4 mm across it.
  expect(snapPoint([0.42, 0.3], [BOX], 0.01, TABLE_SIZE)).toEqual([0.42, 0.3]);
  expect(snapPoint([0.3, 0.52], [BOX], 0.01, TABLE_SIZE)).toEqual([0.3, 0.5]);
  expect(snapPoint([0.3, 0.52], [BOX], 0.01, LARGE)).toEqual([0.3, 0.52]);
});

test('a square is square on the table, and a stretched outline stays on it', () => {
  // 320 mm to the left and 400 mm up leave room for 320 mm each way.
  expect(squared([0.5, 0.25], [0.3, 0.75], LARGE)).toEqual([0.3, 0.65]);
  expect(stretched(BOX, { left: 0.2, bottom: 0.2, width: 0.9, height: 0.1 })).toEqual(
    rectangle([0.1, 0.2], [1, 0.3]),
  );
});

test('a moved outline keeps its shape and stays on the table', () => {
  const shift = fc.double({ min: -2, max: 2, noNaN: true });
  fc.assert(
    fc.property(shift, shift, (dx, dy) => {
      const { left, bottom, width, height } = boundsOf(moved(BOX, [dx, dy]));
      expect(width).toBeCloseTo(0.2, 4);
      expect(height).toBeCloseTo(0.3, 4);
      expect(left).toBeCloseTo(Math.min(Math.max(0.2 + dx, 0), 0.8), 4);
      expect(bottom).toBeCloseTo(Math.min(Math.max(0.2 + dy, 0), 0.7), 4);
    }),
    { seed: 1 },
  );
});

test('a moved outline butts against a neighbour', () => {
  const neighbour = rectangle([0.7, 0.25], [0.9, 0.9]);
  expect(
    moved(BOX, [0.29, 0.04], { neighbours: [neighbour], reach: 0.01, table: TABLE_SIZE }),
  ).toEqual(rectangle([0.5, 0.25], [0.7, 0.55]));
});

test('a simplified stroke has few points, and strays no further than the tolerance', () => {
  const stroke = Array.from({ length: 2001 }, (_, i) => {
    const angle = (2 * Math.PI * i) / 2000;
    const radius = 0.3 + 0.1 * Math.cos(3 * angle);
    return [0.5 + radius * Math.cos(angle), 0.5 + radius * Math.sin(angle)];
  });
  const few = simplify(stroke, 0.003);
  expect(few.length).toBeLessThan(50);
  const stray = (point) =>
    Math.min(...few.slice(1).map((to, i) => distanceToSegment(few[i], to, point)));
  expect(Math.max(...stroke.map(stray))).toBeLessThanOrEqual(0.003);
});

test('a concave outline leaves its notch out', () => {
  expect(crossings(U, 0.5)).toEqual([0, 0.3, 0.6, 0.9]);
  expect([0.1, 0.45, 0.8].map((x) => contains(U, [x, 0.5]))).toEqual([true, false, true]);
});

test('dots and lines enclose nothing, but a figure 8 does', () => {
  expect(enclosesSomething(rectangle([0.3, 0.3], [0.3, 0.3]), TABLE_SIZE)).toBe(false);
  expect(
    enclosesSomething(
      [
        [0.5, 0.5],
        [0.1, 0.1],
        [0.9, 0.9],
      ],
      TABLE_SIZE,
    ),
  ).toBe(false);
  expect(
    enclosesSomething(
      [
        [0, 0],
        [1, 1],
        [1, 0],
        [0, 1],
      ],
      TABLE_SIZE,
    ),
  ).toBe(true);
});
