// The table of data that a scene holds, and how it is shown.

import * as z from 'zod';
import { TABLE_LIMITS, type Column } from '../../formats/table/columns';
import { listOf } from '../../formats/document';
import { inUnit, parameterSchema, type Parameter } from '../../formats/parameter';

export const DATA_SPEED: Parameter = {
  ...inUnit('log', 'rows/s')('Speed', 'How many rows play in a second.', 0.001, 10_000),
  span: [0.5, 1000],
};

/** As far from 1970 as a `Date` reaches. */
const FURTHEST_TIME = 8.64e12;

export const columnName = z.string().max(TABLE_LIMITS.nameLength);

const column = z.strictObject({
  name: columnName,
  values: listOf(z.union([z.number(), z.string(), z.null()]), 1, TABLE_LIMITS.rows),
});

export const dataSchema = z.strictObject({
  name: columnName.default('Data'),
  columns: listOf(column, 1, TABLE_LIMITS.columns)
    .refine(
      (all) => all.every(({ values }) => values.length === all[0].values.length),
      'must all have the same number of values',
    )
    .refine(
      (all) => new Set(all.map(({ name }) => name)).size === all.length,
      'must all have different names',
    )
    .refine(
      (all) => all.length * (all[0]?.values.length ?? 0) <= TABLE_LIMITS.cells,
      `must have at most ${TABLE_LIMITS.cells} values in all`,
    ),
  /** When each row happened, in seconds since 1970, and the columns that this was read from. */
  times: z
    .strictObject({
      columns: listOf(columnName, 1, TABLE_LIMITS.columns),
      seconds: listOf(
        z.number().min(-FURTHEST_TIME).max(FURTHEST_TIME).nullable(),
        1,
        TABLE_LIMITS.rows,
      ),
    })
    .optional(),
  /** Whether the rows follow each other in time, or lie on the table as zones. */
  layout: z.enum(['time', 'grid', 'map']).default('time'),
  /** The columns that place, name and colour the rows' zones. */
  x: columnName.optional(),
  y: columnName.optional(),
  label: columnName.optional(),
  color: columnName.optional(),
  speed: parameterSchema(DATA_SPEED).default(4),
  loop: z.boolean().default(false),
  /** Strikes at each row, for a table that nobody is touching. */
  strike: z.boolean().default(true),
});

export type Data = z.output<typeof dataSchema>;

export const rowCount = ({ columns }: Data) => columns[0].values.length;

export const findColumn = (data: Data | undefined, name?: string): Column | undefined =>
  data?.columns.find((column) => column.name === name);
