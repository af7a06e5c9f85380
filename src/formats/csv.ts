// Reads CSV files as spreadsheets really save them. Import it lazily: it brings the parser along.

import { isNumeric, TABLE_LIMITS, type Cell, type Column } from './columns';
import { extent, findTable } from './csvHeader';
import { agreedMark, isMissing, markShownBy, readNumber } from './csvNumbers';
import type { DecimalMark, Reading } from './csvNumbers';
import type { CsvOptions, Remarks } from './csvOptions';
import { readRows, tooMany } from './csvRows';
import { InputError, quoted } from './errors';

interface Draft {
  name: string;
  texts: string[];
  /** Empty for a column of text. */
  readings: (Reading | undefined)[];
}

/** Takes off the apostrophe that kept text from being a formula. */
const plainText = (text: string) => text.replace(/^'(?=[=+\-@])/, '');

/** A column holds numbers if at least half of its filled cells are, in one unit. */
function draftColumn(name: string, texts: string[], { notes }: Remarks): Draft {
  const readings = texts.map(readNumber);
  const numbers = readings.filter((reading) => reading !== undefined);
  const words = texts.filter((text, row) => !readings[row] && !isMissing(text));
  if (numbers.length === 0 || numbers.length < words.length) return { name, texts, readings: [] };

  const units = new Set(numbers.map(({ unit }) => unit));
  const [unit, other] = [...units].filter(Boolean);
  if (other) {
    notes.push(`${quoted(name)} mixes the units ${unit} and ${other}, so it is kept as text.`);
    return { name, texts, readings: [] };
  }
  if (unit && units.has('')) notes.push(`In ${quoted(name)}, bare numbers are taken as ${unit}.`);
  if (words.length) {
    const where = `${quoted(words[0])} in row ${texts.indexOf(words[0]) + 1}`;
    notes.push(`In ${quoted(name)}, text such as ${where} counts as an empty cell.`);
  }
  return {
    name: unit && !name.includes(`(${unit})`) ? `${name} (${unit})` : name,
    texts,
    readings,
  };
}

function withUniqueNames(columns: Column[]): Column[] {
  const taken = new Set<string>();
  return columns.map(({ name, values }) => {
    const stem = name.slice(0, TABLE_LIMITS.nameLength - 4);
    let unique = stem;
    for (let count = 2; taken.has(unique); count++) unique = `${stem} ${count}`;
    taken.add(unique);
    return { name: unique, values };
  });
}

/** A cell's own digits settle its decimal mark, or else its column, or else the whole file. */
function finishColumns(drafts: Draft[], guess: DecimalMark, { doubts }: Remarks): Column[] {
  const fileMark = agreedMark(drafts.flatMap(({ readings }) => readings));
  return drafts.map(({ name, texts, readings }) => {
    const mark = agreedMark(readings) ?? fileMark;
    const values = texts.map((text, row): Cell => {
      const reading = readings[row];
      if (!reading)
        return text === '' || (readings.length && isMissing(text)) ? null : plainText(text);
      const known = markShownBy(reading) ?? mark;
      if (!known && reading['.'] !== reading[','] && !doubts.some((d) => d.option === 'decimal')) {
        const why = `${quoted(text)} in row ${row + 1} of ${quoted(name)} may be ${reading['.']} or ${reading[',']}.`;
        doubts.push({ option: 'decimal', chosen: guess, why });
      }
      return reading[known ?? guess];
    });
    return { name, values };
  });
}

/** `options` answer the doubts of an earlier reading. Throws an InputError that names the cause. */
export function readCsv(bytes: Uint8Array, options: CsvOptions = {}) {
  const remarks: Remarks = { doubts: [], notes: [] };
  const { separator, rows: lines } = readRows(bytes, options, remarks);
  const width = lines.reduce((widest, row) => Math.max(widest, extent(row)), 0);
  if (width > TABLE_LIMITS.columns) throw tooMany('columns');
  const { names, rows } = findTable(lines, options, remarks);
  if (rows.length === 0) throw new InputError('It has no rows under the names of its columns.');
  if (rows.length > TABLE_LIMITS.rows) throw tooMany('rows');
  if (rows.length * width > TABLE_LIMITS.cells) throw tooMany('cells');

  const long = names.length ? rows.findIndex((row) => extent(row) > names.length) : -1;
  if (long >= 0) {
    remarks.notes.push(
      `Row ${long + 1} has more cells than there are names. Check its separators.`,
    );
  }
  const drafts = Array.from({ length: width }, (_, i) => rows.map((row) => row[i] ?? '')).flatMap(
    (texts, i) => {
      const name = plainText(names[i] ?? '').replace(/\s+/g, ' ');
      return name || texts.some(Boolean)
        ? draftColumn(name || `Column ${i + 1}`, texts, remarks)
        : [];
    },
  );
  const guess = options.decimal ?? (separator === ';' ? ',' : '.');
  const columns = withUniqueNames(finishColumns(drafts, guess, remarks));
  if (!columns.some(isNumeric)) {
    const hint = 'Columns must be separated by commas, semicolons, tabs or bars.';
    throw new InputError(`No column holds numbers. ${remarks.notes.at(-1) ?? hint}`);
  }
  return { columns, ...remarks };
}
