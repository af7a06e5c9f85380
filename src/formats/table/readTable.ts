// Reads a table of data from a text file, as spreadsheets, loggers and data services really write them.
// Import it lazily: it brings the CSV parser along.
//
// The steps: find the table and its names (layout/), turn it if its time runs along the rows, read the
// cells (cells/), find the time (time/), and empty the cells that hold a code for a missing value.

import { InputError } from '../errors';
import { isNumeric, TABLE_LIMITS, type Column, type Table } from './columns';
import { NO_NUMBERS, readGrid, tooMany } from './layout/grid';
import { clearMissingCodes } from './cells/missingCodes';
import { Remarks, type Answers, type Doubt } from './remarks';
import { findTime, playingOrder } from './time/time';
import { plainText, readValues } from './cells/values';
import { turned, type Grid } from './layout/wide';

export interface TableReading extends Table {
  doubts: Doubt[];
  notes: string[];
}

const UNNAMED = /^Column \d+$/;

/** Each column's name and cells. One that has neither is left out. */
function textColumns({ names, rows }: Grid, { notes }: Remarks): [string, string[]][] {
  const extents = rows.map((row) => row.findLastIndex(Boolean) + 1);
  const width = extents.reduce((a, b) => Math.max(a, b), names.findLastIndex(Boolean) + 1);
  if (width > TABLE_LIMITS.columns) throw tooMany('columns');
  if (rows.length > TABLE_LIMITS.rows) throw tooMany('rows');
  if (rows.length * width > TABLE_LIMITS.cells) throw tooMany('cells');
  const long = names.length ? extents.findIndex((extent) => extent > names.length) : -1;
  if (long >= 0)
    notes.push(`Row ${long + 1} has more cells than there are names. Check its separators.`);

  return Array.from({ length: width }, (_, i) => i).flatMap((i): [string, string[]][] => {
    const name = plainText(names[i] ?? '').replace(/\s+/g, ' ');
    const cells = rows.map((row) => row[i] ?? '');
    return name || cells.some(Boolean) ? [[name || `Column ${i + 1}`, cells]] : [];
  });
}

function makeNamesUnique(columns: Column[]): void {
  const taken = new Set<string>();
  for (const column of columns) {
    const stem = column.name.slice(0, TABLE_LIMITS.nameLength - 4);
    column.name = stem;
    for (let count = 2; taken.has(column.name); count++) column.name = `${stem} ${count}`;
    taken.add(column.name);
  }
}

/** `answers` settle the doubts of an earlier reading. Throws an InputError that names the cause. */
export function readTable(bytes: Uint8Array, answers: Answers = {}): TableReading {
  const remarks = new Remarks(answers);
  const { around, separator, ...grid } = readGrid(bytes, remarks);
  const texts = textColumns(turned(grid, remarks), remarks);
  const columns = readValues(texts, separator === ';' ? ',' : '.', remarks);
  if (!columns.some(isNumeric))
    throw new InputError(`${NO_NUMBERS} ${remarks.notes.at(-1) ?? ''}`.trim());

  const { titles, clock } = findTime(columns, remarks);
  for (const [column, title] of titles) if (UNNAMED.test(column.name)) column.name = title;
  makeNamesUnique(columns);
  clearMissingCodes(
    columns.filter((column) => !titles.has(column)),
    around,
    remarks,
  );

  const order = clock ? playingOrder(clock, remarks) : [...columns[0].values.keys()];
  const namesOf = (some: Iterable<Column>) => [...some].map(({ name }) => name);
  const seconds = (values: number[]) =>
    order.map((row) => (Number.isNaN(values[row]) ? null : values[row]));
  return {
    columns: columns.map(({ name, values }) => ({ name, values: order.map((row) => values[row]) })),
    timeColumns: namesOf(titles.keys()),
    times: clock?.isCalendar
      ? { columns: namesOf(clock.columns), seconds: seconds(clock.values) }
      : undefined,
    doubts: remarks.doubts,
    notes: remarks.notes,
  };
}
