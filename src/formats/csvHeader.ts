// Finds the table among a file's rows: below any title, and above any footnote.

import { isMissing, readNumber } from './csvNumbers';
import type { CsvOptions, Remarks } from './csvOptions';
import { commonest } from './csvRows';
import { InputError, quoted } from './errors';

const MAX_TITLE_ROWS = 100;

/** Spreadsheets pad every row to the widest, so a row ends at its last filled cell. */
export const extent = (row: string[]) => row.findLastIndex((cell) => cell !== '') + 1;

const isNumber = (cell = '') => readNumber(cell) !== undefined;
const isWord = (cell = '') => !isMissing(cell) && !isNumber(cell);
const isWords = (row: string[] = []) => row.some(isWord) && !row.some(isNumber);

function titleLength(rows: string[][], width: number): number {
  const filled = rows.slice(0, MAX_TITLE_ROWS).filter(extent);
  const first = filled.findIndex((row, i) => {
    const [next, afterNext] = [filled[i + 1], filled[i + 2]];
    if (width === 1) return !isWords(next);
    if (extent(row) < 2 || (/^#./.test(row[0]) && isWords(next))) return false;
    if (isWords(next) && afterNext && extent(next) > extent(row)) return false;
    return (
      extent(row) > width / 2 || (isWords(row) && !isWords(next) && extent(next ?? []) >= width)
    );
  });
  return rows.indexOf(filled[Math.max(first, 0)]);
}

function isHeader(row: string[], numeric: number[], options: CsvOptions, { doubts }: Remarks) {
  const cells = numeric.map((column) => row[column] ?? '');
  const bare = (cell: string) => isMissing(cell) || readNumber(cell)?.unit === '';
  if (!cells.some(isNumber) || !cells.every(bare)) return true;
  const years = cells.every((cell, i) => /^(19|20)\d\d$/.test(cell) && cell > (cells[i - 1] ?? ''));
  const chosen = options.header ?? (years && cells.length > 1 ? 'names' : 'data');
  const why = 'The first row has numbers, so it may be data or the names of the columns.';
  doubts.push({ option: 'header', chosen, why });
  return chosen === 'names';
}

/** A dash stands for no unit. */
const isUnits = (row: string[], numeric: number[]) =>
  (isWords(row) && numeric.some((i) => isWord(row[i]))) ||
  (row.length > 1 && row.every((cell) => /^-*$/.test(cell)));

export function findTable(all: string[][], options: CsvOptions, remarks: Remarks) {
  const filled = all.filter(extent);
  if (filled.length === 0) throw new InputError('The file is empty.');
  const width = commonest(filled.map(extent));
  const leaveOut = (row: string[], where: string) =>
    remarks.notes.push(`Left out ${quoted(row.filter(Boolean).join(' '))} ${where} the table.`);

  // In a single column, an empty line is an empty cell.
  const single = filled.every((row) => extent(row) === 1);
  const lines = single ? all.slice(all.findIndex(extent), all.findLastIndex(extent) + 1) : filled;
  const start = Math.max(titleLength(lines, single ? 1 : Math.max(width, 2)), 0);
  if (start > 0) leaveOut(lines.slice(0, start).flat(), 'above');
  const rows = lines.slice(start);

  const isFooter = (row: string[]) =>
    /^(grand )?(totals?|sum|summe):?$/i.test(row[0]) ||
    (width > 1 && row.length === 1 && isWords(row));
  const footer = rows.splice(Math.max(rows.findLastIndex((row) => !isFooter(row)) + 1, 2));
  if (footer.length) leaveOut(footer.flat(), 'below');

  const sample = rows.slice(1, MAX_TITLE_ROWS);
  const numeric = [...rows[0].keys()].filter((i) => sample.some((row) => isNumber(row[i])));
  if (!isHeader(rows[0], numeric, options, remarks)) return { names: [], rows };

  const [names, second] = rows;
  if (rows.length < 3 || !isUnits(second, numeric)) return { names, rows: rows.slice(1) };
  remarks.notes.push('Read the row under the names as their units.');
  const unit = (i: number) =>
    isWord(second[i]) ? ` (${second[i].replace(/^[[(]|[\])]$/g, '')})` : '';
  return { names: names.map((name, i) => name + unit(i)), rows: rows.slice(2) };
}
