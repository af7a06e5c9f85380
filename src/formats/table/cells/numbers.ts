// Numbers as spreadsheets and people write them: 1,234.5 or 1.234,5 or −3 °C or ($12) or <1 or 5.2*.

export type DecimalMark = '.' | ',';

/** A cell's value under each decimal mark. It is NaN under a mark that cannot explain the cell. */
export interface Reading extends Record<DecimalMark, number> {
  /** What is a unit for certain, such as a currency. */
  unit: string;
  /** The letters after the digits. Only the whole column shows what they mean: see suffixes.ts. */
  suffix: string;
  /** Whether the true value lies below, above or near the number. */
  bound?: '<' | '>' | '~';
  /** Whether a footnote's mark or an uncertainty was taken off. */
  marked?: boolean;
}

const LONGEST_NUMBER = 64;

export const PLAIN_NUMBER = /^-?\d+(\.\d+)?$/;
const BOUND = /^(?:(<=?|≤)|(>=?|≥)|[~≈]|ca\.|approx\.) ?/;
const MARK =
  /(?<=\S) ?(?:[*#†‡]+|\[\w{1,3}\]|\([a-z]{1,2}\)|(?:±|\+\/-) ?[\d.,]+)$|(?<=\d)\(\d+\)$/;
const CURRENCY_CODES = new Set(Intl.supportedValuesOf('currency'));
const CURRENCY = /^([+-]?) ?([A-Z]{0,2}\p{Sc}|[A-Z]{3}(?= |-?\d+[.,]\d)|kr\.?|Fr\.) ?/u;
const PARTS = /^([+-]?) ?([.,]?\d(?:[\d.,' ]*\d)?\.?)([eE][+-]?\d+|[dD][+-]\d+)? ?(.*)$/;
const SUFFIX = /^(?:° ?)?[\p{L}\p{Sc}%‰°][\p{L}\p{No}°/·^\d]{0,11}\.?$/u;
const SUFFIX_AND_CURRENCY = /^(\p{L}+\.?)(?: ?(\p{Sc})| ([A-Z]{3}))$/u;
const ANGLE =
  /^([NSEW]?) ?(-?)(\d{1,3})° ?(\d\d?(?:[.,]\d+)?)['′] ?(?:(\d\d?(?:[.,]\d+)?)(?:["″]|''))? ?([NSEWO]?)$/;

/** Thousands come in threes, or the Indian way: 12,34,567. */
const DIGITS = {
  '.': /^(\d*|[1-9]\d{0,2}([,' ])(?:\d{2,3}\2)*\d{3})(?:\.(\d*))?$/,
  ',': /^(\d*|[1-9]\d{0,2}([.' ])(?:\d{3}\2)*\d{3})(?:,(\d*))?$/,
};

const NO_VALUE =
  /^(|[-–—?.*_…]+|:( ?[a-z]{1,2})?|n[./]?[ad]\.?|k\. ?a\.|[+-]?(nan|inf)|null|nil|none|missing|unknown|no ?data|#(N\/?[AV]|[\w/]+[!?]))$/i;

/** "MM" is how buoys say it. In small letters it is a unit. */
export const isMissing = (text: string) => NO_VALUE.test(text) || text === 'MM';

/** Degrees, minutes and seconds, as in 48°12'30"N. */
function readAngle(text: string): Reading | undefined {
  const match = ANGLE.exec(text);
  if (!match) return undefined;
  const [, before, sign, degrees, minutes, seconds = '0', after] = match;
  const [d, m, s] = [degrees, minutes, seconds].map((part) => Number(part.replace(',', '.')));
  const value = (sign ? -1 : 1) * Number((d + m / 60 + s / 3600).toFixed(7));
  return { '.': value, ',': value, unit: '', suffix: `°${before || after}` };
}

function valueUnder(mark: DecimalMark, sign: string, digits: string, exponent: string): number {
  const match = DIGITS[mark].exec(digits);
  // Before an exponent, 2.023 is never two thousand.
  if (!match || (exponent && match[2])) return NaN;
  const [whole, fraction] = [match[1].replace(/\D/g, ''), match[3] ?? ''];
  const value = Number(`${sign}0${whole}.${fraction}0${exponent.replace(/d/i, 'e')}`);
  return Number.isFinite(value) ? value : NaN;
}

/** A number with its sign, currency and suffix. */
function readAmount(text: string): Reading | undefined {
  const [before = '', outerSign = '', currency = ''] = CURRENCY.exec(text) ?? [];
  if (/^[A-Z]{3}$/.test(currency) && !CURRENCY_CODES.has(currency)) return undefined;
  const parts = PARTS.exec(text.slice(before.length));
  if (!parts) return undefined;
  const [, innerSign, digits, exponent = '', after] = parts;
  const [, suffix = after, symbol, code] = SUFFIX_AND_CURRENCY.exec(after) ?? [];
  if (suffix && !SUFFIX.test(suffix)) return undefined;
  const under = (mark: DecimalMark) => valueUnder(mark, outerSign + innerSign, digits, exponent);
  const reading = { '.': under('.'), ',': under(','), unit: symbol ?? code ?? currency, suffix };
  return Number.isNaN(reading['.']) && Number.isNaN(reading[',']) ? undefined : reading;
}

const withPlainCharacters = (text: string) =>
  text
    .replace(/[！-～]/g, (fullWidth) => fullWidth.normalize('NFKC'))
    .replace(/\s/g, ' ')
    .replace(/[−–]/g, '-')
    .replace(/’/g, "'")
    .replace(/^'/, '');

export function readNumber(text: string): Reading | undefined {
  if (text.length > LONGEST_NUMBER || !/[\d０-９]/.test(text)) return undefined;
  // Most cells are as simple as this, and a table may have half a million.
  if (PLAIN_NUMBER.test(text)) {
    const mayBeGrouped = /^-?(\d+|[1-9]\d{0,2}\.\d{3})$/.test(text);
    const grouped = mayBeGrouped ? Number(text.replace('.', '')) : NaN;
    return { '.': Number(text), ',': grouped, unit: '', suffix: '' };
  }
  if (/^\d{4}-\d\d-/.test(text)) return undefined;
  const plain = withPlainCharacters(text);
  const [sign = '', below, above] = BOUND.exec(plain) ?? [];
  const marked = MARK.test(plain);
  const bare = plain
    .slice(sign.length)
    .replace(MARK, '')
    .replace(/(?<=\d)[.,]-+(?= |$)/, '') // A round price: 12,-
    .replace(/^\((.*)\)$|^([\d.,]+)-$/, '-$1$2'); // An accountant's minus: (12) or 12-
  const reading = readAmount(bare) ?? readAngle(bare);
  const bound = below ? '<' : above ? '>' : sign ? '~' : undefined;
  return reading && { ...reading, bound, marked };
}

/** The only mark that explains a cell, if there is just one. */
export const markShownBy = (reading: Reading): DecimalMark | undefined =>
  Number.isNaN(reading['.']) ? ',' : Number.isNaN(reading[',']) ? '.' : undefined;

/** The mark that the cells show, if they show one and agree. */
export function agreedMark(readings: (Reading | undefined)[]): DecimalMark | undefined {
  const [point, comma] = ([',', '.'] as const).map((other) =>
    readings.some((reading) => reading && Number.isNaN(reading[other])),
  );
  return point === comma ? undefined : point ? '.' : ',';
}
