import { TAU } from '../dsp/math';
import { meanModulus, rigidity, type CompleteMaterial } from './materials';
import type { Plate } from './plate';
import { AIR_DENSITY, criticalFrequency, SPEED_OF_SOUND } from './radiation';

export const DAMPING_MECHANISMS = [
  'viscoelastic',
  'thermoelastic',
  'radiation',
  'viscous',
] as const;
export type DampingMechanism = (typeof DAMPING_MECHANISMS)[number];

/** The decay rate α in 1/s that each mechanism adds. */
export type Damping = Record<DampingMechanism, number>;

/** Eq. 10: α·T60 */
export const LN_1000 = Math.log(1000);

/** T0 in K */
const TEMPERATURE = 293.15;

/** η·cL in m/s: a travelling wave loses a fixed share per metre (section 3.4). */
const VISCOELASTIC_NON_METAL = 5.7;
const VISCOELASTIC_METAL = 0.57;

/** The imaginary part of the rational function in Eq. 11, at x = f/fcr. */
function radiationCurve(x: number): number {
  const [topRe, topIm] = [-0.595 * x * x, 0.062 * x - 1.0272 * x * x * x];
  const [bottomRe, bottomIm] = [1.1669 - 1.5528 * x * x, 1.6574 * x - x * x * x];
  return (topIm * bottomRe - topRe * bottomIm) / (bottomRe * bottomRe + bottomIm * bottomIm);
}

/** Eq. 18, by mechanism, for a mode with this frequency and share of dilatation. */
export function dampingModel(
  plate: Plate,
  material: CompleteMaterial,
): (frequency: number, dilatation: number) => Damping {
  const { density, metallicity, poisson, specificHeat } = material;
  const h = plate.thickness;
  const d = rigidity(material);

  const longitudinalSpeed = Math.sqrt((12 * d) / density);
  const viscoelasticLoss =
    ((1 - metallicity) * VISCOELASTIC_NON_METAL + metallicity * VISCOELASTIC_METAL) /
    longitudinalSpeed;

  // Eq. 14, with 1 − ν for the printed 1 − 2ν: a plate is in plane stress.
  const phi = (material.thermalExpansion * meanModulus(material)) / (1 - poisson);
  const relaxationStrength =
    (8 * TEMPERATURE * phi ** 2) / (Math.PI ** 4 * d * density * specificHeat);
  const relaxationRate =
    (material.thermalConductivity * Math.PI ** 2) / (density * specificHeat * h * h);

  const critical = criticalFrequency(material, h);
  const radiationScale = (2 * AIR_DENSITY * SPEED_OF_SOUND) / (TAU * critical * density * h);

  return (frequency, dilatation) => {
    const omega = TAU * frequency;
    const thermoelasticLoss =
      (relaxationStrength * dilatation) / (omega / relaxationRate + relaxationRate / omega);
    return {
      viscoelastic: (viscoelasticLoss * omega) / 2,
      thermoelastic: (metallicity * thermoelasticLoss * omega) / 2,
      radiation: (radiationScale * radiationCurve(frequency / critical) * omega) / 2,
      viscous: plate.viscousDamping,
    };
  };
}
