import { expect, it } from 'vitest';
import { rangeFitter, steadyRange } from './ranges';

it('rounds outwards, and never to an empty range', () => {
  expect(steadyRange({ low: -23, high: 41, step: 10 })).toEqual([-30, 50]);
  expect(steadyRange({ low: 2, high: 2, step: 1 })).toEqual([2, 3]);
});

it('stays put while the data waver around a step, and follows once they have left', () => {
  const fit = rangeFitter();
  const tops = [39, 41, 39, 41, 31, 29].map((high) => fit('y', { low: 0, high, step: 10 })[1]);
  expect(tops).toEqual([40, 50, 50, 50, 50, 30]);
});
