// What a row is called, on its zone and at the playhead.

import type { RowTimes } from '../../formats/table/columns';
import { LIMITS } from '../scene';
import { findColumn, type Data } from './schema';

const stamp = (seconds: number) => new Date(1000 * seconds).toISOString().replace('T', ' ');

/** The start of a year. Whatever a time has in common with the end of this says nothing. */
const BLANK_ENDINGS = [
  '-01-01 00:00:00.000Z',
  '-01 00:00:00.000Z',
  ' 00:00:00.000Z',
  ':00.000Z',
  '.000Z',
  'Z',
];

const endings = new WeakMap<RowTimes, string>();

/** As ISO 8601 has it, down to the finest part in which any of the rows differ from the start of a year. */
function timeName(times: RowTimes, seconds: number): string {
  let ending = endings.get(times);
  if (!ending) {
    const stamps = times.seconds.flatMap((time) => (time === null ? [] : stamp(time)));
    ending = BLANK_ENDINGS.find((blank) => stamps.every((one) => one.endsWith(blank))) ?? 'Z';
    endings.set(times, ending);
  }
  return stamp(seconds).slice(0, -ending.length);
}

/** A time that is spread over several columns, or that is a bare number such as 20240130, is written out. */
export function rowName({ times, ...data }: Data, row: number): string {
  const cell = findColumn(data, data.label)?.values[row];
  const seconds = times?.columns.includes(data.label ?? '') ? times.seconds[row] : undefined;
  const isReadable = times?.columns.length === 1 && !(typeof cell === 'number' && cell > 9999);
  if (times && typeof seconds === 'number' && !isReadable) return timeName(times, seconds);
  return String(cell ?? `Row ${row + 1}`).slice(0, LIMITS.nameLength);
}
