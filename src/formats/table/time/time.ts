// Finds a table's time among its columns, and puts the rows in its order.

import { quoted } from '../../errors';
import { isNumeric, numbersIn, type Column } from '../columns';
import { DAY } from '../cells/dates';
import { findMoments, type Moments } from './moments';
import { anyWord, onlyWord, wordsOf } from '../names';
import type { Remarks } from '../remarks';
import { orderliness, stepsOf, usualStep } from '../steps';
import { countsWithin, isCalled, MONTH, PARTS, valuesAs, YEAR, type Part } from './parts';

/** What orders the rows. */
interface Clock {
  columns: Column[];
  /** NaN in a row that has no time. */
  values: number[];
  /** Whether the values are seconds since 1970. Otherwise they count from some start of their own. */
  isCalendar: boolean;
}

export interface TableTime {
  /** Every column that holds a time, and what to call it if the file does not. */
  titles: Map<Column, string>;
  clock?: Clock;
}

/** A cell left empty under a year or a date means "as above". */
const filledDown = (values: number[]) => {
  let last = NaN;
  return values.map((value) => (Number.isNaN(value) ? last : (last = value)));
};

/** The length of time that a column's moments leave open. */
function stepOf({ form, seconds = [], column }: Moments): number {
  const known = seconds.filter(Number.isFinite);
  if (form === 'Year') return YEAR;
  if (form === 'Decimal year' || known.some((time) => time % DAY !== 0)) return 0;
  const hasNoDay = column.values.every(
    (cell) => String(cell ?? '').length <= 8 && !/^\d{8}$/.test(String(cell)),
  );
  return hasNoDay && known.every((time) => new Date(1000 * time).getUTCDate() === 1) ? MONTH : DAY;
}

/** Adds the columns that divide the clock's time more finely, for as long as there are any. */
function refined(
  clock: Clock,
  step: number,
  columns: Column[],
  titles: Map<Column, string>,
): Clock {
  const coarser = filledDown(clock.values);
  const places = clock.columns.map((column) => columns.indexOf(column));
  const free = columns.filter((column) => !titles.has(column));
  const parts = PARTS.filter(({ divides }) => divides === step);
  const attempt = (part: Part, column: Column, byValues: boolean): Clock | undefined => {
    const place = columns.indexOf(column);
    const beside = places.includes(place - 1) || places.includes(place + 1);
    const isCandidate = byValues
      ? beside &&
        /^(Month|Day|Hour|Time|Minute)$/.test(part.title) &&
        free.filter(isNumeric).length > 1
      : isCalled(part, column, { beside });
    const values = isCandidate ? valuesAs(part, column) : undefined;
    if (!values) return undefined;
    const finer = {
      ...clock,
      columns: [...clock.columns, column],
      values: values.map((value, row) =>
        Number.isNaN(value) ? clock.values[row] : part.add(coarser[row], value),
      ),
    };
    const more = new Map(titles).set(column, part.title);
    const result = refined(finer, part.step, columns, more);
    // A month that never changes shows itself only by the days beside it.
    const isShown =
      countsWithin(part, coarser, values) || (result !== finer && stepsOf(values).length < 2);
    if (byValues && !isShown) return undefined;
    for (const [one, title] of more) titles.set(one, title);
    return result;
  };
  for (const byValues of [false, true]) {
    for (const part of parts) {
      for (const column of free) {
        const result = attempt(part, column, byValues);
        if (result) return result;
      }
    }
  }
  return clock;
}

/** The first date sets the time, unless another one says more, as a date does beside its year. */
function calendarClock(columns: Column[], moments: Moments[], titles: Map<Column, string>) {
  const filled = ({ seconds = [] }: Moments) => seconds.filter(Number.isFinite).length;
  const most = Math.max(...moments.map(filled));
  const usable = moments.filter((one) => filled(one) > most / 2);
  // A date that never changes says when the file was made.
  const isDate = ({ form, seconds = [] }: Moments) =>
    form === 'Date' && (usable.length === 1 || stepsOf(seconds).length > 0);
  const first = usable.find(isDate) ?? usable.find(({ form }) => form !== 'Date') ?? usable[0];
  if (!first?.seconds) return undefined;
  const start = { columns: [first.column], values: first.seconds, isCalendar: true };
  const clock = refined(start, stepOf(first), columns, titles);
  const decimal = usable.find(({ form }) => form === 'Decimal year');
  const isOnlyYear = clock === start && first.form === 'Year';
  return isOnlyYear && decimal?.seconds
    ? { ...start, columns: [decimal.column], values: decimal.seconds }
    : clock;
}

const ELAPSED_NAME =
  anyWord(`^(time|zeit|temps|tiempo|tempo|tijd|tid|czas|aika|elapsed), timestamp, millis,
  ^(date|datum|fecha|epoch|years?|jahr|annee|ano|anno|jaar|[bhm]?jd)$`);
/** These may as well be a temperature, or hours of sun. So they must lead the table, and be in order. */
const VAGUE_NAME =
  onlyWord(`t, t.m?s, s, sec(ond)?s?, ms, min(ute)?s?, hours?, days?, weeks?, months?, tage?, jours?, dias?,
  age, yr, \\w+.time`);

/** Years before the present, as in an ice core. The highest is the oldest. */
const isAge = (column: Column) =>
  /(\b|cal)(BP|b2k)\b/i.test(column.name.replaceAll('_', ' ')) &&
  /age|yr|year|ka/i.test(column.name);

const namesEachRow = (column: Column) =>
  !isNumeric(column) && new Set(column.values).size === column.values.length;

/** A column that counts time from a start of its own, as a logger's seconds do. */
function elapsedClock(columns: Column[]): Clock | undefined {
  const numeric = columns.filter(isNumeric);
  const column = numeric.find((one, place) => {
    const [words, order] = [wordsOf(one.name), orderliness(numbersIn(one))];
    // A runner's time is a result: it comes after the runner's name.
    const leads = one === columns[0];
    const isResult = () => columns.slice(0, columns.indexOf(one)).some(namesEachRow);
    if (isAge(one) || ELAPSED_NAME.test(words)) return leads || (order >= 0.8 && !isResult());
    return VAGUE_NAME.test(words) && place === 0 && order === 1 && (leads || !/ time$/.test(words));
  });
  if (!column || numeric.length < 2) return undefined;
  const sign = isAge(column) ? -1 : 1;
  const values = column.values.map((cell) => (typeof cell === 'number' ? sign * cell : NaN));
  return { columns: [column], values, isCalendar: false };
}

/** A month or an hour that does not set the rows' order is still no measurement. */
function loosePart(column: Column, hasDate: boolean): Part | undefined {
  return PARTS.find((part) => {
    if (!isCalled(part, column) || !valuesAs(part, column)) return false;
    // Beside a date, "day" may be the day's temperature.
    return !(hasDate && part.title === 'Day') || usualStep(stepsOf(numbersIn(column))) === 1;
  });
}

export function findTime(columns: Column[], remarks: Remarks): TableTime {
  const moments = findMoments(columns, remarks);
  const titles = new Map<Column, string>(moments.map(({ column, form }) => [column, form]));
  const calendar = calendarClock(columns, moments, titles);
  for (const column of columns) {
    const part = titles.has(column) ? undefined : loosePart(column, moments.length > 0);
    if (part) titles.set(column, part.title);
  }
  // A logger may count its own seconds beside the date.
  for (const column of titles.size > 0 ? columns : []) {
    const counts = /elapsed|uptime/i.test(column.name) && orderliness(numbersIn(column)) === 1;
    if (counts && !titles.has(column)) titles.set(column, 'Time');
  }
  const elapsed = titles.size > 0 ? undefined : elapsedClock(columns);
  for (const column of elapsed ? [...elapsed.columns, ...columns.filter(isAge)] : [])
    titles.set(column, 'Time');
  return { titles, clock: calendar ?? elapsed };
}

/** Whether a step back is the hour that a local clock repeats on a Sunday night in autumn. */
function fallsBack(from: number, to: number): boolean {
  const date = new Date(1000 * to);
  const isNight = date.getUTCDay() === 0 && [1, 2, 3].includes(date.getUTCHours());
  return from - to <= 3600 && isNight && [9, 10].includes(date.getUTCMonth());
}

/** The rows in playing order. Rows of one time keep their order, and one with no time follows the row above it. */
export function playingOrder({ columns, values, isCalendar }: Clock, remarks: Remarks): number[] {
  const rows = [...values.keys()];
  const times = filledDown(values).map((time) => (Number.isNaN(time) ? -Infinity : time));
  const steps = stepsOf(times).filter(Number.isFinite);
  const isInOrder = (time: number, row: number) =>
    !(time < times[row - 1]) || (isCalendar && fallsBack(times[row - 1], time));
  if (times.every(isInOrder)) return rows;
  const by = columns.map(({ name }) => quoted(name)).join(', ');
  const order = remarks.ask({
    topic: 'order',
    label: 'Order',
    why: steps.every((step) => step < 0)
      ? `The file has its newest row first, by ${by}. In order of time, the oldest plays first.`
      : `The file’s rows are not in order of time, by ${by}.`,
    choices: [
      ['time', 'Oldest first'],
      ['file', 'As in the file'],
    ],
    chosen: 'time',
  });
  return order === 'time' ? rows.sort((a, b) => times[a] - times[b] || 0) : rows;
}
