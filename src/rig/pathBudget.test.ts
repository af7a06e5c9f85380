import { expect, test } from 'vitest';
import { withinBudget } from './pathBudget';

const decay = (gain) => Float32Array.from({ length: 8192 }, (_, i) => gain * Math.exp(-i / 2000));

test('a small rig keeps its paths whole', () => {
  expect(withinBudget([decay(1), decay(0.01)])).toEqual([decay(1), decay(0.01)]);
});

test('in a large rig, faint paths give way to strong ones', () => {
  const paths = withinBudget(Array.from({ length: 42 }, (_, i) => decay(i < 30 ? 1 : 0.1)));
  expect(paths.reduce((sum, path) => sum + path.length, 0)).toBeLessThanOrEqual(42 * 4096);
  expect(paths[0].length).toBeGreaterThan(4096);
  // 20 dB is 2000·ln 10 taps of this decay.
  expect(Math.abs(paths[0].length - paths[41].length - 4605)).toBeLessThan(256);
  expect(paths[0].subarray(0, 4096)).toEqual(decay(1).subarray(0, 4096));
});
