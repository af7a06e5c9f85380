// Columns that each give a part of a time, such as the month or the hour, and how the parts add up.

import { isNumeric, type Column } from '../columns';
import { DAY, monthNamed, readClock, timeOf, timeOfWeek, yearOf } from '../cells/dates';
import { isMissing } from '../cells/numbers';
import { DURATION, onlyWord, wordsOf } from '../names';
import { stepsOf, usualStep } from '../steps';

export interface Part {
  /** What to call the column if the file does not. */
  title: string;
  /** How long a time it divides, and how long one of its steps is, in seconds. */
  divides: number;
  step: number;
  range: [number, number];
  names: RegExp;
  /** Names that also mean other things, as "mm" and "min" do. They count only beside another part. */
  shortNames?: RegExp;
  /** From a cell of text to its number. */
  read?(text: string): number | undefined;
  /** The time within `start`'s year, month, day or hour. */
  add(start: number, value: number): number;
}

export const YEAR = 365 * DAY;
export const MONTH = 28 * DAY;

const inUnits =
  (seconds: number, first = 0) =>
  (start: number, value: number) =>
    start + seconds * (value - first);

/** From coarse to fine. Of two that divide the same time, the first is tried first. */
export const PARTS: Part[] = [
  {
    title: 'Month',
    divides: YEAR,
    step: MONTH,
    range: [1, 12],
    names: onlyWord(
      'month, mon, mnth, monat, mois, mes, mese, maand, manad, maned, miesiac, mesic, kuukausi, honap, месяц',
    ),
    shortNames: onlyWord('m, mm, mo, mn, kk'),
    read: monthNamed,
    add: (start, month) => timeOf(yearOf(start), month),
  },
  {
    title: 'Day of year',
    divides: YEAR,
    step: DAY,
    range: [1, 366],
    names: onlyWord('doy, yday, day.?of.?(the.)?year, j(ulian)?.?day'),
    shortNames: onlyWord('day'),
    add: inUnits(DAY, 1),
  },
  {
    title: 'Week',
    divides: YEAR,
    step: 7 * DAY,
    range: [0, 53],
    names: onlyWord(
      '(iso.?)?week, wk, (kalender)?woche, semaine, semana, settimana, vecka, uge, tydzien',
    ),
    shortNames: onlyWord('kw'),
    add: (start, week) => timeOfWeek(yearOf(start), week),
  },
  {
    title: 'Quarter',
    divides: YEAR,
    step: 3 * MONTH,
    range: [1, 4],
    names: onlyWord('quarter, qtr, quartal, trimestre, kwartaal, kvartal'),
    shortNames: onlyWord('q'),
    read: (text) => Number(/^Q([1-4])$/i.exec(text)?.[1]) || undefined,
    add: (start, quarter) => timeOf(yearOf(start), 3 * quarter - 2),
  },
  {
    title: 'Day',
    divides: MONTH,
    step: DAY,
    range: [1, 31],
    names: onlyWord('day, day.of.month, tag, jour, dia, giorno, dag, dzien, den, paiva, день'),
    shortNames: onlyWord('d, dd, dy, da, tt, jj, pv'),
    add: inUnits(DAY, 1),
  },
  {
    title: 'Hour',
    divides: DAY,
    step: 3600,
    range: [0, 24],
    names: onlyWord('hour, stunde, heure, hora, ora, uur, timme, godzina'),
    shortNames: onlyWord('h, hh, hr, time, utc, zeit, uhrzeit'),
    add: inUnits(3600),
  },
  {
    // Written as 14:30, or as the number 1430.
    title: 'Time',
    divides: DAY,
    step: 60,
    range: [0, 2400],
    names: onlyWord('hhmm, hrmn, uhrzeit'),
    shortNames: onlyWord('time, utc, time.utc, zeit, hour, heure, hora'),
    read: (text) => {
      const seconds = readClock(text);
      return seconds && 100 * Math.floor(seconds / 3600) + (seconds % 3600) / 60;
    },
    add: (start, time) =>
      start + 3600 * Math.floor(time / 100) + Math.round(60_000 * (time % 100)) / 1000,
  },
  {
    title: 'Minute',
    divides: 3600,
    step: 60,
    range: [0, 59],
    names: onlyWord('minute, minuto, minuut, minut, minuta'),
    shortNames: onlyWord('m, mm, mi, mn, min'),
    add: inUnits(60),
  },
  {
    title: 'Second',
    divides: 60,
    step: 1,
    range: [0, 60],
    names: onlyWord('sekunde, seconde, segundo'),
    shortNames: onlyWord('s, ss, sec, second'),
    add: inUnits(1),
  },
];

/** The column's cells as numbers of this part, with NaN for an empty one, if they all could be. */
export function valuesAs(part: Part, column: Column): number[] | undefined {
  const [low, high] = part.range;
  const numeric = isNumeric(column);
  const values: number[] = [];
  for (const cell of column.values) {
    const isEmpty = typeof cell !== 'number' && (numeric || isMissing(cell ?? ''));
    const value = typeof cell === 'number' ? cell : isEmpty ? NaN : part.read?.(cell ?? '');
    if (value === undefined) return undefined;
    const isWhole = Number.isInteger(value) || part.step === 1;
    if (typeof cell === 'number' && !(isWhole && value >= low && value <= high)) return undefined;
    values.push(value);
  }
  return values.some(Number.isFinite) ? values : undefined;
}

/** Whether a name or the cells' own words say that the column is this part. */
export const isCalled = (part: Part, column: Column, { beside = false } = {}) =>
  (!isNumeric(column) && !DURATION.test(wordsOf(column.name))) ||
  part.names.test(wordsOf(column.name)) ||
  (beside && part.shortNames?.test(wordsOf(column.name)) === true);

/** Whether the values count on within each of the coarser times, as months do within a year. */
export function countsWithin(part: Part, coarser: number[], values: number[]): boolean {
  const steps = values.flatMap((value, row) =>
    coarser[row] === coarser[row - 1] ? stepsOf([values[row - 1], value]) : [],
  );
  const rising = steps.filter((step) => step > 0).length;
  const isOneWay = Math.max(rising, steps.length - rising) >= 0.98 * steps.length;
  if (steps.length === 0 || !isOneWay) return false;
  if (part.step < DAY)
    return steps.length >= 10 || (steps.length > 1 && usualStep(steps) !== undefined);
  // Plots or ranks that are numbered 1, 2, 3 in every year never get to December.
  const distinct = new Set(values);
  const stopsEarly =
    distinct.size < steps.length && distinct.has(1) && !distinct.has(part.range[1] - 1);
  const ones = steps.filter((step) => Math.abs(step) === 1).length;
  return !stopsEarly && (ones >= steps.length / 2 || steps.length >= 10);
}
