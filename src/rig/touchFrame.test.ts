import { expect, test } from 'vitest';
import { cornerFault, cornersAround, frameToTable, WHOLE_FRAME } from './touchFrame';

const SKEWED = [
  [0.2, 0.1],
  [0.7, 0.15],
  [0.9, 0.8],
  [0.1, 0.9],
];

const near = (x, y) => ({ x: expect.closeTo(x, 9), y: expect.closeTo(y, 9) });

test.for([
  ['skewed', SKEWED],
  ['turned', [...SKEWED.slice(1), SKEWED[0]]],
  ['face down', SKEWED.toReversed()],
])('a %s frame maps its marks to the corners, and their diagonals to the centre', ([, corners]) => {
  expect(cornerFault(corners)).toBeUndefined();
  expect(corners.map((spot) => frameToTable(corners, spot))).toMatchObject([
    near(0, 1),
    near(1, 1),
    near(1, 0),
    near(0, 0),
  ]);
  // The diagonals are y = x − 0.1 and y = 1.025 − 1.25x.
  expect(frameToTable(corners, [0.5, 0.4])).toMatchObject(near(0.5, 0.5));
});

test('the area scale is the determinant of the map’s derivative', () => {
  const step = 1e-6;
  const at = (dx, dy) => frameToTable(SKEWED, [0.3 + dx, 0.6 + dy]);
  const [o, a, b] = [at(0, 0), at(step, 0), at(0, step)];
  const area = Math.abs((a.x - o.x) * (b.y - o.y) - (a.y - o.y) * (b.x - o.x));
  expect(o.areaScale).toBeCloseTo(area / step ** 2, 4);
});

test('inset marks land at their inset', () => {
  const corners = cornersAround(SKEWED, 0.1);
  expect(frameToTable(corners, SKEWED[0])).toMatchObject(near(0.1, 0.9));
  expect(frameToTable(corners, SKEWED[2])).toMatchObject(near(0.9, 0.1));
});

test('corners that cross or coincide are refused', () => {
  const [a, b, c, d] = WHOLE_FRAME;
  expect(cornerFault([a, b, d, c])).toMatch('do not go round');
  expect(cornerFault([a, a, c, d])).toMatch('too close');
});
