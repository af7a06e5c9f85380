// The ideal bar, clamped at both ends, of DiFilippo and Pai (2000).

import { beam } from './beam';

export interface BarPartial {
  /** Half waves along the bar: 1 for the fundamental. */
  order: number;
  /** Over the fundamental's frequency. */
  ratio: number;
  /** The shape, with mean square 1, from 0 to 1 along the bar. */
  at(x: number): number;
}

/** Frequency goes with the square of the roots of cos λ · cosh λ = 1. */
export function barPartials(count: number): BarPartial[] {
  const clamped = beam('clamped', 'clamped');
  return Array.from({ length: count }, (_, rank) => {
    const { index, g4, at } = clamped(rank);
    return { order: index, ratio: Math.sqrt(g4 / clamped(0).g4), at };
  });
}
