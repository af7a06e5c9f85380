// The input range and the curve that let a column's rows sound apart, even with outliers among them.
// Each value counts once, so that many dry days do not make every shower an outlier.

import { distinctNumbers, numbersIn, rangeOf, type Column } from '../../formats/table/columns';
import type { Mapping } from './mappingSchema';

type Range = [number, number];

/** A value is an outlier beyond this many median deviations, which is over five standard ones. */
const FENCE = 8;
/** The usual values are squeezed if they get less than this share of the range. */
const LEAST_SHARE = 1 / 4;
/** Outliers sound this far beyond the usual values, as a share of those values' range. */
const HEADROOM = 0.25;

const median = (sorted: number[]) =>
  (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;

/** The range of all but the outliers. At most a quarter of the values on each side count as such. */
function usualRange(sorted: number[]): Range {
  const middle = median(sorted);
  const reach =
    FENCE * median(sorted.map((value) => Math.abs(value - middle)).sort((a, b) => a - b));
  const spare = Math.max(1, Math.floor(sorted.length / 4));
  const low = Math.min(
    sorted.findIndex((value) => value >= middle - reach),
    spare,
  );
  const high = Math.max(
    sorted.findLastIndex((value) => value <= middle + reach),
    sorted.length - 1 - spare,
  );
  return [sorted[low], sorted[high]];
}

function isSqueezed(sorted: number[]): boolean {
  const [low, high] = usualRange(sorted);
  // Of three values, two are often near each other by chance.
  const share = sorted.length > 3 ? LEAST_SHARE : LEAST_SHARE / 10;
  return sorted.length > 2 && high - low < share * (sorted[sorted.length - 1] - sorted[0]);
}

/** Logarithmic for values that are spread by their ratios, as the sizes of towns are. */
export function fittingCurve(column: Column): Mapping['curve'] {
  const sorted = distinctNumbers(column);
  return sorted[0] > 0 && isSqueezed(sorted) && !isSqueezed(sorted.map(Math.log))
    ? 'log'
    : 'linear';
}

/** The column's whole range, less the outliers that would squeeze the rest under this curve. */
export function fittingRange(column: Column, curve: Mapping['curve']): Range {
  const [sorted, [least, most]] = [distinctNumbers(column), rangeOf(column)];
  if (!isSqueezed(curve === 'log' && least > 0 ? sorted.map(Math.log) : sorted))
    return [least, most];
  const [low, high] = usualRange(sorted);
  // A value that many rows have is no outlier.
  const numbers = numbersIn(column);
  if (
    numbers.filter((value) => value < low || value > high).length > Math.max(1, numbers.length / 3)
  )
    return [least, most];
  const room = HEADROOM * (high - low);
  const rounded = (value: number) => Number(value.toPrecision(10));
  return [Math.max(least, rounded(low - room)), Math.min(most, rounded(high + room))];
}

/** A sentence on the rows whose values lie outside a mapping's input range, if there are any. */
export function outlierNote(column: Column, input: Range): string | undefined {
  const [low, high] = input.toSorted((a, b) => a - b);
  const count = numbersIn(column).filter((value) => value < low || value > high).length;
  if (count === 0) return undefined;
  return count === 1
    ? 'One value lies outside the input range, and sounds like its nearer end.'
    : `${count} values lie outside the input range, and sound like its nearer end.`;
}
