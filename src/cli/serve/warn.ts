import type { Context } from '../context';

/** One line on stderr. A device's name or a browser's log may hold line breaks and terminal escapes. */
export const warn = ({ err }: Context, text: string): void =>
  err(`altar: ${text.trim().replace(/\p{Cc}+/gu, ' ')}\n`);
