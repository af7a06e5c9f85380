// The tracked pen and table (section 4.1).

import * as z from 'zod';
import { millimetres, wholeNumber, withDefaults } from '../formats/parameter';
import { cross, norm } from './pose';

const bodyId = (label: string) =>
  wholeNumber(label, 'The rigid body’s streaming id.', 0, 2 ** 31 - 1);

const height = (label: string, hint: string) => millimetres(label, hint, 0, 0.05, [0, 0.01]);

export const MARKER_PARAMETERS = {
  toolId: bodyId('Pen id'),
  tableId: bodyId('Table id'),
  touchHeight: height('Touch at', 'The pen touches when its tip comes this near the table.'),
  hysteresis: height('Hysteresis', 'It lifts only this much higher, so that jitter does not tap.'),
};

export const addressSchema = z
  .string()
  .max(200)
  .regex(/^(\/[^\s/]+)+$/, 'must be an OSC address such as /rigidbody');

const vector = z.tuple([z.number(), z.number(), z.number()]);

/** In the frame of the table's rigid body, in metres. `origin` is the paper's −Δp_table. */
const surfaceSchema = z
  .strictObject({
    origin: vector,
    /** From the bottom left corner to the bottom right, and to the top left. */
    xAxis: vector,
    yAxis: vector,
    /** Whether x × y points down, as it does when the tracker's axes are left-handed. */
    mirrored: z.boolean().default(false),
  })
  .refine(({ xAxis, yAxis }) => norm(cross(xAxis, yAxis)) > 1e-6, 'must span an area');

export type TrackedSurface = z.output<typeof surfaceSchema>;

export const markersSchema = z
  .strictObject({
    address: addressSchema.default('/rigidbody'),
    ...withDefaults(MARKER_PARAMETERS, { toolId: 1, tableId: 2 }),
    /** A table without markers must stay where it was calibrated. */
    tableTracked: z.boolean().default(true),
    /** Δp_tool, in the pen's own frame. */
    tipOffset: vector.optional(),
    surface: surfaceSchema.optional(),
    ...withDefaults(MARKER_PARAMETERS, { touchHeight: 0.002, hysteresis: 0.002 }),
  })
  .prefault({});

export type Markers = z.output<typeof markersSchema>;
