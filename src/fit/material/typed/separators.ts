// A space, comma or point between digits may part two numbers, group thousands, or start the decimals.
// The rest of the text decides which. Where it cannot, the user is asked.

import { InputError, quoted } from '../../../formats/errors';

/** What would be 1000 to 20999 if the mark grouped thousands. "73 148" is far likelier two modes. */
const grouped = (mark: string) =>
  new RegExp(`(?<![\\d.]|\\d,)([1-9]|1\\d|20)${mark}(\\d{3})(?!\\d| *(?:khz|s)\\b)`, 'gi');

/** Two runs of digits with one comma between them, and no further comma or point attached. */
const COMMA_PAIR = /(?<![\d.]|\d,)(\d+),(\d+)(?![\d.]|,\d)/g;

const before = ({ input, index }: RegExpExecArray) => input.slice(0, index);
const after = ({ input, index, 0: match }: RegExpExecArray) => input.slice(index + match.length);

/** Where a decay time would not stand: first in its line or item, or with Hz after it. */
const isFrequency = (match: RegExpExecArray) =>
  /(^|\n|[,;] |;|\[) *$/.test(before(match)) || /^([.,]\d+)? *hz/i.test(after(match));

const oneOrTwo = ([pair, whole, part]: RegExpExecArray, ...more: string[]) =>
  new InputError(
    `${quoted(pair)} could be one number or two. Write ${[...more, whole + part].join(', or ')}.`,
  );

/** One plain case, such as 73,2 or 1,046 kHz, settles it for the whole text. */
const hasDecimalCommas = (text: string) =>
  [...text.matchAll(COMMA_PAIR)].some((match) => {
    const [, whole, part] = match;
    const short = part.length === 1 || (part.length === 2 && +part < +whole);
    return +whole === 0 || short || /^ *(khz|s)\b/i.test(after(match));
  });

/** Joins 1.046 where the decimals have commas. */
function withoutGroupingPoints(text: string): string {
  const points = grouped('\\.');
  const joined = text.replace(points, '$1$2');
  if (joined === text || /\d\.\d/.test(joined.replace(/[\d.]+ *(khz|s)\b/gi, ''))) return text;
  if (hasDecimalCommas(joined)) return joined;
  const doubtful = [...text.matchAll(points)].find((match) => !/\d\t+$/.test(before(match)));
  if (!doubtful) return text;
  const [number, whole, part] = doubtful;
  throw new InputError(
    `The point in ${quoted(number)} could mark thousands or decimals. Write ${whole}${part}, or ${number}0.`,
  );
}

/** Joins 1,046 where it must be a frequency, and turns decimal commas into points. */
function withoutCommas(typed: string): string {
  const groups = [...typed.matchAll(grouped(','))].filter((match) => !/^,\d/.test(after(match)));
  const doubtful = groups.find((match) => isFrequency(match) || /^ *ms/i.test(after(match)));
  const decimal = hasDecimalCommas(typed);
  if (doubtful && decimal) throw oneOrTwo(doubtful, `${doubtful[0]}0`);
  const text = groups.some(isFrequency) ? typed.replace(grouped(','), '$1$2') : typed;

  const [pair] = text.matchAll(COMMA_PAIR);
  if (!pair) return text;
  if (decimal && !/\d\.\d/.test(text)) return text.replace(COMMA_PAIR, '$1.$2');
  // With points in use, commas part the columns of a table.
  if (/\d\.\d+,\d|\d,\d+\.\d/.test(text)) return text;
  throw oneOrTwo(pair, `${pair[1]}.${pair[2]}`, `${pair[1]} ${pair[2]}`);
}

/** Joins 1 046 if it is a whole item of the list, or if only that puts the frequencies in order. */
function withoutGroupingSpaces(typed: string, ascends: (text: string) => boolean): string {
  // No number starts with a zero.
  const text = typed.replace(/(?<![\d.])(\d\d?) (0\d\d)(?!\d)/g, '$1$2');
  const groups = [...text.matchAll(grouped(' '))];
  if (groups.length === 0) return text;
  const joined = text.replace(grouped(' '), '$1$2');
  const [apart, together] = [ascends(text), ascends(joined)];
  if (apart !== together) return together ? joined : text;
  const isItem = (match: RegExpExecArray) =>
    /(^|[\n\t,;[]|hz) *$/i.test(before(match)) && !/^(\.\d+)? +\d{2}/.test(after(match));
  if (text !== typed || groups.every(isItem)) return joined;
  throw oneOrTwo(groups[0], `${groups[0][1]}, ${groups[0][2]}`);
}

/** Apostrophes and thin spaces do nothing but group digits. Other odd spaces become plain ones. */
export const withPlainSpaces = (text: string): string =>
  text
    .replace(/(?<=(?<![\d.])\d\d?)['’\u2009\u202f](?=\d{3}(?!\d))/g, '')
    .replace(/[^\S\t\r\n]/g, ' ');

/** With decimal points and no grouping. `ascends` says whether a text reads as rising frequencies. */
export const withPlainNumbers = (text: string, ascends: (text: string) => boolean): string =>
  withoutGroupingSpaces(withoutCommas(withoutGroupingPoints(text)), ascends);
