import { describe, expect, it } from 'vitest';
import { beam } from './beam';
import { EDGE_CONDITIONS } from './plate';

const POINTS = 20_000;
const integrate = (f) => {
  let sum = 0;
  for (let i = 0; i < POINTS; i++) sum += f((i + 0.5) / POINTS);
  return sum / POINTS;
};
const STEP = 1e-5;
const slope = (shape, x) => (shape.at(x + STEP) - shape.at(x - STEP)) / (2 * STEP);
const curvature = (shape, x) =>
  (shape.at(x + STEP) - 2 * shape.at(x) + shape.at(x - STEP)) / STEP ** 2;
const pairs = EDGE_CONDITIONS.flatMap((start) => EDGE_CONDITIONS.map((end) => [start, end]));

describe('beam functions', () => {
  it.each([
    ['clamped', 'free', 0, [1.87510407, 4.69409113, 7.85475744]],
    ['clamped', 'clamped', 0, [4.73004074, 7.85320462, 10.9956078]],
    ['free', 'free', 2, [4.73004074, 7.85320462, 10.9956078]],
    ['hinged', 'clamped', 0, [3.92660231, 7.06858275, 10.21017612]],
    ['free', 'hinged', 1, [3.92660231, 7.06858275, 10.21017612]],
  ])('%s–%s has the textbook wave numbers', (start, end, rigidCount, expected) => {
    expected.forEach((lambda, i) => {
      expect(Math.PI * beam(start, end)(rigidCount + i).g4 ** 0.25).toBeCloseTo(lambda, 6);
    });
  });

  it.each(pairs)('%s–%s is orthonormal, and G, H and J match quadrature', (start, end) => {
    for (const order of [0, 1, 2, 5, 13, 60]) {
      const [shape, next] = [beam(start, end)(order), beam(start, end)(order + 1)];
      expect(integrate((x) => shape.at(x) ** 2)).toBeCloseTo(1, 4);
      expect(integrate((x) => shape.at(x) * next.at(x))).toBeCloseTo(0, 4);
      const near = (value, exact) => expect((value - exact) / (1 + exact)).toBeCloseTo(0, 3);
      near(integrate((x) => curvature(shape, x) ** 2) / Math.PI ** 4, shape.g4);
      near(integrate((x) => -shape.at(x) * curvature(shape, x)) / Math.PI ** 2, shape.h);
      near(integrate((x) => slope(shape, x) ** 2) / Math.PI ** 2, shape.j);
    }
  });

  it.each(pairs)('%s–%s meets its end conditions up to order 500', (start, end) => {
    for (const order of [2, 12, 500]) {
      const shape = beam(start, end)(order);
      for (const [condition, x] of [
        [start, 0],
        [end, 1],
      ]) {
        expect(Math.abs(shape.at(x))).toBeCloseTo(condition === 'free' ? 2 : 0, 6);
        if (condition === 'clamped') expect(slope(shape, x) / order).toBeCloseTo(0, 2);
      }
    }
  });
});
