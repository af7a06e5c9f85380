// What each column of a table is for. Only a measurement is worth hearing, and only a name or a time
// is worth showing as a row's name.

import { isNumeric, numbersIn, type Column, type Table } from '../../formats/table/columns';
import { anyWord, LATITUDE, LONGITUDE, onlyWord, wordsOf } from '../../formats/table/names';

const X_NAME = onlyWord('x, x.coord\\w*, easting, rechtswert, ra, ra ?(j2000|icrs|deg)');
const Y_NAME = onlyWord('y, y.coord\\w*, northing, hochwert, decl(ination)?, de ?(j2000|icrs|deg)');

export const isX = ({ name }: Column) =>
  [X_NAME, LONGITUDE].some((pattern) => pattern.test(wordsOf(name))) || name.endsWith('(°E)');
export const isY = ({ name }: Column) =>
  [Y_NAME, LATITUDE].some((pattern) => pattern.test(wordsOf(name))) || name.endsWith('(°N)');

const IDENTIFIER =
  anyWord(`ids?$, ^id, identifier, ^(individual|subject|participant)$, (obj(ect)?|geo|station|site|[fgu]u?|row)id, \\w*code$, cd$, key$, nr$, \\w+nummer,
  \\w+ no$, ^(no|num|number|numero|stn|station|site|gauge|wban|usaf|wmo|poste|record|row(names)?|unnamed.*)$,
  (station|site|serial|record|row|phone|product|order|part|sample).(number|num), ^num.poste,
  zip, plz, fips, iso\\d?, isbn, ean, sku, uuid, url, ags, blz, iban, \\w*konto, account, (tele)?phone, telefon`);
const FLAG =
  anyWord(`\\w*flags?\\d*, q[cafnb]\\d*, ^q \\w+, qual\\w*( \\d+| niveau)?$, status, ^eor$, mq, provisional,
  definitive, valid, attributes, symbol, ^(obs.)?conf$`);
/** Columns that tell how good a measurement is. */
const SIDE_NOTE =
  anyWord(`unc\\w*, err(or)?, sd, se, st.?dev\\w*, std\\w*, sdev, sigma, lower, upper, ci\\d*, rms, ^n$, n.?obs,
  n?days$, numdays, nb, coverage, elevation`);
/** Columns that sum up a row, or are called what a table's main column is. */
const MAIN = onlyWord('(obs.)?value, wert, valeur, valor, annual, ann, j.d, mag(nitude)?, close');
/** What a measurement may be taken along, if it leads the table and is in order. */
const AXIS = anyWord(
  'index, rank, depth, tiefe, height, altitude, distance, wave\\w+, freq\\w*, age, step, sample, frame',
);

const cellsIn = ({ values }: Column) => values.filter((cell) => cell !== null);
const variety = (column: Column) => new Set(cellsIn(column)).size;
const isConstant = (column: Column) => cellsIn(column).length > 1 && variety(column) < 2;

function isIdentifier(column: Column): boolean {
  const cells = cellsIn(column);
  const named = IDENTIFIER.test(wordsOf(column.name)) || column.name === '#';
  // NO is also a gas, and an index may be a price's.
  if (isNumeric(column))
    return named && column.name !== 'NO' && numbersIn(column).every(Number.isInteger);
  const isCode = (cell: unknown) =>
    /^(\d+|(?=(.*\d){4})[\w-]{8,}|https?:\/\/\S+)$/.test(String(cell));
  // Under "station" or "site" stand names as often as numbers.
  return (
    (named && !/^(station|site|row.*|unnamed.*)$/.test(wordsOf(column.name))) || cells.every(isCode)
  );
}

const isFlag = (column: Column) =>
  FLAG.test(wordsOf(column.name)) &&
  variety(column) <= 12 &&
  (!isNumeric(column)
    ? variety(column) < column.values.length
    : numbersIn(column).every(
        (n) => Number.isInteger(n) && (n <= 10 || !/quality/i.test(column.name)),
      ));

/** Whether it only counts or places the rows, as far as its numbers show. */
function isAxis(column: Column, leads: boolean): boolean {
  const numbers = numbersIn(column);
  const step = numbers[1] - numbers[0];
  const even = numbers.every((n, i) => Math.abs(n - numbers[0] - i * step) <= Math.abs(step) / 1e3);
  const sorted = numbers.every((n, i) => i === 0 || (n - numbers[i - 1]) * step >= 0);
  const counts = even && step === 1 && numbers[0] <= 1;
  // Long whole numbers of one length that repeat are those of stations or the like.
  const digits = new Set(numbers.map((n) => (Number.isInteger(n) ? String(n).length : 0)));
  const labels = digits.size === 1 && [...digits][0] >= 5 && variety(column) <= numbers.length / 2;
  return (
    labels ||
    (numbers.length > 2 &&
      (counts || (leads && (even || (sorted && AXIS.test(wordsOf(column.name)))))))
  );
}

const isSwitch = (column: Column) =>
  column.values.length > 3 && numbersIn(column).every((n) => n === 0 || n === 1);

/** The columns that are worth hearing, with the likeliest first. There may be none. */
export function measurements({ columns, timeColumns = [] }: Table): Column[] {
  const numeric = columns.filter(isNumeric);
  const possible = numeric.filter(
    (column) =>
      !timeColumns.includes(column.name) &&
      ![isIdentifier, isFlag, isConstant].some((test) => test(column)),
  );
  // Beside a star's "ra", "dec" is not December.
  const isDeclination = ({ name }: Column) => /^dec$/i.test(name) && numeric.some(isX);
  const isPlace = (column: Column) =>
    (isDeclination(column) || isX(column) || isY(column)) &&
    (numeric.length > 2 || column.name.length > 1);
  const leads = (column: Column) => column === (timeColumns.length ? columns : numeric)[0];
  const measured = possible.filter(
    (column) => !isPlace(column) && !isAxis(column, leads(column)) && !isSwitch(column),
  );
  if (measured.length === 0) return possible.slice(-1);
  const fullest = Math.max(...measured.map((column) => numbersIn(column).length));
  const rank = (column: Column) => {
    const words = wordsOf(column.name);
    const isSparse = numbersIn(column).length < fullest / 2;
    return (
      4 * Number(isSparse) +
      2 * Number(SIDE_NOTE.test(words) || X_NAME.test(words)) -
      Number(MAIN.test(words))
    );
  };
  const ranks = new Map(measured.map((column) => [column, rank(column)]));
  return measured.sort((a, b) => (ranks.get(a) ?? 0) - (ranks.get(b) ?? 0));
}

/** The first column that tells most rows apart by a name or a time, or else any time. */
export function namingColumn({ columns, timeColumns = [], times }: Table): Column | undefined {
  const standsStill = times && times.seconds.length > 1 && new Set(times.seconds).size === 1;
  const clock = standsStill ? undefined : (times?.columns[0] ?? timeColumns[0]);
  const names = (column: Column) =>
    !isNumeric(column) &&
    !timeColumns.includes(column.name) &&
    !isIdentifier(column) &&
    !isFlag(column);
  const rowsToldApart = (column: Column) =>
    column.name === clock && times ? new Set(times.seconds).size : variety(column);
  const candidates = columns.filter(
    (column) => column.name === clock || (names(column) && !isConstant(column)),
  );
  return (
    candidates.find((column) => rowsToldApart(column) > column.values.length / 2) ??
    candidates.find(({ name }) => name === clock) ??
    candidates.find((column) => cellsIn(column).some((cell) => String(cell).length > 2))
  );
}
