// From a grid of text to columns of numbers and of text.

import { quoted } from '../../errors';
import type { Cell, Column } from '../columns';
import { readDate } from './dates';
import { anyWord, DURATION, wordsOf } from '../names';
import {
  agreedMark,
  isMissing,
  markShownBy,
  readNumber,
  type DecimalMark,
  type Reading,
} from './numbers';
import type { Remarks } from '../remarks';
import { meaningOfSuffixes, type Draft } from './suffixes';

/** Takes off the apostrophe that kept text from being a formula. */
export const plainText = (text: string) => text.replace(/^'(?=[=+\-@])/, '');

const CODE_NAME = anyWord(
  'id, no, nr, code, site, station, stn, gauge, zip, plz, postcode, fips, phone',
);
const DATE_NAME = anyWord('date, datum, month, monat, period');

/** Whether digits that read as numbers would lose something: a code's leading zeros, or a date's parts. */
function isNoQuantity(name: string, filled: string[]): boolean {
  const words = wordsOf(name);
  if (CODE_NAME.test(words) && filled.some((text) => /^0\d+$|^\d{16,}$/.test(text))) return true;
  const mayBeDate = DATE_NAME.test(words) ? /^\d\d\.\d{4}$|[^\d.,-]/ : /\d\p{L}+\d|^\d{8} /u;
  return filled.every((text) => mayBeDate.test(text) && readDate(text));
}

/** A column holds numbers if at least half of its filled cells are. Otherwise it has no readings. */
function draftColumn(name: string, texts: string[]): Draft {
  const readings = texts.map(readNumber);
  const filled = texts.filter((text, row) => readings[row] ?? !isMissing(text));
  const count = readings.filter(Boolean).length;
  const isText = count === 0 || count < filled.length / 2 || isNoQuantity(name, filled);
  if (isText) return { name, texts, readings: [], suffixes: [] };
  const suffixes = new Set(readings.map((reading) => reading?.suffix ?? '').filter(Boolean));
  return { name, texts, readings, suffixes: [...suffixes] };
}

/** A column of lengths of time, such as 3:45 or 2:14:05. */
function inSeconds(draft: Draft): Draft {
  const filled = draft.texts.filter((text) => !isMissing(text));
  const isDuration = (text: string) => /^\d+(:[0-5]\d){1,2}(\.\d+)?$/.test(text);
  if (filled.length === 0 || !filled.every(isDuration)) return draft;
  const seconds = (text: string) =>
    text.split(':').reduce((sum, part) => 60 * sum + Number(part), 0);
  return draftColumn(
    `${draft.name} (s)`,
    draft.texts.map((text) => (isMissing(text) ? '' : seconds(text).toFixed(4))),
  );
}

const ODD_CELLS: [(reading: Reading | undefined, text: string) => unknown, string, string][] = [
  [(reading, text) => !reading && !isMissing(text), 'text', 'counts as an empty cell'],
  [(reading) => reading?.bound === '<', 'an upper limit', 'is guessed to be half of that limit'],
  [(reading) => reading?.bound === '>', 'a lower limit', 'is guessed to be that limit'],
  [(reading) => reading?.bound === '~', 'an estimate', 'counts as that number'],
  [(reading) => reading?.marked, 'a cell', 'counts without what follows its number'],
];

function noteOddCells({ name, texts, readings }: Draft, remarks: Remarks): void {
  for (const [isOdd, what, outcome] of ODD_CELLS) {
    const cell = texts.find((text, row) => isOdd(readings[row], text));
    if (cell)
      remarks.noteColumn(what, `In ${quoted(name)}, ${what} such as ${quoted(cell)} ${outcome}.`);
  }
}

/** A cell's own digits settle its decimal mark, or else its column, or else the whole file. */
function markReader(
  { name, texts, readings }: Draft,
  fileMark: DecimalMark | undefined,
  guess: DecimalMark,
  remarks: Remarks,
) {
  let mark = agreedMark(readings) ?? fileMark;
  return (reading: Reading, row: number): number => {
    const shown = markShownBy(reading);
    if (shown || reading['.'] === reading[',']) return reading[shown ?? '.'];
    if (!mark) {
      const answer = remarks.ask({
        topic: 'decimal',
        label: 'Numbers',
        why: `${quoted(texts[row])} in row ${row + 1} of ${quoted(name)} may be ${reading['.']} or ${reading[',']}.`,
        choices: [
          ['point', 'Decimal point'],
          ['comma', 'Decimal comma'],
        ],
        chosen: guess === '.' ? 'point' : 'comma',
      });
      mark = answer === 'point' ? '.' : ',';
    }
    return reading[mark];
  };
}

const textColumn = ({ name, texts }: Draft): Column => ({
  name,
  values: texts.map((text) => (text === '' ? null : plainText(text))),
});

/** `guess` is the decimal mark for a file whose numbers do not show theirs. */
export function readValues(
  texts: [name: string, cells: string[]][],
  guess: DecimalMark,
  remarks: Remarks,
): Column[] {
  const plain = texts.map(([name, cells]) => draftColumn(name, cells));
  // With nothing else to hear, 2:14:05 is a result and no time of day.
  const hasNumbers = plain.some(({ readings }) => readings.length > 0);
  const drafts = plain.map((draft) =>
    !hasNumbers || DURATION.test(wordsOf(draft.name)) ? inSeconds(draft) : draft,
  );
  const fileMark = agreedMark(drafts.flatMap(({ readings }) => readings));
  return drafts.map((draft) => {
    const { name, readings } = draft;
    if (readings.length === 0) return textColumn(draft);
    const { factors, units } = meaningOfSuffixes(draft, drafts, remarks);
    const [unit, other] = units;
    if (other) {
      // Names such as "11 Comae" only start with a number.
      const note = `${quoted(name)} mixes the units ${unit} and ${other}, so it is kept as text.`;
      if (units.every((one) => !/^\p{Lu}\p{Ll}{2}/u.test(one))) remarks.notes.push(note);
      return textColumn(draft);
    }
    if (unit && factors.size === 0 && readings.some((one) => one && !one.unit && !one.suffix)) {
      remarks.noteColumn(`bare ${unit}`, `In ${quoted(name)}, bare numbers are taken as ${unit}.`);
    }
    noteOddCells(draft, remarks);

    const numberOf = markReader(draft, fileMark, guess, remarks);
    const values = draft.texts.map((text, row): Cell => {
      const reading = readings[row];
      if (!reading) return isMissing(text) ? null : plainText(text);
      const [number, factor = 1] = [numberOf(reading, row), factors.get(reading.suffix)];
      // Rounded, because 1.1 times 1000 is not quite 1100 in binary.
      const value = factor === 1 ? number : Number((number * factor).toPrecision(15));
      if (!Number.isFinite(value)) return null;
      return (reading.bound === '<' && value > 0 ? value / 2 : value) + 0;
    });
    return { name: unit && !name.includes(`(${unit})`) ? `${name} (${unit})` : name, values };
  });
}
