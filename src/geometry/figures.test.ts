import { expect, test } from 'vitest';
import { ellipse, regularAspect, regularPolygon } from './figures';
import { boundsOf, sidesOf, signedArea } from './polygon';

test('an ellipse fills its box, and has the area π·a·b within 0.1 %', () => {
  const box = { left: 2, bottom: -1, width: 6, height: 4 };
  expect(boundsOf(ellipse(box))).toEqual(box);
  expect(signedArea(ellipse(box)) / (Math.PI * 3 * 2)).toBeCloseTo(0.9995, 3);
});

test.each([3, 4, 5, 6, 11])('a regular polygon has %i equal sides, one at the bottom', (count) => {
  const corners = regularPolygon(count, {
    left: 0,
    bottom: 0,
    width: regularAspect(count),
    height: 1,
  });
  const lengths = sidesOf(corners).map(([[ax, ay], [bx, by]]) => Math.hypot(bx - ax, by - ay));
  expect(lengths).toHaveLength(count);
  for (const length of lengths) expect(length).toBeCloseTo(lengths[0], 12);
  expect(corners.filter(([, y]) => y < 1e-12)).toHaveLength(2);
  expect(signedArea(corners)).toBeGreaterThan(0);
});
