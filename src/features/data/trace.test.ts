import { expect, test } from 'vitest';
import { tracePath } from './trace';

test('breaks the line at an empty cell', () => {
  expect(tracePath({ name: 'a', values: [0, 1, null, 2] }).match(/M/g)).toHaveLength(2);
});

test('keeps one spike among many rows, in a path of bounded length', () => {
  const values = Array.from({ length: 100_000 }, (_, row) => Number(row === 54_321));
  const path = tracePath({ name: 'a', values });
  expect(path.match(/V0\.000/g)).toHaveLength(1);
  expect(path.match(/H/g)).toHaveLength(1000);
});
