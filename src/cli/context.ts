// What the commands share: their way to the outside world, and how they print.

/** What the commands need from the process that runs them. Tests pass their own. */
export interface Context {
  /** The built app. */
  appFolder: string;
  /** Decides which sound server, browser and configuration folders are used. */
  env: NodeJS.ProcessEnv;
  out(text: string): void;
  err(text: string): void;
}

/** Names of files and devices, and a file's own text, may hold line breaks and terminal escapes. */
export const printable = (text: string) => text.replace(/\p{Cc}+/gu, ' ');

export const errorLine = (message: string) => `altar: ${printable(message.trim())}\n`;

export const warn = ({ err }: Context, message: string): void => err(errorLine(message));

/** Lines of text, with each column as wide as its longest cell and aligned to the right. */
export function textTable(rows: string[][]): string {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  return rows.map((row) => row.map((cell, i) => cell.padStart(widths[i])).join('  ')).join('\n');
}
