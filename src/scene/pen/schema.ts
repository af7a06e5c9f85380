// The surface presets, and the scene's settings for surfaces and for the pen.

import * as z from 'zod';
import { mapValues } from '../../formats/document';
import { between, parameterSchema, withDefaults } from '../../formats/parameter';
import { PEN_PARAMETERS, SURFACE_PARAMETERS } from './parameters';

export type SurfaceKey = keyof typeof SURFACE_PARAMETERS;
export type Surface = Record<SurfaceKey, number>;
export const SURFACE_KEYS = Object.keys(SURFACE_PARAMETERS) as SurfaceKey[];

const USUAL = {
  level: 0,
  grain: 0,
  grainAngle: 0,
  rateSpread: 0.5,
  widthSpread: 0.3,
  centreSpread: 0.25,
  amplitudeSpread: 0.4,
};

/** The paper gives no values. The pencil's follow a recording; the others are designed. */
// prettier-ignore
const SURFACES = {
  pencil:    { ...USUAL, roughness: 0.7,  density: 5000, centre: 2600, bandwidth: 4.2, slope: -0.3, pulseCentre: 9700,   pulseWidth: 6e-4,   smoothing: 1e-4, centreSpread: 0.15 },
  ballpoint: { ...USUAL, roughness: 0.3,  density: 1400, centre: 1300, bandwidth: 3.5, slope: -3,   pulseCentre: 2200,   pulseWidth: 1.2e-3, smoothing: 4e-4, rateSpread: 0.2, level: -2 },
  chalk:     { ...USUAL, roughness: 0.6,  density: 900,  centre: 2200, bandwidth: 4,   slope: -1.5, pulseCentre: 3400,   pulseWidth: 1.5e-3, smoothing: 2e-4, amplitudeSpread: 0.7, centreSpread: 0.5 },
  marker:    { ...USUAL, roughness: 0.25, density: 3500, centre: 1900, bandwidth: 1,   slope: 0,    pulseCentre: 1500,   pulseWidth: 6e-4,   smoothing: 3e-4, rateSpread: 0.04, amplitudeSpread: 0.1, centreSpread: 0.05, level: -1 },
  wood:      { ...USUAL, roughness: 0.8,  density: 260,  centre: 800,  bandwidth: 4,   slope: -3,   pulseCentre: 1100,   pulseWidth: 3e-3,   smoothing: 5e-4, rateSpread: 0.3, grain: 0.8, level: 1 },
  sandpaper: { ...USUAL, roughness: 0.85, density: 2200, centre: 3500, bandwidth: 5,   slope: -1,   pulseCentre: 5200,   pulseWidth: 4e-4,   smoothing: 4e-5, rateSpread: 0.8, amplitudeSpread: 0.9, centreSpread: 0.7, level: 1 },
} satisfies Record<string, Surface>;

export type SurfaceName = keyof typeof SURFACES;
export const SURFACE_NAMES = Object.keys(SURFACES) as SurfaceName[];

/** As a scene holds it: a preset's name, or a preset with changes. */
export type SurfaceChoice = SurfaceName | ({ preset: SurfaceName } & Partial<Surface>);

export const presetOf = (choice: SurfaceChoice): SurfaceName =>
  typeof choice === 'string' ? choice : choice.preset;

export const completeSurface = (choice: SurfaceChoice): Surface =>
  typeof choice === 'string' ? SURFACES[choice] : { ...SURFACES[choice.preset], ...choice };

/** The weighted mean, for where soft borders overlap. */
export function blendSurfaces([first, ...others]: { surface: Surface; weight: number }[]): Surface {
  const blend = { ...first.surface };
  let total = first.weight;
  for (const { surface, weight } of others) {
    total += weight;
    for (const key of SURFACE_KEYS) {
      blend[key] = between(SURFACE_PARAMETERS[key], blend[key], surface[key], weight / total);
    }
  }
  return blend;
}

const presetSchema = z.enum(SURFACE_NAMES);

const changes = mapValues(SURFACE_PARAMETERS, (parameter) => parameterSchema(parameter).optional());

/** A zone without one has the pen's. */
export const surfaceSchema = z
  .union([presetSchema, z.strictObject({ preset: presetSchema.default('pencil'), ...changes })])
  .optional();

export const penSchema = z
  .strictObject({
    /** With `auto`, a stroke that a microphone hears gets no synthetic sound on top. */
    sounds: z.enum(['auto', 'always', 'never']).default('auto'),
    surface: presetSchema.default('pencil'),
    seed: z.int().min(0).max(1e6).default(1),
    ...withDefaults(PEN_PARAMETERS, {
      plateLevel: 0,
      tubeLevel: 0,
      impact: 0.5,
      border: 0.5,
      push: 4,
      lean: -Math.PI / 4,
      tubeLength: 0.085,
      soundSpeed: 343,
      reflection: 0.2,
    }),
  })
  .prefault({});
