// From a CSV file's bytes to its rows of text.

import Papa from 'papaparse';
import { TABLE_LIMITS } from './columns';
import { readNumber } from './csvNumbers';
import { CSV_CHOICES, type CsvOptions, type Remarks } from './csvOptions';
import { checkSize, decodeText } from './document';
import { InputError } from './errors';

const SAMPLE = { rows: 200, characters: 100_000 };
/** Room for titles, a header and empty lines, before the rows are counted exactly. */
const MAX_LINES = 2 * TABLE_LIMITS.rows + 100;
const MAX_FILLED_CELLS = TABLE_LIMITS.cells + 100 * TABLE_LIMITS.columns;

export const tooMany = (what: 'rows' | 'columns' | 'cells') =>
  new InputError(`It has more than ${TABLE_LIMITS[what]} ${what}, which is the limit.`);

/** The value that occurs most often. Of two such, the larger. */
export function commonest(values: number[]): number {
  const counts = new Map<number, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0]?.[0] ?? 0;
}

function textOf(bytes: Uint8Array, { encoding }: CsvOptions, { doubts }: Remarks): string {
  checkSize(bytes.length, TABLE_LIMITS.bytes);
  const decoded = decodeText(bytes);
  if (decoded.text.includes('\0')) {
    throw new InputError('It is not a text file. In a spreadsheet, save it as CSV.');
  }
  if (!decoded.guessedEncoding) return decoded.text;
  const chosen = encoding ?? 'windows-1252';
  const why = 'The file is not Unicode and does not name its encoding, so letters may be wrong.';
  doubts.push({ option: 'encoding', chosen, why });
  return new TextDecoder(chosen).decode(bytes);
}

/** No text has a NUL in it by now, so that stands for no separator. */
const dialect = (separator: string) =>
  ({ delimiter: separator === 'none' ? '\0' : separator, newline: '\n' }) as const;

/** High if the separator splits most lines, splits them alike and leaves numbers whole. */
function fit(sample: string, separator: string): number {
  const { data } = Papa.parse<string[]>(sample, { ...dialect(separator), preview: SAMPLE.rows });
  const rows = data.filter((row) => row.join('').trim());
  const divided = rows.filter((row) => row.length > 1);
  if (divided.length < Math.min(2, rows.length) || divided.length <= rows.length / 4) return 0;
  const width = commonest(divided.map((row) => row.length));
  const alike = divided.filter((row) => row.length === width);
  const cells = divided.flat();
  const numbers = cells.filter((cell) => readNumber(cell.trim()));
  return (divided.length + alike.length) / rows.length + numbers.length / cells.length;
}

function findSeparator(text: string, options: CsvOptions, { doubts }: Remarks): string {
  const sample = text.slice(0, SAMPLE.characters);
  const doubt = (guess: string, why: string) => {
    const chosen = options.separator ?? guess;
    doubts.push({ option: 'separator', chosen, why });
    return chosen;
  };
  const [best, second] = (['\t', ';', '|', ','] as const)
    // Commas also turn up in numbers and names, where the others seldom do.
    .map((mark) => ({ mark, fit: fit(sample, mark) * (mark === ',' ? 0.9 : 1) }))
    .sort((a, b) => b.fit - a.fit);
  if (best.fit === 0) return options.separator ?? 'none';

  const [first, ...others] = sample.trim().split('\n', SAMPLE.rows);
  const isNumber = (line: string) => line.trim() === '' || readNumber(line.trim());
  if (best.mark === ',' && others.every(isNumber) && (!first.includes(',') || isNumber(first))) {
    const why = 'Each line may be one number with a comma in it, or two numbers.';
    return doubt(first.includes(',') ? ',' : 'none', why);
  }
  if (second.fit < 0.9 * best.fit) return options.separator ?? best.mark;
  const [one, other] = [best, second].map(({ mark }) => CSV_CHOICES.separator[mark].toLowerCase());
  return doubt(best.mark, `Both ${one} and ${other} split the lines into even columns.`);
}

export function readRows(bytes: Uint8Array, options: CsvOptions, remarks: Remarks) {
  const whole = textOf(bytes, options, remarks).replace(/\r+\n?/g, '\n');
  const declared = /^"?sep=(.)"?[,;\t]*\n/i.exec(whole);
  const text = whole.slice(declared?.[0].length);
  const separator = declared?.[1] ?? findSeparator(text, options, remarks);
  // A space between a separator and a quote would hide the quote from the parser.
  const typed = /^[^"]*[,;] +"/.test(text) && ',;'.includes(separator);
  const tidy = typed ? text.replace(new RegExp(`${separator} +"`, 'g'), `${separator}"`) : text;

  // Row by row, so that a file which is too large is refused without being read to its end.
  const rows: string[][] = [];
  let filled = 0;
  function step({ data, errors }: Papa.ParseStepResult<string[]>): void {
    const broken = errors.find(({ type }) => type === 'Quotes');
    if (broken) {
      const line = tidy.slice(0, broken.index).split('\n').length + (declared ? 1 : 0);
      throw new InputError(
        `Line ${line} has a quotation mark that is not closed at its cell’s end.`,
      );
    }
    const row = data.map((cell) => cell.trim());
    const count = row.filter(Boolean).length;
    if (count > TABLE_LIMITS.columns) throw tooMany('columns');
    if ((filled += count) > MAX_FILLED_CELLS) throw tooMany('cells');
    if (rows.push(row) >= MAX_LINES) throw tooMany('rows');
  }
  Papa.parse<string[]>(tidy, { ...dialect(separator), step });
  return { separator, rows };
}
