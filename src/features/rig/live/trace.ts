import { clamp } from '../../../dsp/math';

/** For an svg that is stretched over its box. */
export const UNIT_BOX = { viewBox: '0 0 100 100', preserveAspectRatio: 'none' };

/** The points of a polyline across `UNIT_BOX`, with `low` at the bottom and `high` at the top. */
export function trace(values: number[], low: number, high: number): string {
  const point = (value: number, i: number) => {
    const y = 100 * clamp((high - value) / (high - low), 0, 1);
    return `${((100 * i) / (values.length - 1)).toFixed(2)},${y.toFixed(1)}`;
  };
  return values.map(point).join(' ');
}

/** The same, closed along the bottom. */
export const filled = (points: string) => `0,100 ${points} 100,100`;
