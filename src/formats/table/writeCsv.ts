import Papa from 'papaparse';
import type { Cell } from './columns';

/** What a spreadsheet would run as a formula, even inside quotation marks. */
const FORMULA = /^(\s*[=+\-@＝＋－＠]|[\t\r\n])/;

/**
 * RFC 4180, with the byte-order mark by which Excel knows UTF-8. Text is quoted, and gets an
 * apostrophe if it could be a formula. A number that is not finite becomes an empty cell.
 */
export function writeCsv(names: string[], rows: (Cell | undefined)[][]): string {
  const finite = (cell?: Cell) =>
    typeof cell === 'number' && !Number.isFinite(cell) ? null : cell;
  const text = Papa.unparse([names, ...rows.map((row) => row.map(finite))], {
    quotes: (cell: unknown) => typeof cell === 'string',
    escapeFormulae: FORMULA,
  });
  return `\uFEFF${text}\r\n`;
}
