// What a table's rows of data are like, and whether another row is one of them.

import { commonest } from '../steps';
import { extent, hasValue, isBlank, type CellKind, type Row } from './rows';

export interface Shape {
  /** What each column mostly holds. */
  kinds: CellKind[];
  /** The number of cells in a row. */
  width: number;
}

export const STATISTIC =
  /^(mean|average|avg|median|m(in|ax)(imum)?|st\.? ?dev|sd|mittel(wert)?|moyenne|media)[.:]?$/i;

export const clashes = (row: Row, kinds: CellKind[]) =>
  row.kinds.some(
    (kind, i) => kind !== 'empty' && (kinds[i] ?? 'empty') !== 'empty' && kind !== kinds[i],
  );

/** How many values and words the row has in the columns that hold values. */
function tally(row: Row, { kinds }: Shape) {
  const found = row.kinds.filter((_, i) => kinds[i] === 'value');
  const count = (wanted: CellKind) => found.filter((kind) => kind === wanted).length;
  return { values: count('value'), words: count('word') };
}

export function fits(row: Row, shape: Shape): boolean {
  const { values, words } = tally(row, shape);
  return values > 0 && values >= words;
}

export const fitsExactly = (row: Row, shape: Shape) =>
  row.cells.length === shape.width && fits(row, shape) && !clashes(row, shape.kinds);

/** A row whose name starts with a # is a comment unless it looks like the other rows. */
export const isSkipped = (row: Row, shape: Shape) =>
  isBlank(row) ||
  row.comment !== '' ||
  (/^#./.test(row.cells[0]) &&
    row.kinds[0] === 'word' &&
    (isLabelled(row, shape) || !hasValue(row)) &&
    !(isHeading(row, shape) && row.cells.length === shape.width));

/** Whether the row has words above the values, and is too wide to be a title. */
export function isHeading(row: Row, shape: Shape): boolean {
  const { values, words } = tally(row, shape);
  const filled = shape.kinds.findLastIndex((kind) => kind !== 'empty') + 1;
  return words > values && extent(row) > filled / 2 && extent(row) >= Math.min(2, filled);
}

/** Whether the row has a word where the others start with a value, such as "Mean" under years. */
export const isLabelled = (row: Row, { width, kinds }: Shape) =>
  width > 1 && kinds[0] === 'value' && row.kinds[0] === 'word';

/** Whether rows of data do so too. Then the first column holds names, some of which are numbers. */
export const hasLabels = (rows: Row[], shape: Shape) =>
  rows.some(
    (row) =>
      row.cells.length === shape.width &&
      !row.comment &&
      isLabelled(row, shape) &&
      fits(row, shape) &&
      !STATISTIC.test(row.cells[0]) &&
      !row.cells[0].endsWith(':'),
  );

export const sameCells = (a: Row, b: Row) =>
  a.cells.length === b.cells.length && a.cells.every((cell, i) => cell === b.cells[i]);

/** What most of the rows are like. The first run of them may have been an odd one. */
export function shapeOf(rows: Row[]): Shape {
  const data = rows.filter((row) => hasValue(row) && !row.comment);
  const width = commonest(data.map(({ cells }) => cells.length));
  const kinds = Array.from({ length: width }, (_, i): CellKind => {
    const count = (kind: CellKind) =>
      data.reduce((sum, row) => sum + Number(row.kinds[i] === kind), 0);
    const [values, words] = [count('value'), count('word')];
    return values + words === 0 ? 'empty' : values >= words ? 'value' : 'word';
  });
  return { width, kinds };
}
