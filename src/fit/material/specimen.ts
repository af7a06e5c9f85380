// The plate that was measured, and the four numbers that a fit looks for.

import type { CompleteMaterial } from '../../plate/materials';
import { allEdges, type Plate, type Solver } from '../../plate/plate';
import { isShaped } from '../../plate/shape';
import { stiffnessOf, unitFrequency, type Stiffness } from '../../plate/stiffness';

/** The stiffer direction, if there is one. */
export type Grain = 'none' | 'length' | 'width';

/** What is known without a tap, in SI units. */
export interface Specimen extends Pick<
  Plate,
  'length' | 'width' | 'thickness' | 'edges' | 'outline' | 'rim' | 'holes'
> {
  density: number;
  grain: Grain;
  poisson: number;
  /** Takes `poisson` as a first guess only. */
  fitPoisson: boolean;
}

/** A measured mode. Typed ones may lack a decay. */
export interface Peak {
  frequency: number;
  t60?: number;
}

/** ln √(Ex·Ey), ln (Ex/Ey), ln (G/√(Ex·Ey)) and ν. The first only transposes the spectrum. */
export type Unknowns = number[];

/** What is expected of an unknown before the tap, and where the search looks for it. */
export interface Prior {
  mean: number;
  deviation: number;
  range: [number, number];
}

const held = (mean: number): Prior => ({ mean, deviation: 1e-7, range: [mean, mean] });

/** In m/s. √(E/ρ) is within a factor of two of this for most things that ring. */
const TYPICAL_SPEED = 3200;

/** Wide enough for plywood, tonewood and carbon fibre. A few peaks outweigh them. */
export function priorsOf({ density, grain, poisson, fitPoisson }: Specimen): Prior[] {
  const [low, typical, high] = [0.8, 10, 60].map(Math.log);
  const ratios: Record<Grain, Prior> = {
    none: held(0),
    length: { mean: typical, deviation: 1, range: [low, high] },
    width: { mean: -typical, deviation: 1, range: [-high, -low] },
  };
  const shear: Prior = { mean: Math.log(0.22), deviation: 0.6, range: [-3.2, -0.2] };
  return [
    { mean: Math.log(density * TYPICAL_SPEED ** 2), deviation: 1.2, range: [0, Infinity] },
    ratios[grain],
    grain === 'none' ? held(0) : shear,
    fitPoisson ? { mean: poisson, deviation: 0.08, range: [0, 0.5] } : held(poisson),
  ];
}

export const isFree = ({ range: [low, high] }: Prior) => low < high;

export function elasticConstants({ grain }: Specimen, [level, ratio, shear, poisson]: Unknowns) {
  return {
    youngsModulusX: Math.exp(level + ratio / 2),
    youngsModulusY: Math.exp(level - ratio / 2),
    shearModulus: grain === 'none' ? Math.exp(level) / (2 + 2 * poisson) : Math.exp(level + shear),
    poisson,
  };
}

/** With only what decides the frequencies: the size, the shape, the density and the elastic constants. */
export function asPlate(specimen: Specimen, unknowns: Unknowns): [Plate, CompleteMaterial] {
  const material = elasticConstants(specimen, unknowns) as CompleteMaterial;
  material.density = specimen.density;
  return [specimen as Specimen & Plate, material];
}

/** Eq. 9 for these unknowns: a mode's frequency is `unit` times the root of its energy. */
export function bracketOf(specimen: Specimen, unknowns: Unknowns): { k: Stiffness; unit: number } {
  const [plate, material] = asPlate(specimen, unknowns);
  return { k: stiffnessOf(plate, material), unit: unitFrequency(plate, material) };
}

/** Over √(length·width). A thicker sample's shear would pass for a softer material. */
const THIN = 1 / 40;

/** The thin model is quicker, where it will do. */
export const solverFor = (specimen: Specimen): Solver =>
  isShaped(specimen) || specimen.thickness > THIN * Math.sqrt(specimen.length * specimen.width)
    ? 'mindlin'
    : 'ritz';

/** Two plates that the Nemus project measured for MAGPIE. */
export const MEASURED_PLATES = {
  Copper: {
    specimen: {
      length: 0.1,
      width: 0.08,
      thickness: 0.00081,
      density: 8765,
      edges: { ...allEdges('free'), bottom: 'clamped' },
      grain: 'none',
      poisson: 0.3,
      fitPoisson: false,
    },
    frequencies: [73.2, 148, 376, 431, 559, 910],
  },
  Wood: {
    specimen: {
      length: 0.223,
      width: 0.114,
      thickness: 0.003,
      density: 473.9,
      edges: { ...allEdges('free'), left: 'clamped' },
      grain: 'length',
      poisson: 0.1,
      fitPoisson: false,
    },
    frequencies: [52, 98, 311, 337, 398, 637],
  },
} satisfies Record<string, { specimen: Specimen; frequencies: number[] }>;
