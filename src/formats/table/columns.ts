// A table of data, column by column.

import { clamp } from '../../dsp/math';

/** `null` is an empty cell, which is not zero. */
export type Cell = number | string | null;

export interface Column {
  name: string;
  values: Cell[];
}

/** When each row happened, where the table says so. */
export interface RowTimes {
  /** The names of the columns that say it, such as a year's and a month's. */
  columns: string[];
  /** Seconds since 1970, in UTC. */
  seconds: (number | null)[];
}

export interface Table {
  columns: Column[];
  /** The names of all columns that hold a time, which is not a measurement. */
  timeColumns?: string[];
  times?: RowTimes;
}

/** A table is kept inside its scene, so these keep the scene quick to save. */
export const TABLE_LIMITS = {
  bytes: 8 * 2 ** 20,
  rows: 100_000,
  columns: 256,
  cells: 500_000,
  nameLength: 200,
};

export const numbersIn = ({ values }: Column) => values.filter((cell) => typeof cell === 'number');

/** Each number once, from low to high. */
export const distinctNumbers = (column: Column) =>
  [...Float64Array.from(numbersIn(column)).sort()].filter((value, i, all) => value !== all[i - 1]);

export const isNumeric = ({ values }: Column) => values.some((cell) => typeof cell === 'number');

/** The lowest and the highest number, or 0 and 1 if there is none. */
export function rangeOf(column: Column): [number, number] {
  const numbers = numbersIn(column);
  if (numbers.length === 0) return [0, 1];
  return [numbers.reduce((a, b) => Math.min(a, b)), numbers.reduce((a, b) => Math.max(a, b))];
}

/** Where `value` lies between two ends, from 0 to 1. Equal ends give the middle. */
export function shareOf(value: number, [from, to]: readonly [number, number]): number {
  // Halved, so that the differences of huge numbers stay finite.
  const share = (value / 2 - from / 2) / (to / 2 - from / 2);
  return from === to || Number.isNaN(share) ? 0.5 : clamp(share, 0, 1);
}
