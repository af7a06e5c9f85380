import * as z from 'zod';
import { parameterSchema } from '../../formats/parameter';
import { plainFields, type Field } from '../fields';
import type { Scene, Zone } from '../scene';
import { PEN_PARAMETERS, SURFACE_PARAMETERS } from './parameters';
import {
  completeSurface,
  SURFACE_KEYS,
  SURFACE_NAMES,
  type SurfaceKey,
  type SurfaceName,
} from './surfaces';

const presetSchema = z.enum(SURFACE_NAMES);

const changes = Object.fromEntries(
  SURFACE_KEYS.map((key) => [key, parameterSchema(SURFACE_PARAMETERS[key]).optional()]),
) as Record<SurfaceKey, z.ZodOptional<z.ZodNumber>>;

/** A zone without one has the pen's. */
export const surfaceSchema = z
  .union([presetSchema, z.strictObject({ preset: presetSchema.default('pencil'), ...changes })])
  .optional();

const number = (key: keyof typeof PEN_PARAMETERS, value: number) =>
  parameterSchema(PEN_PARAMETERS[key]).default(value);

export const penSchema = z
  .strictObject({
    /** With `auto`, a stroke that a microphone hears gets no synthetic sound on top. */
    sounds: z.enum(['auto', 'always', 'never']).default('auto'),
    surface: presetSchema.default('pencil'),
    seed: z.int().min(0).max(1e6).default(1),
    plateLevel: number('plateLevel', 0),
    tubeLevel: number('tubeLevel', 0),
    impact: number('impact', 0.5),
    border: number('border', 0.5),
    push: number('push', 4),
    lean: number('lean', -Math.PI / 4),
    tubeLength: number('tubeLength', 0.085),
    soundSpeed: number('soundSpeed', 343),
    reflection: number('reflection', 0.2),
  })
  .prefault({});

/** A zone with no surface of its own starts from the pen's, which is what it sounds of. */
export const surfaceFields = (ofPen: SurfaceName) =>
  SURFACE_KEYS.map((key): [string, Field<Zone>] => [
    `surface/${key}`,
    {
      parameter: SURFACE_PARAMETERS[key],
      get: ({ surface = ofPen }) => completeSurface(surface)[key],
      set(zone, value) {
        const { surface = ofPen } = zone;
        const before = typeof surface === 'string' ? { preset: surface } : surface;
        zone.surface = { ...before, [key]: value };
      },
    },
  ]);

export const PEN_FIELDS: [string, Field<Scene['pen']>][] = plainFields(PEN_PARAMETERS);
