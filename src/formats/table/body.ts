// Finds the rows of data among everything else in a file: titles, metadata, comments and footnotes.
//
// Rows of data look alike: the same columns hold values, and the same ones hold words. So the search
// starts from the largest run of such rows, and goes up to their heading and down to the last that fits.

import { isPeriodSeries } from './wide';
import { commonest, extent, hasValue, isBlank, type CellKind, type Row } from './rows';

/** The rows from `start` up to `end`, and what is typical of them. */
export interface Body {
  start: number;
  end: number;
  kinds: CellKind[];
  /** The number of cells in a row. */
  width: number;
}

/** The most tables that are sought in one file. */
const MOST_TABLES = 8;
/** The most lines of other text between a heading and its rows. */
const MOST_STRAYS = 3;

const clashes = (row: Row, kinds: CellKind[]) =>
  row.kinds.some(
    (kind, i) => kind !== 'empty' && (kinds[i] ?? 'empty') !== 'empty' && kind !== kinds[i],
  );

/** How many values and words the row has in the columns that hold values. */
function tally(row: Row, { kinds }: Body) {
  const found = row.kinds.filter((_, i) => kinds[i] === 'value');
  const count = (wanted: CellKind) => found.filter((kind) => kind === wanted).length;
  return { values: count('value'), words: count('word') };
}

function fits(row: Row, body: Body): boolean {
  const { values, words } = tally(row, body);
  return values > 0 && values >= words;
}

const fitsExactly = (row: Row, body: Body) =>
  row.cells.length === body.width && fits(row, body) && !clashes(row, body.kinds);

/** A name may start with a #, so such a line is data if it has no space there and looks like the others. */
const isSkipped = (row: Row, body: Body) =>
  isBlank(row) ||
  (row.comment !== '' &&
    !(body.kinds[0] === 'word' && /^\S\S/.test(row.text) && fitsExactly(row, body)));

/** Whether the row has words above the values, and is too wide to be a title. */
export function isHeading(row: Row, body: Body): boolean {
  const { values, words } = tally(row, body);
  const filled = body.kinds.findLastIndex((kind) => kind !== 'empty') + 1;
  return words > values && extent(row) > filled / 2 && extent(row) >= Math.min(2, filled);
}

const sameCells = (a: Row, b: Row) =>
  a.cells.length === b.cells.length && a.cells.every((cell, i) => cell === b.cells[i]);

function runsOf(rows: Row[]): Body[] {
  const runs: Body[] = [];
  let run: Body | undefined;
  rows.forEach((row, i) => {
    if (row.comment || isBlank(row)) return;
    if (!hasValue(row)) return void (run = undefined);
    if (row.cells.length !== run?.width || clashes(row, run.kinds)) {
      runs.push((run = { start: i, end: i, kinds: [...row.kinds], width: row.cells.length }));
    }
    run.kinds = run.kinds.map((kind, column) => (kind === 'empty' ? row.kinds[column] : kind));
    run.end = i + 1;
  });
  return runs;
}

/** The runs that are likeliest to be the file's data come first. */
function rankedRuns(rows: Row[]): Body[] {
  const runs = runsOf(rows).map((run) => {
    const above = rows.slice(Math.max(0, run.start - 3), run.start).filter((row) => !isBlank(row));
    const named = (row?: Row) => row && (isHeading(row, run) || isPeriodSeries(row.cells));
    const values = run.kinds.filter((kind) => kind === 'value').length;
    return { run, values, headed: named(above.at(-1)) || named(rows[run.start]) };
  });
  const lastHeaded = runs.findLastIndex(({ headed }) => headed);
  const weighed = runs.map(({ run, values, headed }, i) => {
    // Lines such as "height, 340" before a table describe it, however many they are.
    const isMetadata = i < lastHeaded && values === 1 && run.kinds[0] === 'word';
    const weight = headed ? (isMetadata ? 1 : 3) : isMetadata ? 0.01 : 1;
    return { run, weight: weight * values * (run.end - run.start) };
  });
  return weighed
    .toReversed()
    .sort((a, b) => b.weight - a.weight)
    .map(({ run }) => run);
}

/** The first row that belongs to the run, not before `limit`, and the heading above it if there is one. */
function growUp(rows: Row[], run: Body, limit: number): { start: number; heading?: number } {
  let found: { start: number; heading?: number } = { start: run.start };
  let [strays, adjacent] = [0, true];
  for (let i = run.start; i >= limit && strays <= MOST_STRAYS; i--) {
    const row = rows[i];
    if (isSkipped(row, run)) {
      adjacent = false;
    } else if (isPeriodSeries(row.cells, 3)) {
      return { start: i, heading: i };
    } else if (isHeading(row, run)) {
      found = { start: i + 1, heading: i };
      // With a row of data right above it, this may be one too, whose values are words.
      if (i === limit || !fitsExactly(rows[i - 1], run)) break;
    } else if (fits(row, run)) {
      const belongs = fitsExactly(row, run) || (adjacent && extent(row) > run.width / 2);
      if (belongs && found.heading === undefined && strays === 0) found.start = i;
      else if (!belongs) strays++;
    } else if (run.kinds[0] !== 'word' || extent(row) === row.cells.length) strays++;
  }
  const { heading } = found;
  if (heading === undefined) return found;
  // Long listings repeat their heading on each page.
  const first = rows.findIndex((row, i) => i >= limit && sameCells(row, rows[heading]));
  return { start: first + 1, heading: first };
}

const SUMMARY =
  /^((grand )?(total[es]?|totaal|sum|summe|gesamt|insgesamt)|mean|average|mittel(wert)?|moyenne):?$/i;
const FOOTNOTE = /^([*†©(]|\S+:( |$))|^(\S+ ){5}/;

/** One past the last row that belongs to the run, not after `limit`. */
function growDown(rows: Row[], run: Body, limit: number, heading?: Row): number {
  let [end, adjacent] = [run.end, true];
  for (let i = run.end; i < limit; i++) {
    const row = rows[i];
    const isStray = row.cells.length === 1 && run.width > 1;
    if (isSkipped(row, run) || isStray || (heading && sameCells(row, heading))) {
      adjacent = false;
      continue;
    }
    if (!adjacent && isHeading(row, run)) break; // Another table starts.
    const labelled = row.kinds[0] === 'word' && run.kinds[0] === 'value';
    const belongs = fits(row, run)
      ? row.cells.length === run.width || (!labelled && (adjacent || !clashes(row, run.kinds)))
      : adjacent && end === i && !labelled && !FOOTNOTE.test(row.cells[0]);
    if (belongs) end = i + 1;
    adjacent = true;
  }
  return end;
}

function withoutSummaries(rows: Row[], body: Body): Body {
  const isSummary = (row: Row) =>
    isBlank(row) ||
    SUMMARY.test(row.cells[0]) ||
    (body.width > 1 && body.kinds[0] === 'value' && row.kinds[0] === 'word');
  let { end } = body;
  while (end > body.start + 1 && isSummary(rows[end - 1])) end--;
  return { ...body, end };
}

/** The file's tables, with the likeliest first. The others have a heading and several rows. */
export function findBodies(rows: Row[]): Body[] {
  const taken: { body: Body; from: number; to: number; headed: boolean }[] = [];
  for (const run of rankedRuns(rows)) {
    if (taken.length === MOST_TABLES) break;
    if (taken.some(({ from, to }) => run.start < to && run.end > from)) continue;
    const before = Math.max(0, ...taken.map(({ to }) => to).filter((to) => to <= run.start));
    const after = taken.map(({ from }) => from).filter((from) => from >= run.end);
    const { start, heading } = growUp(rows, run, before);
    const end = growDown(rows, run, Math.min(rows.length, ...after), rows[heading ?? -1]);
    const width = commonest(
      rows
        .slice(start, end)
        .filter(hasValue)
        .map(({ cells }) => cells.length),
    );
    const body = withoutSummaries(rows, { ...run, start, end, width });
    taken.push({ body, from: heading ?? start, to: end, headed: heading !== undefined });
  }
  return taken
    .filter(({ body, headed }, i) => i === 0 || (headed && body.end - body.start > 2))
    .map(({ body }) => body);
}

/** The body's rows of data, and the lines between them that are none, such as a section's title. */
export function dataRows(rows: Row[], body: Body) {
  const heading = rows.slice(0, body.start).findLast((row) => !isBlank(row));
  const [data, others]: Row[][] = [[], []];
  for (const row of rows.slice(body.start, body.end)) {
    // In a single column, an empty line is an empty cell.
    if (isBlank(row)) {
      if (body.width === 1 && data.length > 0) data.push(row);
    } else if (!heading || !sameCells(row, heading)) {
      const isTitle =
        body.width > 1 && body.kinds[0] === 'value' && row.kinds[0] === 'word' && !fits(row, body);
      (isSkipped(row, body) || isTitle ? others : data).push(row);
    }
  }
  return { data, others };
}
