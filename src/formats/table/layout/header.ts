// The names of the columns, from the rows above the data. Those may be comments, and may give units.

import { onlyWord } from '../names';
import { isMissing, readNumber } from '../cells/numbers';
import type { Remarks } from '../remarks';
import { extent, hasValue, type Row } from './rows';
import { isHeading, type Shape } from './shape';
import { isPeriodSeries } from './wide';

/** How many rows above the data may have a part in its heading. */
export const HEADING_ROWS = 6;

const UNIT_SIGN =
  /^[[(].*[\])]$|[°%‰µ/^²³]|[a-z]-[1-3]\b|^[kcmnhdMG]?([msglhVAWJNK]|Pa|Hz|Wh|bar)$|^[CF]$/;
const UNIT_WORD =
  onlyWord(`deg.*, pp[mbt]v?, (hour|day|month|year|count)s, (min|sec|second|met(er|re)|volt|knot|unit)s?,
  percent, celsius, kelvin, utc, gmt, ft, in, mi, nmi, kts?, mb, db, mag, yr, mo, dy, hr, mn, yyyy.*, ts, rn, avg,
  smp, tot, eur, usd`);
/** How a column is stored, such as "15s", "F6.2" or "float". */
const FORMAT =
  /^(\d*[sdnSDN]|[AIFE]\d+(\.\d+)?|(u?int|float)\d*|integer|double|real|number|numeric|string|str|text|char|date(time)?|bool(ean)?|long)$/;

const filled = ({ cells }: Row) => cells.filter((cell) => !isMissing(cell));

const isFormats = (row: Row) =>
  filled(row).length > 1 && filled(row).every((cell) => FORMAT.test(cell));

/** Most cells look like units. Or some do, and the names of the other columns have nothing under them. */
function isUnitsOf(row: Row, names: Row): boolean {
  const [cells, named] = [filled(row), names.cells.filter(Boolean)];
  const units = cells.filter((cell) => UNIT_SIGN.test(cell) || UNIT_WORD.test(cell.toLowerCase()));
  const hasGaps =
    named.length > cells.length &&
    (units.length > 0 || (row.cells[0] === '' && names.cells[0] !== ''));
  return named.length >= cells.length && (2 * units.length >= cells.length || hasGaps);
}

const tidied = (name: string) => name.replace(/,$/, '').replace(/^'(.+)'$/, '$1');

const withUnit = (name: string, unit = '') =>
  isMissing(unit) ? name : `${name} (${unit.replace(/^[[(](.*)[\])]$/, '$1')})`.trim();

/** A first row with values in it may still be the names: of years, or such as "2m temperature". */
function startsWithNames([first, second]: Row[], remarks: Remarks): boolean {
  if (!second) return false;
  const differs = (cell: string, i: number) =>
    second.kinds[i] === 'value' &&
    !isMissing(cell) &&
    (first.kinds[i] === 'word' ||
      (/^\d+\p{L}/u.test(cell) && readNumber(second.cells[i])?.suffix === ''));
  if (first.cells.some(differs)) return true;
  // pandas leaves the first name out, and numbers the others from 0.
  const hasOpenCorner = first.cells.every((cell, i) => cell === (i ? `${i - 1}` : ''));
  const answer = remarks.ask({
    topic: 'header',
    label: 'First row',
    why: 'The first row has numbers, so it may be data or the names of the columns.',
    choices: [
      ['names', 'Column names'],
      ['data', 'Data'],
    ],
    chosen: isPeriodSeries(first.cells) || hasOpenCorner ? 'names' : 'data',
  });
  return answer === 'names';
}

/** The rows that head the data, from the top down. `above` has no blank rows. */
function headingRows(above: Row[], shape: Shape): Row[] {
  const exact = (row: Row) => row.cells.length === shape.width || extent(row) === shape.width;
  const heads = (row: Row) =>
    (isHeading(row, shape) && !(row.comment && hasValue(row))) || isPeriodSeries(row.cells);
  const plain = above.findLastIndex((row) => !row.comment);
  const isPlain = plain >= 0 && heads(above[plain]);
  const commented = above.findLastIndex((row, i) => i > plain && heads(row) && exact(row));
  let last = isPlain && (exact(above[plain]) || commented < 0) ? plain : commented;
  if (last < 0) last = above.findLastIndex((row) => heads(row) && exact(row));
  if (last < 0) return [];
  const leadsOn = (row: Row, i: number) =>
    row.comment === above[last].comment && row.line + 1 === above[i + 1].line && heads(row);
  const first = above.findLastIndex((row, i) => i < last && !leadsOn(row, i)) + 1;
  return above.slice(first, last + 1);
}

/** A heading of two lines may break its names over both, or leave the short ones out of the lower. */
function namesIn({ cells, text }: Row, upper?: Row): string[] {
  const isBroken = cells[0] === '' && upper?.cells[0] === '';
  const names = cells.map((cell, i) => {
    const start = isBroken || !cell ? (upper?.cells[i] ?? '') : '';
    return tidied(`${start} ${cell}`.trim());
  });
  // "#" is also the name of a column that numbers the rows.
  if (/^"?#"?\s*[,;\t]/.test(text)) return names.with(0, '#');
  return names.with(0, names[0].replace(/^#|^(columns|fields|format)\s*:\s*/i, ''));
}

const describes = (row: Row, names: Row) => isFormats(row) || isUnitsOf(row, names);

/** The names, the rows of data that remain, and the lines that the names were taken from. */
export function readHeader(above: Row[], data: Row[], shape: Shape, remarks: Remarks) {
  const heading = headingRows(above, shape);
  if (heading.length === 0) {
    const named = startsWithNames(data, remarks);
    return { names: named ? data[0].cells : [], rows: data.slice(Number(named)), used: [] };
  }
  let top = heading.length - 1;
  while (
    top > 0 &&
    extent(heading[top - 1]) <= shape.width &&
    describes(heading[top], heading[top - 1])
  )
    top--;

  // Units and formats such as "15s" may have passed for data.
  const names = heading[top];
  const isExtra = (row: Row, next: Row) => {
    if (isFormats(row)) return !isFormats(next);
    const isDashes = shape.width > 1 && row.cells.every((cell) => /^(-*|null)$/.test(cell));
    return isDashes || (isHeading(row, shape) && isUnitsOf(row, names));
  };
  const start = data.findIndex((row, i) => i === data.length - 1 || !isExtra(row, data[i + 1]));
  const under = [...heading.slice(top + 1), ...data.slice(0, start)];
  const units = under.find((row) => !isFormats(row) && filled(row).length > 0);
  if (units) remarks.notes.push('Read the row under the names as their units.');
  if (under.some(isFormats)) remarks.notes.push('Left out the row of formats under the names.');

  const named = namesIn(names, heading[top - 1]).map((name, i) => withUnit(name, units?.cells[i]));
  return { names: named, rows: data.slice(start), used: heading.slice(top) };
}
