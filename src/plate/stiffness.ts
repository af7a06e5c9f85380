import { orthotropySquared, rigidity, type CompleteMaterial } from './materials';
import type { Edges, Plate } from './plate';

/**
 * All that decides a plate's mode shapes and the ratios of its frequencies: its edges, and the weights
 * of the four terms in the bracket of Eq. 9. Thickness, overall size, modulus and density drop out.
 */
export interface Stiffness {
  edges: Edges;
  x: number;
  y: number;
  coupling: number;
  twist: number;
}

/** A shape's integrals for the same four terms, each over π⁴. */
export type Strain = Omit<Stiffness, 'edges'>;

export function stiffnessOf(plate: Plate, material: CompleteMaterial): Stiffness {
  const x = orthotropySquared(material) * (plate.width / plate.length) ** 2;
  const twist = material.shearModulus / (3 * rigidity(material));
  return { edges: plate.edges, x, y: 1 / x, coupling: 2 * material.poisson, twist };
}

/** The bracket of Eq. 9. */
export const energyOf = (k: Stiffness, strain: Strain): number =>
  k.x * strain.x + k.y * strain.y + k.coupling * strain.coupling + k.twist * strain.twist;

/** The frequency of a mode whose bracket is 1. Eq. 9 gives hertz as printed. */
export const unitFrequency = (plate: Plate, material: CompleteMaterial): number =>
  ((Math.PI / 2) * plate.thickness * Math.sqrt(rigidity(material) / material.density)) /
  (plate.length * plate.width);
