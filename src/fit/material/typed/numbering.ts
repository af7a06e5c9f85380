// Takes the numbers of a numbered list, such as "1. 73.2", out of the text.

import { InputError, quoted } from '../../../formats/errors';

/** Bullets, and labels that cannot be a frequency: "#1", "f1 =", "Mode 1:". */
const LABEL =
  /^[-*•–]\s|(?:# ?|\b(?:f_?|(?:mode|peak|no\.?|nr\.?) ?))\d+\b(?![.,]\d)(?! *k?hz)[.):=]?(?: +[-–] )?/gim;

/** Each matches a whole number and its mark, where a frequency follows. They are tried in turn. */
const COUNTERS = [
  /(?<=^|[\s,;])[([]?(\d{1,3})(?:[)\]:]|\.(?=\s)| +[-–=] )\s*(?=\d)/g,
  /^(\d{1,3})(?:[ \t;|]+|, +)(?=\d)/gm,
  /(?<=^|[,;] )(\d{1,3}) +(?=\d)/g,
  /^(\d{1,3}),(?=\d\d)(?![\d.]+ *khz)/gim,
];
/** A list may skip a few modes. */
const LARGEST_STEP = 3;
const LARGEST_FIRST = 20;

const following = ({ input, index, 0: match }: RegExpExecArray) =>
  input.slice(index + match.length);

const countsOf = (matches: RegExpExecArray[]) => matches.map((match) => Number(match[1]));

const stepsOf = (counts: number[]) => counts.slice(1).map((count, i) => count - counts[i]);

const isRegular = (counts: number[]) =>
  stepsOf(counts).every((step) => step > 0 && step <= LARGEST_STEP);

function isNumbering(matches: RegExpExecArray[], fewest: number): boolean {
  // No frequency starts like the 046 of "1 046".
  const isGrouped = matches.some((match) => /^0\d/.test(following(match)));
  if (matches.length < fewest || matches[0].index > 0 || isGrouped) return false;
  const counts = countsOf(matches);
  // A number that is followed by a smaller one is a frequency with its decay time.
  const areSmall = matches.every((match, i) => parseFloat(following(match)) > counts[i]);
  // A list that starts with 1 is hardly one of frequencies.
  if (counts[0] <= 1) return isRegular(counts) || (areSmall && Math.max(...counts) < 100);
  return counts[0] <= LARGEST_FIRST && areSmall && isRegular(counts);
}

export function withoutNumbering(typed: string): string {
  const text = typed.replace(LABEL, ' ').replace(/^[ \t]+/gm, '');
  for (const counter of COUNTERS) {
    const matches = [...text.matchAll(counter)];
    // A number with no mark shows that it counts only if there is a second one.
    if (!isNumbering(matches, counter === COUNTERS[0] ? 1 : 2)) continue;
    const mayBeThousands = (match: RegExpExecArray) =>
      /^\d+[ ,]$/.test(match[0]) && /^\d{3}(?!\d)/.test(following(match));
    if (!matches.every(mayBeThousands)) return text.replace(counter, ' ');
    if (!isRegular(countsOf(matches))) continue;
    const [[label, count], rest] = [matches[0], following(matches[0]).slice(0, 3)];
    throw new InputError(
      `${quoted(label + rest)} could be one number, or mode ${count} at ${rest} Hz. Write ${count}${rest}, or number each mode as in ${count}) ${rest}.`,
    );
  }
  // A bracket marks a count even if the lines are out of order.
  return text.replace(/^\(?\d+\)/gm, ' ');
}
