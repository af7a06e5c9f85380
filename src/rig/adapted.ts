// The paths that adaptation has arrived at. They are kept apart from the calibration, which stays what was
// measured, and count only for the measurement that they began from.

import * as z from 'zod';
import { calibrationSchema, type Calibration } from './calibration';

export const adaptedSchema = z.strictObject({
  /** The `fingerprint` of the measured paths. */
  from: z.int(),
  /** All those that are subtracted. */
  paths: calibrationSchema.shape.paths,
});

export type Adapted = z.output<typeof adaptedSchema>;

/** FNV-1a. */
export function fingerprint({ paths }: Calibration): number {
  let hash = 0x811c9dc5;
  for (const { response } of paths) {
    for (let i = 0; i < response.length; i++)
      hash = Math.imul(hash ^ response.charCodeAt(i), 0x01000193);
  }
  return hash;
}

/** The calibration with adapted paths in place of the measured ones, if they began from those. */
export function withAdapted(calibration: Calibration, adapted?: Adapted): Calibration {
  if (!adapted || adapted.from !== fingerprint(calibration)) return calibration;
  const inputs = new Set(adapted.paths.map(({ input }) => input));
  const others = calibration.paths.filter(({ input }) => !inputs.has(input));
  return { ...calibration, paths: [...adapted.paths, ...others] };
}
