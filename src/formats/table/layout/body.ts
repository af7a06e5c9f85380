// Finds the rows of data among everything else in a file: titles, metadata, comments and footnotes.
//
// Rows of data look alike: the same columns hold values, and the same ones hold words. So the search
// starts from the largest run of such rows, and goes up to their heading and down to the last that fits.

import { METADATA_KEY, belowMetadata } from './metadata';
import { extent, hasValue, isBlank, type Row } from './rows';
import {
  clashes,
  fits,
  fitsExactly,
  hasLabels,
  isHeading,
  isLabelled,
  isSkipped,
  sameCells,
  shapeOf,
  STATISTIC,
  type Shape,
} from './shape';
import { isPeriod, isPeriodSeries } from './wide';

/** The rows from `start` up to `end`, and what is typical of them. */
export interface Body extends Shape {
  start: number;
  end: number;
  /** The row of names, if metadata lies between it and the data. */
  names?: Row;
}

/** The most tables that are sought in one file. */
const MOST_TABLES = 8;
/** The most lines of other text between a heading and its rows. */
const MOST_STRAYS = 3;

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

/** Whether the row is the years or dates that head the values of the row below it. */
const headsPeriods = (row: Row, below?: Row) =>
  isPeriodSeries(row.cells, 3) &&
  row.cells.some((cell, i) => isPeriod(cell) && !isPeriod(below?.cells[i] ?? ''));

/** The first row that belongs to the run, if no heading is above it. */
function topWithoutHeading(rows: Row[], run: Body, limit: number): number {
  let [start, adjacent] = [run.start, true];
  for (let i = run.start - 1; i >= limit; i--) {
    const row = rows[i];
    const isRagged = adjacent && fits(row, run) && extent(row) > run.width / 2;
    if (isSkipped(row, run)) adjacent = false;
    else if (fitsExactly(row, run) || isRagged) start = i;
    else break;
  }
  return start;
}

function nearestHeading(rows: Row[], run: Body, limit: number): number | undefined {
  let strays = 0;
  for (let i = run.start; i >= limit && strays <= MOST_STRAYS; i--) {
    const row = rows[i];
    if (isSkipped(row, run)) continue;
    if (headsPeriods(row, rows[i + 1]) || isHeading(row, run)) return i;
    if (row.cells.length !== run.width && !fits(row, run)) strays++;
  }
}

/**
 * A row of data may have words for its values, and then looks like a heading. The true one is further
 * up if rows of data lie between the two, or if the lower one starts with a name, as the data does.
 */
function topHeading(rows: Row[], run: Body, limit: number, nearest: number): number {
  let [heading, passedData] = [nearest, false];
  const isNamed = run.kinds[0] === 'word' || hasLabels(rows.slice(nearest), run);
  for (let i = nearest - 1; i >= limit && rows[i].cells.length === run.width; i--) {
    const [row, lower] = [rows[i], rows[heading]];
    if (isSkipped(row, run) || headsPeriods(lower, rows[heading + 1])) break;
    const mayBeData = run.width > 1 && (isNamed || hasValue(lower));
    const isWhole = row.cells.every((cell, at) => cell || at === 0 || !lower.cells[at]);
    const wins = passedData || (mayBeData && isWhole && !METADATA_KEY.test(row.cells[0]));
    const heads = isHeading(row, run) || headsPeriods(row, rows[i + 1]);
    if (heads && wins) [heading, passedData] = [i, false];
    else passedData ||= fitsExactly(row, run);
  }
  return heading;
}

/** The first row that belongs to the run, not before `limit`, and the heading above it if there is one. */
function growUp(rows: Row[], run: Body, limit: number): { start: number; heading?: number } {
  const nearest = nearestHeading(rows, run, limit);
  if (nearest === undefined) return { start: topWithoutHeading(rows, run, limit) };
  const top = rows[topHeading(rows, run, limit, nearest)];
  // Long listings repeat their heading on each page.
  const heading = rows.findIndex((row, i) => i >= limit && sameCells(row, top));
  // The names may be in a comment further down, under prose that only looked like a heading.
  const isRow = (row: Row) =>
    !isSkipped(row, run) && (row.cells.length === run.width || fits(row, run));
  const start = rows.findIndex((row, i) => i > heading && isRow(row));
  const isBelow = rows.slice(heading + 1, start).some((row) => row.comment && isHeading(row, run));
  return { start: isBelow ? start : heading + 1, heading };
}

const TOTAL = /^(grand )?(total[es]?|totaal|sum|summe|gesamt|insgesamt):?$/i;
const isFootnote = (row: Row) =>
  /^([*†©]|\(\w\)|[\p{L} ]+:( |$))/u.test(row.cells[0]) ||
  (extent(row) === 1 && /(\S+ ){5}/.test(row.cells[0]));

/** One past the last row that belongs to the run, not after `limit`. */
function growDown(rows: Row[], run: Body, limit: number, heading?: Row): number {
  let [end, adjacent] = [run.end, true];
  const isNamed = hasLabels(rows, run);
  for (let i = run.end; i < limit; i++) {
    const row = rows[i];
    const isStray = row.cells.length === 1 && run.width > 1;
    if (isSkipped(row, run) || isStray || (heading && sameCells(row, heading))) {
      adjacent = false;
      continue;
    }
    if (!adjacent && isHeading(row, run)) break; // Another table starts.
    const labelled = isLabelled(row, run) && !isNamed;
    const belongs = fits(row, run)
      ? row.cells.length === run.width || (!labelled && (adjacent || !clashes(row, run.kinds)))
      : adjacent && end === i && !(labelled && extent(row) === 1) && !isFootnote(row);
    if (belongs) end = i + 1;
    adjacent = true;
  }
  return end;
}

/** "Average" may be the name of a row, but not under years or dates. */
function withoutSummaries(rows: Row[], body: Body): Body {
  const isSummary = (row: Row) =>
    isBlank(row) ||
    TOTAL.test(row.cells[0]) ||
    (isLabelled(row, body) && STATISTIC.test(row.cells[0]));
  let { end } = body;
  while (end > body.start + 1 && isSummary(rows[end - 1])) end--;
  return { ...body, end };
}

function grown(rows: Row[], run: Body, from: number, to: number): Body & { heading?: number } {
  const { start, heading } = growUp(rows, run, from);
  const end = growDown(rows, run, to, rows[heading ?? -1]);
  const shape = shapeOf(rows.slice(start, end));
  return { ...run, ...(shape.width > 0 && shape), start, end, heading };
}

/** The file's tables, with the likeliest first. The others have a heading and several rows. */
export function findBodies(rows: Row[]): Body[] {
  const taken: { body: Body; from: number; to: number; headed: boolean }[] = [];
  for (const run of rankedRuns(rows)) {
    if (taken.length === MOST_TABLES) break;
    if (taken.some(({ from, to }) => run.start < to && run.end > from)) continue;
    const before = Math.max(0, ...taken.map(({ to }) => to).filter((to) => to <= run.start));
    const after = taken.map(({ from }) => from).filter((from) => from >= run.end);
    const limit = Math.min(rows.length, ...after);
    // The run may be an odd one, so all that it leads to decides what the table's rows are like.
    const first = grown(rows, run, before, limit);
    const { heading, ...whole } = grown(
      rows,
      { ...first, start: run.start, end: run.end },
      before,
      limit,
    );
    const { start, end } = whole;
    const body = withoutSummaries(rows, { ...whole, ...belowMetadata(rows.slice(0, end), start) });
    taken.push({
      body,
      from: Math.min(heading ?? start, body.names ? rows.indexOf(body.names) : start),
      to: end,
      headed: heading !== undefined,
    });
  }
  return taken
    .filter(({ body, headed }, i) => i === 0 || (headed && body.end - body.start > 2))
    .map(({ body }) => body);
}

/** The body's rows of data, and the lines between them that are none, such as a section's title. */
export function dataRows(rows: Row[], body: Body) {
  const heading = rows.slice(0, body.start).findLast((row) => !isBlank(row));
  const [data, others]: Row[][] = [[], []];
  const own = rows.slice(body.start, body.end);
  const hasTitles = !hasLabels(own, body);
  for (const row of own) {
    // In a single column, an empty line is an empty cell.
    if (isBlank(row)) {
      if (body.width === 1 && data.length > 0) data.push(row);
    } else if (!heading || !sameCells(row, heading)) {
      // A first row of words may be the units.
      const isTitle =
        hasTitles &&
        isLabelled(row, body) &&
        !fits(row, body) &&
        (data.length > 0 || row.cells.length === 1);
      const isTotal = data.length === 0 && own.length > 2 && TOTAL.test(row.cells[0]);
      (isSkipped(row, body) || isTitle || isTotal ? others : data).push(row);
    }
  }
  return { data, others };
}
