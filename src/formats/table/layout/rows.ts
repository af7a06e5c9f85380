// From a file's lines to rows of cells, under one separator.

import Papa from 'papaparse';
import { readClock, readDate } from '../cells/dates';
import { isMissing, PLAIN_NUMBER, readNumber } from '../cells/numbers';

/** A `value` is a number, a date or a time of day. */
export type CellKind = 'empty' | 'value' | 'word';

export interface Row {
  /** Counted from 1. */
  line: number;
  text: string;
  cells: string[];
  kinds: CellKind[];
  /** The mark that makes the line a comment, which is not part of the first cell. */
  comment: string;
  /** Whether a quotation mark is left open. That matters only inside the table. */
  broken?: boolean;
}

/** Stands for any run of spaces and tabs. */
export const SPACES = ' ';
/** No text has a NUL in it, so this leaves each line whole. */
export const NO_SEPARATOR = '\0';

const COMMENT = /^\s*(#+(?![A-Z/0]+[!?]|N\/A)|%+|\/\/|!|\\|HDR\b|;(?![^;]*;))/;
/** The most lines that one cell in quotation marks may take. */
const LONGEST_CELL = 500;

export function kindOf(cell: string): CellKind {
  if (PLAIN_NUMBER.test(cell) || /^\d{4}-\d\d-\d\d(T[\d:.]+Z?)?$/.test(cell)) return 'value';
  if (isMissing(cell)) return 'empty';
  return (readNumber(cell) ?? readDate(cell) ?? readClock(cell)) === undefined ? 'word' : 'value';
}

export const withCells = (row: Omit<Row, 'cells' | 'kinds'>, cells: string[]): Row => ({
  line: row.line,
  text: row.text,
  comment: row.comment,
  broken: row.broken,
  cells,
  kinds: cells.map(kindOf),
});

/** Spreadsheets pad every row to the widest, so a row ends at its last filled cell. */
export const extent = ({ cells }: Row) => cells.findLastIndex((cell) => cell !== '') + 1;

/** An empty line, or one that only draws a rule. */
export const isBlank = (row: Row) =>
  extent(row) === 0 || /^[\s#|+:,;]*([-=_]{3}[-=_\s|+:,;]*|\*{12,}\s*)$/.test(row.text);

export const hasValue = ({ kinds }: Row) => kinds.includes('value');

export interface Token {
  text: string;
  from: number;
  to: number;
}

/** Columns of a fixed width leave no room before a minus, so 23.4-0.4 is two numbers. */
const TOKEN = /"([^"]*)"(?!\S)|-?\d*\.\d+(?=-\d*\.\d)|[^\s|]+/g;

/** What stands between the spaces of a line, and where. */
export const tokensOf = ({ text, comment }: Pick<Row, 'text' | 'comment'>): Token[] =>
  [...text.replace(comment, ' '.repeat(comment.length)).matchAll(TOKEN)].map((match) => ({
    text: match[1] ?? match[0],
    from: match.index,
    to: match.index + match[0].length,
  }));

/** Among values, words that follow each other count as one cell, so that all rows look alike. */
function spacedRow(line: Pick<Row, 'line' | 'text' | 'comment'>): Row {
  const tokens = tokensOf(line).map(({ text }) => text);
  const row = withCells(line, tokens);
  const continues = (i: number) => row.kinds[i] === 'word' && row.kinds[i - 1] === 'word';
  if (!hasValue(row) || !tokens.some((_, i) => continues(i))) return row;
  const cells: string[] = [];
  tokens.forEach((token, i) => cells.push(continues(i) ? `${cells.pop()} ${token}` : token));
  return withCells(line, cells);
}

/** A record that has quotation marks, and the number of lines that it takes. */
function quotedRecord(parser: Papa.Parser, separator: string, lines: string[], first: string) {
  // A space between a separator and a quote would hide the quote from the parser.
  const typed = /^[^"]*[,;] +"/.test(first) && ',;'.includes(separator);
  let text = typed ? first.replace(new RegExp(`${separator} +"`, 'g'), `${separator}"`) : first;
  for (let count = 1; count <= lines.length; text += `\n${lines[count++]}`) {
    if (!lines[count - 1].includes('"')) continue;
    const { data, errors } = parser.parse(text.replace(/ +$/, ''), 0, false) as Papa.ParseResult<
      string[]
    >;
    if (errors.length === 0) return { cells: data[0], count };
    if (errors.some(({ code }) => code === 'InvalidQuotes')) break;
  }
}

export function* rowsOf(lines: string[], separator: string) {
  const parser = new Papa.Parser({ delimiter: separator, newline: '\n' });
  let atTop = true;
  for (let i = 0; i < lines.length; i++) {
    // Below the comments at the top, #1001 or #rain may be the name of a row.
    const isName: boolean = !atTop && /^#[^\s#]/.test(lines[i]);
    const mayBeComment: boolean = !isName && !lines[i].trimStart().startsWith(separator);
    const [marked = '', comment = '']: string[] = (mayBeComment && COMMENT.exec(lines[i])) || [];
    atTop &&= comment !== '' || lines[i].trim() === '';
    const line = { line: i + 1, text: lines[i], comment };
    if (separator === SPACES) {
      yield spacedRow(line);
      continue;
    }
    const text = lines[i].slice(marked.length);
    const isQuoted = text.includes('"');
    const reach = isQuoted ? lines.slice(i, i + (comment ? 1 : LONGEST_CELL)) : [];
    const record = isQuoted ? quotedRecord(parser, separator, reach, text) : undefined;
    const cells = (record?.cells ?? text.split(separator)).map((cell) => cell.trim());
    yield withCells({ ...line, broken: isQuoted && !record }, cells);
    i += (record?.count ?? 1) - 1;
  }
}
