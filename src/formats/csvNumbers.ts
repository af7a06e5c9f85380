// Numbers as spreadsheets and people write them: 1,234.5 or 1.234,5 or 1 234,5 or −3 °C or ($12).

export type DecimalMark = '.' | ',';

/** A cell's value under each decimal mark. It is NaN under a mark that cannot explain the cell. */
export interface Reading extends Record<DecimalMark, number> {
  unit: string;
}

const LONGEST_NUMBER = 64;

const PARTS =
  /^([+-]?) ?(\p{Sc}?) ?([+-]?)([.,]?\d(?:[\d.,' ]*\d)?\.?)(e[+-]?\d+)? ?([\p{L}\p{Sc}%‰°][\p{L}\p{No}°/·^\d]{0,11})?$/iu;

/** Thousands come in threes, or the Indian way: 12,34,567. */
const DIGITS = {
  '.': /^(\d*|[1-9]\d{0,2}([,' ])(?:\d{2,3}\2)*\d{3})(?:\.(\d*))?$/,
  ',': /^(\d*|[1-9]\d{0,2}([.' ])(?:\d{3}\2)*\d{3})(?:,(\d*))?$/,
};

export const isMissing = (text: string) =>
  /^(|[-–—?.]|\.\.\.?|n\/?a|nan|null|none|#[\w/]+[!?]?)$/i.test(text);

export function readNumber(text: string): Reading | undefined {
  if (text.length > LONGEST_NUMBER) return undefined;
  const plain = text
    .replace(/[！-～]/g, (fullWidth) => fullWidth.normalize('NFKC'))
    .replace(/\s/g, ' ')
    .replace(/[−–]/g, '-')
    .replace(/’/g, "'")
    .replace(/^'/, '')
    .replace(/^\((.*)\)$|^([\d.,]+)-$/, '-$1$2');
  const parts = PARTS.exec(plain);
  if (!parts) return undefined;
  const [, outerSign, currency, innerSign, digits, exponent = '', unit = ''] = parts;
  const under = (mark: DecimalMark) => {
    const match = DIGITS[mark].exec(digits);
    if (!match) return NaN;
    const [whole, fraction] = [match[1].replace(/\D/g, ''), match[3] ?? ''];
    const value = Number(`${outerSign}${innerSign}0${whole}.${fraction}0${exponent}`);
    return Number.isFinite(value) ? value : NaN;
  };
  const reading = { '.': under('.'), ',': under(','), unit: currency + unit };
  return Number.isNaN(reading['.']) && Number.isNaN(reading[',']) ? undefined : reading;
}

/** The only mark that explains a cell, if there is just one. */
export const markShownBy = (reading: Reading): DecimalMark | undefined =>
  Number.isNaN(reading['.']) ? ',' : Number.isNaN(reading[',']) ? '.' : undefined;

/** The mark that the cells show, if they show one and agree. */
export function agreedMark(readings: (Reading | undefined)[]): DecimalMark | undefined {
  const shown = new Set(readings.map((reading) => reading && markShownBy(reading)));
  return shown.has('.') === shown.has(',') ? undefined : shown.has('.') ? '.' : ',';
}
