// From fitted constants and measured decays to an ordinary plate.

import { clamp } from '../../dsp/math';
import { constrain } from '../../formats/parameter';
import { LN_1000 } from '../../plate/damping';
import {
  MATERIAL_NAMES,
  MATERIALS,
  meanModulus,
  type Material,
  type MaterialName,
} from '../../plate/materials';
import { plateModes } from '../../plate/modes';
import type { Plate } from '../../plate/plate';
import type { Solutions } from '../../plate/solutions';
import { MATERIAL_PARAMETERS, PLATE_PARAMETERS } from '../../scene/parameters';
import { plateSchema } from '../../scene/plateSchema';
import { elasticConstants, solverFor, type Specimen, type Unknowns } from './specimen';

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
  const { length, width, thickness, edges, outline, holes, rim, density } = specimen;
  const found = { ...elasticConstants(specimen, unknowns), density };
  for (const key of Object.keys(found) as (keyof typeof found)[]) {
    found[key] = constrain(MATERIAL_PARAMETERS[key], Number(found[key].toPrecision(6)));
  }
  const material: Material = { ...MATERIALS[likeliestPreset(found)], ...found };
  // An isotropic G follows from E and ν, also when they are edited later.
  if (specimen.grain === 'none') delete material.shearModulus;
  const plate = {
    material,
    length,
    width,
    thickness,
    edges,
    ...(outline && { outline, rim }),
    ...(holes && { holes }),
    solver: solverFor(specimen),
  };
  return plateSchema.parse(plate) as FittedPlate;
}

interface Decay {
  /** The mode's place among the plate's modes. */
  rank: number;
  t60: number;
}

const METALLICITIES = Array.from({ length: 51 }, (_, i) => i / 50);
/** Settles a tie in favour of the metallicity that the plate came with. */
const RELUCTANCE = 0.02;

/**
 * Fits the two damping parameters of Eq. 18. It minimises the absolute errors of log T60, so that one
 * mode that the support chokes does not drag the others along. Such a minimum meets one decay exactly
 * or lies on a bound, so these are all tried.
 */
export function fitDamping(plate: FittedPlate, decays: Decay[], solutions: Solutions) {
  // Eq. 18 is linear in the metallicity.
  const [glassy, metallic] = [0, 1].map((metallicity) => {
    const material = { ...plate.material, metallicity };
    const { modes } = plateModes({ ...plate, material, viscousDamping: 0 }, solutions);
    return decays.map(({ rank }) => modes[rank].decayRate);
  });
  const measured = decays.map(({ t60 }) => LN_1000 / t60);
  const most = PLATE_PARAMETERS.viscousDamping.limits[1];

  let best = { metallicity: 0, viscousDamping: 0, cost: Infinity };
  for (const metallicity of METALLICITIES) {
    const own = glassy.map((rate, i) => rate + metallicity * (metallic[i] - rate));
    for (const missing of [0, ...measured.map((rate, i) => rate - own[i])]) {
      const viscousDamping = clamp(missing, 0, most);
      const cost = measured.reduce(
        (sum, rate, i) => sum + Math.abs(Math.log((own[i] + viscousDamping) / rate)),
        RELUCTANCE * Math.abs(metallicity - plate.material.metallicity),
      );
      if (cost < best.cost) best = { metallicity, viscousDamping, cost };
    }
  }
  return best;
}
