// Dates and times of day as they are written in Europe and America. All times are seconds, in UTC.

import { folded } from '../names';

export const DAY = 86_400;

export const DATE_ORDERS = ['day-first', 'month-first', 'year-first'] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

/** A cell's time under each order of its numbers. It is NaN under an order that gives no date. */
export interface DateReading extends Record<DateOrder, number> {
  /** Without a year, as in "4 May", the time is counted in 1972, which has a 29 February. */
  hasYear: boolean;
}

/** Where two languages use one word for different months, the earlier language wins. */
const LANGUAGES = 'en de de-AT fr es it pt nl sv da nb pl cs fi hu ro ru'.split(' ');

/** Each word that the languages have for the given dates, with the number of its date. */
function vocabulary(part: 'month' | 'weekday', dates: number[]): Map<string, number> {
  const words = new Map<string, number>();
  // Some languages bend a month's name when a day stands before it.
  const styles = [{ [part]: 'long' }, { [part]: 'short' }, { [part]: 'long', day: 'numeric' }];
  for (const language of LANGUAGES) {
    for (const style of styles) {
      const format = new Intl.DateTimeFormat(language, { ...style, timeZone: 'UTC' } as object);
      dates.forEach((date, index) => {
        const text = format.formatToParts(date).find(({ type }) => type === part)?.value ?? '';
        const word = /\p{L}{2,}/u.exec(folded(text))?.[0];
        for (const form of word ? [word, word.slice(0, 3)] : []) {
          if (!words.has(form)) words.set(form, index + 1);
        }
      });
    }
  }
  return words;
}

const counting = (length: number) => Array.from({ length }, (_, i) => i);
const MONTHS = vocabulary(
  'month',
  counting(12).map((month) => Date.UTC(2001, month)),
)
  .set('mrz', 3)
  .set('sept', 9);
const WEEKDAYS = vocabulary(
  'weekday',
  counting(7).map((day) => day * DAY * 1000),
);
const FILLER = /^(de|del|den|of|the|st|nd|rd|th|er|at|um|uhr|a|r|feira)$/;

/** From 1 to 12, for a month's name. */
export const monthNamed = (text: string) => MONTHS.get(folded(text).replace(/\.$/, ''));

/** NaN if there is no such day. */
export function timeOf(year: number, month = 1, day = 1): number {
  const date = new Date(0);
  date.setUTCFullYear(year, month - 1, day);
  return date.getUTCMonth() === month - 1 && date.getUTCDate() === day ? +date / 1000 : NaN;
}

export const yearOf = (time: number) => new Date(1000 * time).getUTCFullYear();

/** The Monday of a week as ISO 8601 counts them: the first is the one with 4 January in it. */
export function timeOfWeek(year: number, week: number): number {
  const fourth = timeOf(year, 1, 4);
  const sinceMonday = (new Date(1000 * fourth).getUTCDay() + 6) % 7;
  return fourth + DAY * (7 * (week - 1) - sinceMonday);
}

/** As POSIX reads a year of two digits: 69 is 1969, and 68 is 2068. */
export const fullYear = (year: number) => (year > 99 ? year : year + (year < 69 ? 2000 : 1900));

const clockTime = (hours = 0, minutes = 0, seconds = 0) =>
  hours <= 24 && minutes < 60 && seconds < 61 ? 3600 * hours + 60 * minutes + seconds : NaN;

/** For digits that run together, from 202401 to 20240130120000. NaN if they are no date. */
export function timeOfDigits(digits: string): number {
  if (!/^(1[6-9]|2[01])\d\d(\d\d){1,5}$/.test(digits)) return NaN;
  const [month, day, ...clock] = (digits.slice(4).match(/\d\d/g) ?? []).map(Number);
  return timeOf(Number(digits.slice(0, 4)), month, day) + clockTime(...clock);
}

const CLOCK =
  /(?:(?<=\d)t|(?<![\d:]))(\d\d?)[:h](\d\d)(?::(\d\d(?:[.,]\d+)?))?(?: ?([ap])\.?m\b\.?)?(?: ?(?:z|utc|gmt|[a-z]{1,3}t|mes?z)\b)?(?: ?([+-])(\d\d):?(\d\d)?\b)?/;

function secondsOnClock(match: RegExpExecArray): number {
  const [, hours, minutes, seconds = '0', half, sign, zoneHours = 0, zoneMinutes = 0] = match;
  const hour = half ? (Number(hours) % 12) + (half === 'p' ? 12 : 0) : Number(hours);
  const zone = (sign === '-' ? -1 : 1) * clockTime(Number(zoneHours), Number(zoneMinutes));
  return clockTime(hour, Number(minutes), Number(seconds.replace(',', '.'))) - zone;
}

/** The seconds since midnight, for a time of day such as 14:30 or 2:30 PM. */
export function readClock(text: string): number | undefined {
  const match = CLOCK.exec(text.toLowerCase());
  const seconds = match?.[0].length === text.length ? secondsOnClock(match) : NaN;
  return Number.isNaN(seconds) ? undefined : seconds;
}

const inAnyOrder = (time: number, hasYear = true): DateReading => ({
  'day-first': time,
  'month-first': time,
  'year-first': time,
  hasYear,
});

/** 2024-01-30, 30.1.2024, 1/30/24, 2024-01, 01/2024, or a span of years such as 2023/24. */
function readNumbered(text: string): DateReading | undefined {
  const three = /^(\d{4}|\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4}|\d\d?)\.?$/.exec(text);
  if (three) {
    const [, first, mark, second, third] = three;
    const [a, b, c] = [first, second, third].map(Number);
    if (first.length === 4) return inAnyOrder(timeOf(a, b, c));
    if (third.length === 1) return undefined;
    const short = first.length === 2 && third.length === 2;
    return {
      'day-first': timeOf(fullYear(c), b, a),
      'month-first': mark === '.' ? NaN : timeOf(fullYear(c), a, b),
      'year-first': mark === '-' && short ? timeOf(fullYear(a), b, c) : NaN,
      hasYear: true,
    };
  }
  const [, month, year] = /^(\d\d?)[-/.]((?:1[6-9]|2[01])\d\d)$/.exec(text) ?? [];
  if (year) return inAnyOrder(timeOf(Number(year), Number(month)));
  const [, from, to] = (/^((?:1[6-9]|2[01])\d\d)[-/–](\d{4}|\d\d?)$/.exec(text) ?? []).map(Number);
  if (!from) return undefined;
  const isSpan = to > 12 ? to === (from + 1) % 100 || (to > from && to < from + 100) : to === 0;
  return inAnyOrder(isSpan ? timeOf(from) : timeOf(from, to));
}

/** The months in each kind of period, by the letters that statistics offices use. */
const PERIODS: [RegExp, number][] = [
  [/^mm?$/, 1],
  [/^([qtk]|quarter|quartal|kwartaal|trimestre)$/, 3],
  [/^[sh]$/, 6],
];

/** 2024Q1, Q1 2024, 2024M01, 2024-W05, or the Dutch 2024JJ00. */
function readPeriod(word: string, numbers: string[]): DateReading | undefined {
  const [year, count] = [/^[12]\d{3}$/, /^\d\d?$/].map((form) =>
    Number(numbers.find((number) => form.test(number))),
  );
  if (/^k?w$/.test(word)) return inAnyOrder(timeOfWeek(year, count));
  if (word === 'jj') return inAnyOrder(timeOf(year));
  const months = PERIODS.find(([letters]) => letters.test(word))?.[1];
  return months ? inAnyOrder(timeOf(year, months * (count - 1) + 1)) : undefined;
}

/** 30 Jan 2024, January 30, 2024, 1er février 2024, Jan 2024, Jan-24 or 4 May. */
function readWorded(text: string): DateReading | undefined {
  const numbers: string[] = text.match(/\d+/g) ?? [];
  const words: string[] = text.match(/\p{L}+/gu) ?? [];
  if (words.length === 1 && numbers.length === 2 && !MONTHS.has(words[0])) {
    return readPeriod(words[0], numbers);
  }
  // "mar" is also Tuesday, so the last such word is the month.
  const month = MONTHS.get(words.findLast((word) => MONTHS.has(word)) ?? '');
  const known = (word: string) => MONTHS.has(word) || WEEKDAYS.has(word) || FILLER.test(word);
  if (!month || !words.every(known) || numbers.length > 2) return undefined;
  const [first, second] = numbers.map(Number);
  if (numbers.length === 2) {
    const [day, year] = first > 31 ? [second, first] : [first, second];
    return inAnyOrder(timeOf(fullYear(year), month, day));
  }
  const isYear = /\d{4}|^\p{L}+\.?-\d\d$/u.test(text);
  return inAnyOrder(isYear ? timeOf(fullYear(first), month) : timeOf(1972, month, first), isYear);
}

const LONGEST_DATE = 90;

export function readDate(cell: string): DateReading | undefined {
  if (cell.length > LONGEST_DATE || !/\d/.test(cell)) return undefined;
  // JavaScript names the zone in brackets, and Germans end on "Uhr".
  const text = folded(cell).replace(/(?<=\d) (\([\p{L} ]+\)|uhr)$/u, '');
  if (/^\d{8}(\d\d)?[t :_-]\d\d(:?\d\d){0,2}z?$/.test(text)) {
    const time = timeOfDigits(text.replace(/\D/g, ''));
    return Number.isNaN(time) ? undefined : inAnyOrder(time);
  }
  const clock = CLOCK.exec(text);
  const day = (clock ? text.replace(clock[0], ' ') : text).replace(/^[\s,]+|[\s,]+$/g, '');
  const afterWeekday = /^(\p{L}+)[.,\s]+(.*)/u.exec(day);
  const numbered = afterWeekday && WEEKDAYS.has(afterWeekday[1]) ? afterWeekday[2] : day;
  const reading = readNumbered(numbered) ?? readWorded(day);
  if (!reading) return undefined;
  if (clock) for (const order of DATE_ORDERS) reading[order] += secondsOnClock(clock);
  return DATE_ORDERS.every((order) => Number.isNaN(reading[order])) ? undefined : reading;
}
