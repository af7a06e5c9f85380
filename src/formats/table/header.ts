// The names of the columns, from the rows above the data. Those may be comments, and may give units.

import { isHeading, type Body } from './body';
import { isMissing, readNumber } from './numbers';
import type { Remarks } from './remarks';
import { extent, hasValue, type Row } from './rows';
import { isPeriodSeries } from './wide';

/** How many rows above the data may have a part in its heading. */
export const HEADING_ROWS = 6;

const UNIT =
  /^([[(].*[\])]|.*[°%‰µ/^²³].*|[a-z]+-[1-3]\b.*|[kcmnhdMG]?(m|s|g|l|V|A|W|J|N|K|Pa|Hz|Wh|bar)|deg\w*|pp[mbt]v?|(min|hour|day|month|year|sec|second|met(er|re)|volt|knot|unit|count)s?|percent|celsius|kelvin|utc|gmt|[CFh]|ft|in|mi|nmi|kt|mb|dB|mag|yr|mo|dy|hr|mn|yyyy.*|TS|RN|Avg|Smp|Tot)$/i;
/** How a column is stored, such as "15s", "F6.2" or "float". */
const FORMAT =
  /^(\d*[sdnSDN]|[AIFE]\d+(\.\d+)?|(u?int|float)\d*|integer|double|real|number|numeric|string|str|text|char|date(time)?|bool(ean)?|long)$/;

const filled = ({ cells }: Row) => cells.filter((cell) => !isMissing(cell));

const isFormats = (row: Row) =>
  filled(row).length > 1 && filled(row).every((cell) => FORMAT.test(cell));

/** Units stand under some of the names only, or most of them look like units. */
function isUnitsOf(row: Row, names: Row): boolean {
  const cells = filled(row);
  const hasGaps =
    extent(names) >= extent(row) &&
    filled(names).length > cells.length + Number(row.cells[0] === '');
  const units = cells.filter((cell) => UNIT.test(cell)).length;
  return filled(names).length >= cells.length && (2 * units >= cells.length || hasGaps);
}

const withUnit = (name: string, unit = '') =>
  isMissing(unit) ? name : `${name} (${unit.replace(/^[[(]|[\])]$/g, '')})`.trim();

/** A first row with values in it may still be the names: of years, or such as "2m temperature". */
function startsWithNames([first, second]: Row[], remarks: Remarks): boolean {
  if (!second) return false;
  const differs = (cell: string, i: number) =>
    second.kinds[i] === 'value' &&
    !isMissing(cell) &&
    (first.kinds[i] === 'word' ||
      (/^\d+\p{L}/u.test(cell) && readNumber(second.cells[i])?.suffix === ''));
  if (first.cells.some(differs) || isPeriodSeries(first.cells, 3)) return true;
  const answer = remarks.ask({
    topic: 'header',
    label: 'First row',
    why: 'The first row has numbers, so it may be data or the names of the columns.',
    choices: [
      ['names', 'Column names'],
      ['data', 'Data'],
    ],
    chosen: isPeriodSeries(first.cells) ? 'names' : 'data',
  });
  return answer === 'names';
}

/** The rows that head the data, from the top down. `above` has no blank rows. */
function headingRows(above: Row[], body: Body): Row[] {
  const exact = (row: Row) => row.cells.length === body.width || extent(row) === body.width;
  const heads = (row: Row) => isHeading(row, body) || isPeriodSeries(row.cells);
  const plain = above.findLastIndex((row) => !row.comment);
  const isPlain = plain >= 0 && heads(above[plain]);
  const commented = above.findLastIndex((row, i) => i > plain && heads(row) && exact(row));
  let last = isPlain && (exact(above[plain]) || commented < 0) ? plain : commented;
  if (last < 0) last = above.findLastIndex((row) => heads(row) && exact(row));
  if (last < 0) return [];
  const alike = (row: Row) => row.comment === above[last].comment && heads(row);
  const first = above.findLastIndex((row, i) => i < last && !alike(row)) + 1;
  return above.slice(first, last + 1);
}

/** The names, the rows of data that remain, and the lines that the names were taken from. */
export function readHeader(above: Row[], rows: Row[], body: Body, remarks: Remarks) {
  const heading = headingRows(above, body);
  const isExtra = (row: Row, next?: Row) =>
    filled(row).length === 0 || (isFormats(row) && next !== undefined && !isFormats(next));
  const names = isPeriodSeries(rows[0].cells, 3) || heading.length === 0;
  if (names) {
    const named = startsWithNames(rows, remarks);
    return { names: named ? rows[0].cells : [], rows: rows.slice(Number(named)), used: [] };
  }
  const skipped = Number(rows.length > 1 && body.width > 1 && isExtra(rows[0], rows[1]));
  if (skipped && hasValue(rows[0]))
    remarks.notes.push('Left out the row of formats under the names.');

  let top = heading.length - 1;
  const describes = (row: Row, over: Row) => isFormats(row) || isUnitsOf(row, over);
  while (top > 0 && describes(heading[top], heading[top - 1])) top--;
  const units = heading.slice(top + 1).find((row) => !isFormats(row));
  if (units) remarks.notes.push('Read the row under the names as their units.');
  // A heading of two rows leaves a name out of the lower one where it has only one line.
  const upper = heading[top - 1]?.cells ?? [];
  const { cells, comment } = heading[top];
  const named = cells.map((cell, i) => withUnit(cell || upper[i] || '', units?.cells[i]));
  if (comment) named[0] = named[0].replace(/^(columns|fields|format)\s*:\s*/i, '') || comment;
  return { names: named, rows: rows.slice(skipped), used: heading.slice(top) };
}
