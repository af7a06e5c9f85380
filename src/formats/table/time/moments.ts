// Columns that each give a whole moment: dates, years, and the numbers that programs count time in.

import { quoted } from '../../errors';
import { isNumeric, numbersIn, type Column } from '../columns';
import {
  DATE_ORDERS,
  DAY,
  fullYear,
  readDate,
  timeOf,
  timeOfDigits,
  yearOf,
  type DateOrder,
} from '../cells/dates';
import { anyWord, onlyWord, wordsOf } from '../names';
import { isMissing } from '../cells/numbers';
import type { Remarks } from '../remarks';
import { orderliness, shareThat, stepsOf, usualStep } from '../steps';

export interface Moments {
  column: Column;
  /** What to call the column if the file does not. */
  form: 'Date' | 'Year' | 'Decimal year';
  /** Since 1970, and NaN in a row that has no time. Left out if the dates have no year. */
  seconds?: number[];
}

const TIME_NAME =
  anyWord(`dates?, \\w*datum, \\w*zeit(punkt|stempel|raum)?, (date|unix)?time(stamp)?,
  utc, epoch, ts, dt, fecha, ^data$, dato, dia, jour, tijd, tid, tiempo, tempo, temps, czas, periode?o?, created, updated,
  modified, dec ?(year|yr|date), yyyymm\\w*, aaaamm\\w*, jjjjmm\\w*, month$`);
const YEAR_NAME = anyWord(
  `years?, yr, yy(yy)?, \\w*jahre?, jjjj, annee, aaaa, ano, anno, anyo, jaar, aar, rok, vuosi, ^(an|ar|ev)$, год`,
);
const JULIAN_NAME = onlyWord('[bhm]?jd( \\w+)?, (modified.)?julian.da(te|y)');
/** A name such as "rain per year" or "height (m)" is that of a measurement. */
const MEASURED =
  /\/|\b(per|pro|par|por|\w{2,}id|elevation|height|altitude|price|value|count|total|mean)\b|\((?!.*(year|yr|jahr|\bad|\bce|utc|date|decimal|yy))/i;

/** With one or two odd cells allowed, such as 9999 for a year that is not known. */
const mostly = (all: number[], test: (value: number) => boolean) => shareThat(all, test) >= 0.75;

const inRange = (low: number, high: number) => (value: number) => value >= low && value <= high;

const ORDER_TEXTS = {
  'day-first': 'Day, month, year',
  'month-first': 'Month, day, year',
  'year-first': 'Year, month, day',
};

/** Even months differ by a tenth. */
const isSteady = (steps: number[]) => steps.every((step) => Math.abs(step / steps[0] - 1) < 0.15);

function writtenDates(column: Column, remarks: Remarks): Moments | undefined {
  const texts = column.values.map((cell) => String(cell ?? ''));
  const filled = texts.filter((text) => !isMissing(text));
  if (/version/i.test(column.name)) return undefined;
  // A look at a few cells spares most columns of text the rest.
  if (!filled.slice(0, 20).some(readDate)) return undefined;
  const dates = texts.map(readDate);
  if (dates.filter(Boolean).length < 0.75 * filled.length) return undefined;
  if (dates.some((date) => date && !date.hasYear)) return { column, form: 'Date' };

  const timesIn = (order: DateOrder) => dates.map((date) => date?.[order] ?? NaN);
  const counts = DATE_ORDERS.map((order) => timesIn(order).filter(Number.isFinite).length);
  const possible = DATE_ORDERS.filter((_, i) => counts[i] === Math.max(...counts));
  const differing = dates.findIndex(
    (date) => date && possible.some((order) => date[order] !== date[possible[0]]),
  );
  if (differing < 0) return { column, form: 'Date', seconds: timesIn(possible[0]) };

  // Read the wrong way, dates leap back and forth, or at least in uneven steps.
  const oddity = (order: DateOrder) => {
    const times = timesIn(order);
    return (1 - orderliness(times) || 0) + (isSteady(stepsOf(times)) ? 0 : 0.01);
  };
  // Where that shows nothing, a clock of twelve hours points to America.
  const likeliest = /\d ?[ap]m/i.test(texts[differing]) ? possible.toReversed() : possible;
  const order = remarks.ask({
    topic: 'dates',
    label: 'Dates',
    why: `${quoted(texts[differing])} in ${quoted(column.name)} does not show which number is the day.`,
    choices: possible.map((one) => [one, ORDER_TEXTS[one]]),
    chosen: likeliest.toSorted((a, b) => oddity(a) - oddity(b))[0],
  });
  return { column, form: 'Date', seconds: timesIn(order) };
}

/** A way to write a time as a number. */
interface Form {
  form: Moments['form'];
  /** NaN for a number that cannot be a time in this form. */
  toSeconds(value: number): number;
  /** Whether the column is in this form, given that its numbers could be. */
  holds(clues: Clues): boolean;
}

interface Clues {
  numbers: number[];
  words: string;
  /** Whether the name is that of a date or a time. */
  named: boolean;
  /** Whether it is the first column of numbers, and others follow. That is where a table's time stands. */
  leads: boolean;
  isFirst: boolean;
  /** The whole years in an earlier column, if there is one. */
  years?: number[];
}

const within =
  (low: number, high: number, toSeconds: (value: number) => number) => (value: number) =>
    inRange(low, high)(value) ? toSeconds(value) : NaN;

function decimalYear(value: number): number {
  const [from, to] = [0, 1].map((more) => timeOf(Math.floor(value) + more));
  return Math.round(from + (value % 1) * (to - from));
}

const inRecentCenturies = (numbers: number[]) => mostly(numbers, inRange(1600, 2100));

/** A longer name such as "rain year" may be a measurement's, so its numbers must be likelier years. */
const isNamedYear = ({ words, named, numbers }: Clues) =>
  YEAR_NAME.test(words) && !words.includes(' ')
    ? true
    : (named || YEAR_NAME.test(words)) && inRecentCenturies(numbers);

/** Unnamed decimal years agree with a column of whole ones, or else move on in order. */
function creepsThroughYears({ numbers, leads, years }: Clues): boolean {
  if (!inRecentCenturies(numbers) || numbers.every(Number.isInteger)) return false;
  if (years) return numbers.every((value, row) => Math.abs(value - 0.5 - years[row]) <= 0.5);
  const isEven = (usualStep(stepsOf(numbers)) ?? Infinity) <= 1;
  return numbers.length > 2 && orderliness(numbers) === 1 && (leads || isEven);
}

/** Unnamed years count up or down in a usual step, perhaps once for each of several places. */
function countsYears({ numbers, leads, isFirst }: Clues): boolean {
  if (!numbers.every(inRange(1600, 2100))) return false;
  const steps = stepsOf(numbers);
  const isEven = [1, 2, 4, 5, 10].includes(usualStep(steps) ?? 0) && steps.length > 1;
  const distinct = [...new Set(numbers)].sort();
  const isDense = distinct.length > 4 && usualStep(stepsOf(distinct)) === 1 && distinct[0] > 1850;
  const leadsInOrder =
    leads && isFirst && numbers.every(inRange(1700, 2050)) && !(orderliness(numbers) < 1);
  return isEven || leadsInOrder || (leads && isDense);
}

/** Seconds since 1970, or a thousand or a million or a billion times that. */
const epoch = (perSecond: number): Form => ({
  form: 'Date',
  toSeconds: within(1e8 * perSecond, 4e9 * perSecond, (value) => value / perSecond),
  holds({ numbers, named, leads, years }) {
    // A large country's population rises through the same numbers, but faster.
    const [first, last] = [numbers[0], numbers[numbers.length - 1]].map(
      (value) => value / perSecond,
    );
    const isRecent = [first, last].every(inRange(9e8, 2.2e9)) && numbers.length > 1 && !years;
    const isClose = Math.abs(last - first) < 365 * DAY && (leads || orderliness(numbers) === 1);
    const inWholeHours = stepsOf(numbers).every((step) => step % (3600 * perSecond) === 0);
    return named || (isRecent && (isClose || (leads && inWholeHours)));
  },
});

const FORMS: Form[] = [
  {
    form: 'Date',
    toSeconds: (value) => timeOfDigits(String(value)),
    holds: ({ numbers, named, leads }) =>
      named ||
      ((numbers.length > 2 || leads) &&
        numbers.every((value) => Number.isFinite(timeOfDigits(String(value)))) &&
        (numbers[0] > 1e7 || (leads && orderliness(numbers) > 0.8))),
  },
  {
    form: 'Year',
    toSeconds: (value) =>
      Number.isInteger(value) && inRange(1000, 2500)(value) ? timeOf(value) : NaN,
    holds: (clues) => isNamedYear(clues) || (!clues.years && countsYears(clues)),
  },
  {
    form: 'Year',
    toSeconds: (value) =>
      Number.isInteger(value) && inRange(0, 99)(value) ? timeOf(fullYear(value)) : NaN,
    holds: ({ words }) => /^(yy|jj)$/.test(words),
  },
  {
    form: 'Decimal year',
    toSeconds: within(1000, 2500, decimalYear),
    holds: (clues) => isNamedYear(clues) || creepsThroughYears(clues),
  },
  ...[1, 1e3, 1e6, 1e9].map(epoch),
  {
    form: 'Date',
    toSeconds: within(2.3e6, 2.5e6, (julian) => (julian - 2_440_587.5) * DAY),
    holds: ({ numbers, words, named, leads }) =>
      named ||
      JULIAN_NAME.test(words) ||
      (leads && orderliness(numbers) === 1 && numbers.every(inRange(2.41e6, 2.47e6))),
  },
  {
    form: 'Date',
    toSeconds: within(15_000, 80_000, (modifiedJulian) => (modifiedJulian - 40_587) * DAY),
    holds: ({ words }) => JULIAN_NAME.test(words),
  },
  {
    // A spreadsheet's dates, where their format was lost.
    form: 'Date',
    toSeconds: within(20_000, 60_000, (serial) => Math.round((serial - 25_569) * DAY)),
    holds: ({ words }) => /(^| )(date(time)?|datum|fecha)$/.test(words),
  },
];

function numberedDates(
  column: Column,
  place: Pick<Clues, 'leads' | 'isFirst'>,
  earlier: Moments[],
): Moments | undefined {
  const numbers = numbersIn(column);
  const words = wordsOf(column.name);
  const named = TIME_NAME.test(words);
  if (MEASURED.test(column.name) && !/^(\w+ )?(date|(unix ?)?time(stamp)?|epoch|year)$/.test(words))
    return undefined;
  const dated = earlier.find(({ seconds }) => seconds)?.seconds;
  const years = dated?.map(yearOf);
  const clues = { numbers, words, named, ...place, leads: place.leads && !dated, years };
  const sample = numbers.slice(0, 200);
  const found = FORMS.find(
    ({ toSeconds, holds }) =>
      mostly(sample, (value) => Number.isFinite(toSeconds(value))) && holds(clues),
  );
  const seconds =
    found && column.values.map((cell) => (typeof cell === 'number' ? found.toSeconds(cell) : NaN));
  return found && { column, form: found.form, seconds };
}

export function findMoments(columns: Column[], remarks: Remarks): Moments[] {
  const numeric = columns.filter(isNumeric);
  const found: Moments[] = [];
  for (const column of columns) {
    const leads = column === numeric[0] && numeric.length > 1;
    const moments = numeric.includes(column)
      ? numberedDates(column, { leads, isFirst: column === columns[0] }, found)
      : writtenDates(column, remarks);
    if (moments) found.push(moments);
  }
  return found;
}
