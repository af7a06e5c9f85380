// Tables whose columns are years or months. Their time runs along a row, so they can be turned.

import { TABLE_LIMITS } from '../columns';
import { DATE_ORDERS, monthNamed, readDate, timeOf } from '../cells/dates';
import { isMissing, PLAIN_NUMBER, readNumber } from '../cells/numbers';
import type { Remarks } from '../remarks';

export interface Grid {
  /** Empty if the file gives none. */
  names: string[];
  rows: string[][];
}

/** A year, also as programs name a column after it: X1990, F1990 or 1990 [YR1990]. */
const yearIn = (name: string) =>
  /^(?:[A-Z]{1,2}_?)?((?:1[6-9]|2[01])\d\d)(?: ?[[(*].*)?$/.exec(name)?.[1];

export const isPeriod = (name: string) =>
  yearIn(name) !== undefined || (!PLAIN_NUMBER.test(name) && readDate(name)?.hasYear === true);

/** Whether the cells end in at least `least` years or dates that run one way, after any labels. */
export function isPeriodSeries(cells: string[], least = 2): boolean {
  const first = cells.findIndex((cell) => /\d{4}|\d\/\d/.test(cell));
  if (first < 0 || cells.length - first < least) return false;
  const values = cells.slice(first).filter((cell) => /^[\d-]|\d{4}/.test(cell));
  if (values.length < least || !values.every(isPeriod)) return false;
  if (cells.slice(0, first).some((cell) => readNumber(cell))) return false;
  return DATE_ORDERS.some((order) => {
    const times = values.map((cell) => readDate(cell)?.[order] ?? timeOf(Number(yearIn(cell))));
    const steps = times.slice(1).map((time, i) => time - times[i]);
    const [shortest, longest] = [Math.min, Math.max].map((pick) => pick(...steps.map(Math.abs)));
    // Measurements near 2000 may rise too, but not in such steps.
    const isSteady =
      steps.filter((step) => Math.abs(step) < 1.15 * shortest).length >= steps.length / 2;
    const isOneWay = steps.every((step) => step * steps[0] > 0);
    return isOneWay && isSteady && (longest < 11 * 366 * 86_400 || steps.length > 3);
  });
}

const MOST_CHOICES = 2000;
const DOWN = 'down';

/** Names each row by the columns of text that tell the rows apart. */
function rowNames({ names, rows }: Grid, periods: number[]): string[] {
  const labels = [...names.keys()].filter((i) => !periods.includes(i));
  const textsOf = (columns: number[]) =>
    rows.map((row) =>
      columns
        .map((i) => row[i])
        .filter(Boolean)
        .join(', '),
    );
  const variety = (columns: number[]) => new Set(textsOf(columns)).size;
  const isText = (i: number) => rows.some((row) => row[i] && !readNumber(row[i]));
  const chosen: number[] = [];
  for (const i of labels.filter(isText)) {
    if (chosen.length === 0 || variety([...chosen, i]) > variety(chosen)) chosen.push(i);
  }
  return textsOf(chosen).map((text, row) => text || `Row ${row + 1}`);
}

function alongRow(grid: Grid, periods: number[], remarks: Remarks): Grid {
  const { names, rows } = grid;
  const unit = periods.every((i) => yearIn(names[i])) ? 'Year' : 'Date';
  const titles = rowNames(grid, periods);
  const playable = [...rows.keys()].filter((row) =>
    periods.some((i) => !isMissing(rows[row][i] ?? '')),
  );
  const along = playable
    .slice(0, MOST_CHOICES)
    .map((row): [string, string] => [`${row + 1}`, `Along ${titles[row]}`]);
  const down: [string, string][] =
    names.length > TABLE_LIMITS.columns ? [] : [[DOWN, 'Down the columns']];
  const choices = [...down, ...along];
  if (along.length === 0) return grid;
  const answer = remarks.ask({
    topic: 'play',
    label: 'Play',
    why: `The columns are ${unit.toLowerCase()}s, so you can play along a row.`,
    choices,
    chosen: rows.length === 1 && periods.length > 2 ? along[0][0] : choices[0][0],
  });
  if (answer === DOWN) return grid;
  const row = Number(answer) - 1;
  const period = (i: number) => yearIn(names[i]) ?? names[i];
  return { names: [unit, titles[row]], rows: periods.map((i) => [period(i), rows[row][i] ?? '']) };
}

/** The columns of January to December, in a table with a row for each year. */
function monthColumns({ names, rows }: Grid): number[] | undefined {
  if (!rows.every(([year]) => yearIn(year))) return undefined;
  const months = Array.from({ length: 12 }, (_, month) => month + 1);
  if (names.length === 0) return rows[0].length === 13 ? months : undefined;
  const columns = months.map((month) =>
    names.findIndex((name) => (monthNamed(name) ?? Number(name)) === month),
  );
  return columns.includes(-1) ? undefined : columns;
}

function monthByMonth(grid: Grid, columns: number[], remarks: Remarks): Grid {
  const answer = remarks.ask({
    topic: 'play',
    label: 'Play',
    why: 'Each row is a year with its twelve months, so you can play along the rows.',
    choices: [
      [DOWN, 'Down the columns'],
      ['months', 'Month by month'],
    ],
    chosen: DOWN,
  });
  if (answer === DOWN) return grid;
  const rows = grid.rows.flatMap((row) =>
    columns.map((i, month) => [row[0], `${month + 1}`, row[i] ?? '']),
  );
  return { names: ['Year', 'Month', 'Value'], rows };
}

/** Offers to turn a table whose time runs along its rows, and turns it if that is chosen. */
export function turned(grid: Grid, remarks: Remarks): Grid {
  const periods = [...grid.names.keys()].filter((i) => isPeriod(grid.names[i]));
  if (periods.length > 1) return alongRow(grid, periods, remarks);
  const months = monthColumns(grid);
  return months ? monthByMonth(grid, months, remarks) : grid;
}
