// Statistics offices and instruments put lines such as "Unit; %" between the names and the data. Those
// are as wide as the data, but they start with a word where the data starts with a date.

import { readDate } from '../cells/dates';
import { PLAIN_NUMBER } from '../cells/numbers';
import { orderliness } from '../steps';
import { extent, hasValue, isBlank, type Row } from './rows';
import { isHeading, shapeOf, type Shape } from './shape';
import { isPeriod } from './wide';

export const METADATA_KEY =
  /:$|^(source|title|station|description|author|operator|created|updated|notes?|quelle|titel|data source|units?|einheit|frequency|ticker|comments?|kommentar|stand vom|(last|next) .*)$/i;

/** The first row from which on all start with a value, apart from a few summaries at the end. */
function firstKeyed(rows: Row[], start: number): number {
  const last = rows.findLastIndex(({ kinds }) => kinds[0] === 'value');
  const word = rows.findLastIndex((row, i) => i < last && !row.comment && row.kinds[0] === 'word');
  const isAllAbove = rows
    .slice(start, Math.max(start, word))
    .every(({ kinds }) => kinds[0] !== 'value');
  return isAllAbove && word >= 0 && rows.length - last < 4 ? word + 1 : -1;
}

/** Where the data of the table that starts at `start` and ends with `rows` begins, if metadata is above it. */
export function belowMetadata(
  rows: Row[],
  start: number,
): (Shape & { start: number; names?: Row }) | undefined {
  const first = firstKeyed(rows, start);
  if (first < 0) return undefined;
  const data = rows.slice(first).filter(({ kinds, comment }) => kinds[0] === 'value' && !comment);
  const shape = shapeOf(data);
  const last = rows[first - 1];
  // Between spaces, a heading's cells are not known yet.
  const isSeparated = shape.width > 1 && /[,;\t]/.test(rows[first].text);
  if (data.length < 2 || rows[first] !== data[0] || !isSeparated) return undefined;
  if (isHeading(last, shape) && !METADATA_KEY.test(last.cells[0])) return undefined;

  const isOutside = (row: Row) =>
    isBlank(row) || row.comment !== '' || row.cells.length > shape.width + 1;
  const block = rows.slice(rows.findLastIndex((row, i) => i < first && isOutside(row)) + 1, first);
  const keys = data.slice(0, 200).map(({ cells }) => cells[0]);
  const areDates =
    keys[0] !== keys.at(-1) &&
    keys.every((key) => isPeriod(key) || (!PLAIN_NUMBER.test(key) && readDate(key)));
  // "control" above the doses 10, 20 and 50 is data, so other numbers need more than rows with values.
  const areSteps =
    keys.length > 2 &&
    orderliness(keys.map(Number)) === 1 &&
    block.filter((row) => !hasValue(row)).length > 1;
  const isMetadata = (row: Row) => row.kinds.filter((kind) => kind === 'value').length < 2;
  if (block.length < 2 || !block.every(isMetadata) || !(areDates || areSteps)) return undefined;
  const names = block.find((row) => isHeading(row, shape) && extent(row) >= extent(data[0]));
  return names && { ...shape, start: first, names };
}
