import fc from 'fast-check';
import { expect, test } from 'vitest';
import { defaultScene, parseScene } from '../scene';
import { defaultBox, fittedBox, movedBox, scaledBox } from './pictureBox';

test('a picture fits the middle of the table undistorted, and a stored one that of A2', () => {
  const square = fittedBox(1, { length: 1.6, width: 0.8 });
  expect(square).toEqual({ left: 0.25, bottom: 0, width: 0.5, height: 1 });
  // 594 × 297 mm on 594 × 420 mm.
  expect(defaultBox(2)).toEqual({ left: 0, bottom: 0.146429, width: 1, height: 0.707143 });
  expect(scaledBox(square, 0.5, [0.75, 1])).toEqual({
    left: 0.5,
    bottom: 0.5,
    width: 0.25,
    height: 0.5,
  });
});

test('however it is moved and scaled, some of it stays on the table, and the scene opens', () => {
  const between = (min, max) => fc.double({ min, max, noNaN: true });
  const factor = between(-12, 12).map(Math.exp);
  fc.assert(
    fc.property(factor, factor, between(-200, 200), between(-2, 2), (aspect, scale, dx, dy) => {
      const box = movedBox(scaledBox(defaultBox(aspect), scale), [dx, dy]);
      expect(Math.min(1 - box.left, box.left + box.width)).toBeGreaterThan(0);
      expect(Math.min(1 - box.bottom, box.bottom + box.height)).toBeGreaterThan(0);
      expect(parseScene({ ...defaultScene(), backgroundBox: box }).backgroundBox).toEqual(box);
    }),
    { seed: 1 },
  );
});
