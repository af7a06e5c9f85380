// Numbers that stand for "no value", such as −999. They are told from true values by standing far from
// the rest of their column, or because the file says so.

import { quoted } from '../../errors';
import { distinctNumbers, numbersIn, type Column } from '../columns';
import type { Remarks } from '../remarks';
import { stepsOf } from '../steps';

/** The digit repeated, with and without decimals: 999, 999.9, 999.99, 9999 and so on. */
const runsOf = (digit: string, fewest: number) =>
  Array.from({ length: 9 }, (_, more) => digit.repeat(fewest + more)).flatMap((whole) =>
    [0, 1, 2, 3, 4].map((decimals) => Number(`${whole}.${digit.repeat(decimals)}0`)),
  );

/** Runs of one digit, the ends of 16-bit numbers, and the codes of well logs and of Campbell's loggers. */
const PLAIN_CODES = new Set([
  ...[...runsOf('9', 3), 99.99, 99.999, 32_767, 65_535],
  ...[...runsOf('9', 2), ...runsOf('8', 3), ...runsOf('7', 3)].map((code) => -code),
  ...[-9.99, -9.999, -32_767, -32_768, -999.25, -6999, -7999],
]);

/** The huge ones are the fill values of netCDF and its kin, such as 1e20 and 9.96921e36. */
const isPlainCode = (value: number) =>
  PLAIN_CODES.has(value) ||
  (Math.abs(value) >= 1e20 && /^-?(1|9\.9\d*|3\.40\d*)e/.test(value.toExponential()));

/** These are codes in some files, but ordinary numbers in more. */
const SHORT_CODES = [99, 99.9, -9, -9.9, -1, -0.99];

const isCode = (value: number) => SHORT_CODES.includes(value) || isPlainCode(value);

const MONEY =
  /\p{Sc}|\b(USD|EUR|GBP|CHF)\b|price|amount|cost|balance|preis|betrag|saldo|prix|montant|precio|importe|prezzo|prijs/iu;

const SAYS_MISSING =
  /missing|no[ _-]?data|not available|fill[ _]?value|null|undef|invalid|fehl(wert|end|kenn)|keine? (daten|wert)|manquant|ontbre|mancant|faltante|ausente|sin datos?|brak dan/i;
const NUMBER = /(?<![\w.])[-−]?\d+(?:\.\d+)?(?:e[+-]?\d+)?(?!\w)/gi;
const BEFORE_A_CODE = /([:=,;\t]|\b(is|are|as|by|with|values?|code|flag|nodata\w*))[\s"'(]*$/i;
const AFTER_A_CODE = /^["')\s]*(=|(marks|means|denotes|indicates|represents|stands for|for)\b)/i;

/** The codes that the text around the table names. "3 months are missing" names none. */
function declaredCodes(around: string[]): Set<number> {
  const codes = around.flatMap((line) => {
    const found = [...line.matchAll(NUMBER)];
    // A list such as "0 = valid, 9 = missing" explains a column of flags.
    const isList = (line.match(/\d\s*=/g) ?? []).length > 1;
    const isAlone = found[0]?.[0] === line.trim();
    return found.flatMap(({ 0: text, index }) => {
      const value = Number(text.replace('−', '-'));
      if (!SAYS_MISSING.test(line)) return isAlone && value < -1 && isCode(value) ? [value] : [];
      const [before, after] = [line.slice(0, index), line.slice(index + text.length)];
      const isLast = !/\w/.test(after);
      const isNamed = AFTER_A_CODE.test(after) || (isLast && BEFORE_A_CODE.test(before));
      const isCount = /number|count|total|anzahl|n_?miss/i.test(before);
      return (isCode(value) && (value < 0 || value > 99)) || (isNamed && !isList && !isCount)
        ? [value]
        : [];
    });
  });
  return new Set(codes);
}

/** A number that looks like a code, and how it stands to the rest of its column. */
interface Suspect {
  column: Column;
  code: number;
  count: number;
  /** The column's other numbers, from low to high. */
  rest: number[];
  /** How far outside their range it lies. Negative inside it. */
  gap: number;
}

function suspectsIn(column: Column, declared: Set<number>): Suspect[] {
  const counts = new Map<number, number>();
  for (const value of numbersIn(column)) {
    if (declared.has(value) || isCode(value)) counts.set(value, (counts.get(value) ?? 0) + 1);
  }
  const codes = [...counts.keys()];
  const sorted = codes.length > 0 ? distinctNumbers(column) : [];
  return codes.map((code) => {
    const rest = sorted.filter(
      (value) => value !== code && !(codes.includes(value) && isPlainCode(value)),
    );
    const gap = rest.length ? Math.max(rest[0] - code, code - rest[rest.length - 1]) : Infinity;
    return { column, code, count: counts.get(code) ?? 0, rest, gap };
  });
}

const spreadOf = ({ rest }: Suspect) => (rest.at(-1) ?? 0) - (rest[0] ?? 0);

/** Whether it is the only negative number in its column, and comes more than once. */
const isLoneNegative = ({ code, count, rest }: Suspect) => code < 0 && count > 1 && rest[0] >= 0;

/** As a survey's 99 is above its answers from 1 to 5. */
const isFarAbove = (suspect: Suspect) =>
  suspect.code > 0 && suspect.rest.length > 1 && suspect.gap > Math.max(50, 5 * spreadOf(suspect));

function standsFar(suspect: Suspect): boolean {
  const { code, count, rest, gap } = suspect;
  const spread = spreadOf(suspect);
  // 999 hPa is far from 1013 and 1014 by their spread, but not by its own size.
  if (gap < Math.abs(code) / 2) return false;
  // Prices end in nines. Only a minus among amounts that have none gives a code away there.
  if (MONEY.test(suspect.column.name) && Math.abs(code) < 9999 && !(code < 0 && rest[0] >= 0))
    return false;
  if (SHORT_CODES.includes(code)) {
    if (code < 0) return code <= -9 && count > 1 && rest.length > 3 && gap > 2 * spread;
    return rest.length > 0 && count > 1 && gap > 2 * spread;
  }
  if (code < 0) return rest.length === 0 || rest[0] >= 0 || gap > (code < -99 ? 0.5 : 2) * spread;
  const widestStep = stepsOf(rest).reduce((a, b) => Math.max(a, b), 0);
  return gap > 2 * spread || (gap > spread && (count > 1 || gap > 5 * widestStep));
}

/** A code that is not far enough on its own counts if it is sure in another column, or fails along with others. */
function isVouchedFor(suspect: Suspect, sure: Suspect[], all: Suspect[]): boolean {
  const { column, code, count, rest, gap } = suspect;
  if (
    gap < Math.abs(code) / 4 ||
    (code < 0 && SHORT_CODES.includes(code) && !isLoneNegative(suspect))
  )
    return false;
  if (sure.some((other) => other.code === code) && gap > spreadOf(suspect) / 2) return true;
  const isTwin = (other: Suspect) => other !== suspect && other.code === code && isFarAbove(other);
  if (SHORT_CODES.includes(code) && isFarAbove(suspect) && all.some(isTwin)) return true;
  const witnesses = all.filter(
    (other) => other.column !== column && (sure.includes(other) || isLoneNegative(other)),
  );
  const isWitnessed = (row: number) =>
    witnesses.some((other) => other.column.values[row] === other.code);
  const isOdd =
    rest.length === 0 || isLoneNegative(suspect) || (count > 1 && gap > spreadOf(suspect));
  return isOdd && column.values.every((value, row) => value !== code || isWitnessed(row));
}

const listed = (suspects: Suspect[]) => {
  const names = suspects.slice(0, 3).map(({ column }) => quoted(column.name));
  return names.join(', ') + (suspects.length > 3 ? ` and ${suspects.length - 3} more` : '');
};

/** Empties the cells of `columns` that hold a code. `around` is the file's text outside the table. */
export function clearMissingCodes(columns: Column[], around: string[], remarks: Remarks): void {
  const declared = declaredCodes(around);
  const suspects = columns.flatMap((column) => suspectsIn(column, declared));
  // A declared 0 or 9 may be meant for one column only, so it must at least lie at the edge.
  const isSure = (one: Suspect) =>
    declared.has(one.code)
      ? one.gap > 0 || one.code < 0 || isPlainCode(one.code)
      : standsFar(one) && (declared.size === 0 || Math.abs(one.code) > 99);
  const sure = suspects.filter(isSure);
  const missing = suspects.filter((one) => sure.includes(one) || isVouchedFor(one, sure, suspects));
  const possible = suspects.filter(
    (one) =>
      isLoneNegative(one) ||
      isFarAbove(one) ||
      (isPlainCode(one.code) && one.gap > Math.abs(one.code) / 10),
  );

  for (const code of new Set([...missing, ...possible].map((suspect) => suspect.code))) {
    const isGuessed = missing.some((suspect) => suspect.code === code);
    const places = (isGuessed ? missing : possible).filter((suspect) => suspect.code === code);
    const cells = places.reduce((sum, { count }) => sum + count, 0);
    const where = `${code} in ${listed(places)} (${cells} ${cells === 1 ? 'cell' : 'cells'})`;
    const verdict = declared.has(code)
      ? 'is a code for a missing value, as the file says'
      : 'looks like a code for a missing value';
    const answer = remarks.ask({
      topic: String(code),
      label: `${code} is`,
      why: isGuessed
        ? `${where} ${verdict}.`
        : `${where} is often a code for a missing value, but may be a true number here.`,
      choices: [
        ['missing', 'A missing value'],
        ['number', 'A true number'],
      ],
      chosen: isGuessed ? 'missing' : 'number',
    });
    if (answer === 'number') continue;
    for (const { column } of places)
      column.values = column.values.map((value) => (value === code ? null : value));
  }
}
