// From fitted constants to an ordinary plate.

import { constrain } from '../../formats/parameter';
import {
  MATERIAL_NAMES,
  MATERIALS,
  meanModulus,
  type Material,
  type MaterialName,
} from '../../plate/materials';
import type { Plate } from '../../plate/plate';
import { MATERIAL_PARAMETERS } from '../../scene/parameters';
import { plateSchema } from '../../scene/plateSchema';
import { elasticConstants, type Specimen, type Unknowns } from './specimen';

export type FittedPlate = Omit<Plate, 'material'> & { material: Material };

/** The preset that is nearest in density and stiffness. Density is the better known, and counts more. */
export function likeliestPreset(found: Pick<Material, 'density' | `youngsModulus${'X' | 'Y'}`>) {
  const distance = (name: MaterialName) =>
    Math.hypot(
      4 * Math.log(MATERIALS[name].density / found.density),
      Math.log(meanModulus(MATERIALS[name]) / meanModulus(found)),
    );
  return MATERIAL_NAMES.reduce((best, name) => (distance(name) < distance(best) ? name : best));
}

/** Frequencies say nothing of hardness or heat, so the likeliest preset lends those. */
export function plateOf(specimen: Specimen, unknowns: Unknowns): FittedPlate {
  const { length, width, thickness, edges, density } = specimen;
  const found = { ...elasticConstants(specimen, unknowns), density };
  for (const key of Object.keys(found) as (keyof typeof found)[]) {
    found[key] = constrain(MATERIAL_PARAMETERS[key], Number(found[key].toPrecision(6)));
  }
  const material: Material = { ...MATERIALS[likeliestPreset(found)], ...found };
  // An isotropic G follows from E and ν, also when they are edited later.
  if (specimen.grain === 'none') delete material.shearModulus;
  const plate = { material, length, width, thickness, edges, solver: 'ritz' };
  return plateSchema.parse(plate) as FittedPlate;
}
