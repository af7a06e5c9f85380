import * as z from 'zod';

/** Checks the length before the entries, so that an oversized list is refused at once. */
export const listOf = <T extends z.ZodType>(entry: T, min: number, max: number) =>
  z.array(z.unknown()).min(min).max(max).pipe(z.array(entry));
