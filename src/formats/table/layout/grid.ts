// From a file's bytes to a grid of text: the names of the columns, and the rows under them.

import { checkSize, decodeText } from '../../document';
import { InputError, quoted } from '../../errors';
import { dataRows, findBodies, type Body } from './body';
import { TABLE_LIMITS } from '../columns';
import { HEADING_ROWS, readHeader } from './header';
import type { Remarks } from '../remarks';
import { isBlank, rowsOf, SPACES, type Row } from './rows';
import { findSeparator } from './separator';
import { shapeOf } from './shape';
import { lineUp } from './spaces';

/** Room for a preamble, empty lines and empty cells, before the table is counted exactly. */
const MAX_LINES = 3 * TABLE_LIMITS.rows;
const MAX_FILLED_CELLS = 1.5 * TABLE_LIMITS.cells;

export const tooMany = (what: 'rows' | 'columns' | 'cells') =>
  new InputError(`It has more than ${TABLE_LIMITS[what]} ${what}, which is the limit.`);

export const NO_NUMBERS = 'No column holds numbers.';

function textOf(bytes: Uint8Array, remarks: Remarks): string {
  checkSize(bytes.length, TABLE_LIMITS.bytes);
  const { text, guessedEncoding } = decodeText(bytes);
  if (text.includes('\0')) {
    throw new InputError('It is not a text file. In a spreadsheet, save it as CSV.');
  }
  const markup = /^\s*(?:(\{\s*"|\[\s*[{[])|<(?:\?xml|!doctype|html))/i.exec(text);
  if (markup) {
    throw new InputError(
      `It holds ${markup[1] ? 'JSON' : 'HTML or XML'}, not a table. Get the data as CSV.`,
    );
  }
  if (!guessedEncoding) return text;
  const encoding = remarks.ask({
    topic: 'encoding',
    label: 'Encoding',
    why: 'The file is not Unicode and does not name its encoding, so letters may be wrong.',
    choices: [
      ['windows-1252', 'Western (Windows)'],
      ['macintosh', 'Western (Mac)'],
      ['windows-1250', 'Central European'],
      ['windows-1251', 'Cyrillic'],
      ['shift_jis', 'Japanese'],
      ['gbk', 'Chinese'],
    ],
    chosen: 'windows-1252',
  });
  return new TextDecoder(encoding).decode(bytes);
}

/** Row by row, so that a file which is too large is refused without being read to its end. */
function readRows(lines: string[], separator: string): Row[] {
  const rows: Row[] = [];
  let filled = 0;
  for (const row of rowsOf(lines, separator)) {
    if ((filled += row.cells.filter(Boolean).length) > MAX_FILLED_CELLS) throw tooMany('cells');
    rows.push(row);
  }
  return rows;
}

function whyNoTable(rows: Row[]): InputError {
  const filled = rows.filter((row) => !isBlank(row));
  if (filled.length === 0) return new InputError('The file is empty.');
  if (filled.filter(({ comment }) => !comment).length < 2)
    return new InputError('It has no rows under the names of its columns.');
  return new InputError(
    `${NO_NUMBERS} Columns must be separated by commas, semicolons, tabs, bars or spaces.`,
  );
}

function chooseBody(rows: Row[], bodies: Body[], remarks: Remarks): Body {
  if (bodies.length === 1) return bodies[0];
  const lineOf = ({ start }: Body) => String(rows[start].line);
  const line = remarks.ask({
    topic: 'table',
    label: 'Table',
    why: 'The file holds more than one table.',
    choices: bodies
      .toSorted((a, b) => a.start - b.start)
      .map((body) => [lineOf(body), `Lines ${lineOf(body)} to ${rows[body.end - 1].line}`]),
    chosen: lineOf(bodies[0]),
  });
  return bodies.find((body) => lineOf(body) === line) ?? bodies[0];
}

function noteLeftOut(rows: Row[], where: string, { notes }: Remarks): void {
  if (rows.length === 0) return;
  const first = quoted(rows[0].cells.filter(Boolean).join(' '));
  const more = rows.length === 2 ? ' and 1 more line' : ` and ${rows.length - 1} more lines`;
  notes.push(`Left out ${first}${rows.length > 1 ? more : ''} ${where} the table.`);
}

/** Spaces are split again once the table's rows are known, and that may change its columns. */
function splitAgain(body: Body, above: Row[], rows: Row[]) {
  const split = lineUp(above, rows);
  return { ...split, body: { ...body, ...shapeOf(split.data) } };
}

/** `around` is the file's text outside the table, which may explain it. */
export function readGrid(bytes: Uint8Array, remarks: Remarks) {
  const lines = textOf(bytes, remarks).split(/\r+\n?|\n/, MAX_LINES + 1);
  if (lines.length > MAX_LINES) throw tooMany('rows');
  const declared = /^"?sep=(.)"?[,;\t]*$/i.exec(lines[0])?.[1];
  if (declared) lines[0] = '';
  const separator = declared ?? findSeparator(lines, remarks);

  const all = readRows(lines, separator);
  const bodies = findBodies(all);
  if (bodies.length === 0) throw whyNoTable(all);
  const found = chooseBody(all, bodies, remarks);
  const [before, after] = [all.slice(0, found.start), all.slice(found.end)].map((part) =>
    part.filter((row) => !isBlank(row)),
  );
  const { data, others } = dataRows(all, found);
  const broken = [...data, ...others, ...after.slice(0, 1)].find(
    (row) => row.broken && !row.comment && row.line <= all[found.end - 1].line + 1,
  );
  if (broken) {
    throw new InputError(
      `Line ${broken.line} has a quotation mark that is not closed at its cell’s end.`,
    );
  }
  if (data.length === 0) throw whyNoTable(all.slice(0, 1));

  const above = found.names ? [found.names] : before.slice(-HEADING_ROWS);
  const table =
    separator === SPACES ? splitAgain(found, above, data) : { body: found, above, data };
  const { names, rows, used } = readHeader(table.above, table.data, table.body, remarks);
  const preamble = before.filter(({ line }) => used.every((row) => row.line !== line));
  noteLeftOut(preamble, 'above', remarks);
  noteLeftOut(others, 'inside', remarks);
  noteLeftOut(after, 'below', remarks);

  const around = [...preamble, ...others, ...after].map(({ text }) => text);
  return { names, rows: rows.map(({ cells }) => cells), around, separator };
}
