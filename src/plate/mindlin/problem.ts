// What the solver is asked and what it answers. Neither has units: lengths are shares of the bounding box,
// and an energy is the bracket of Eq. 9, so one solution serves every size, modulus and density.

import type { Point } from '../../geometry/polygon';
import { perimeterOf, areaOf, scaleRegion, type Region } from '../../geometry/region';
import type { CompleteMaterial } from '../materials';
import type { Plate, PointMass } from '../plate';
import { heldEdges, regionOf } from '../shape';
import { stiffnessOf, type Stiffness, type Strain } from '../stiffness';

export interface MindlinProblem extends Region {
  stiffness: Stiffness;
  /** Length over width. */
  aspect: number;
  /** Over √(length·width). */
  thickness: number;
  supports: Point[];
  /** As multiples of the mass that a plate would have which fills the box. */
  masses: PointMass[];
  /** Nothing good stands in for the solution, so a draft is welcome first. */
  urgent?: boolean;
}

/** A pair of weights or integrals, along x and along y. */
export type Pair = [x: number, y: number];

/** Its integrals are means over the plate, for a deflection whose mean square is 1. */
export interface MindlinMode {
  m: number;
  n: number;
  bending: Strain;
  /** The energy of `bending` in the plate that was solved. */
  bendingEnergy: number;
  /** The square of the slope less the rotation, over π⁴. */
  shear: Pair;
  /** The square of the rotation. */
  rotation: Pair;
  /** The square of the deflection at each point mass, over the plate's area. */
  atMasses: number[];
}

/** The deflections of all modes, as polynomials on triangles. */
export interface Deflections {
  order: number;
  /** Each triangle's `Outline`. */
  outlines: Float32Array;
  /** The sides on the border, as 3·triangle + side. */
  borders: Uint32Array;
  /** Each triangle's nodes. */
  nodes: Uint32Array;
  /** For each node, the value of every mode. */
  values: Float32Array;
}

export interface MindlinSolution {
  /** The problem's `mindlinKey`. */
  key: string;
  /** A quick, coarse answer, which a better one should replace. */
  draft: boolean;
  /** The problem's `traitsOf`. */
  traits: number[];
  /** The weights of `shear` that it was solved with. */
  shearWeights: Pair;
  /** Ascending, without rigid motions. */
  modes: MindlinMode[];
  deflections: Deflections;
}

/** Thinner plates, over their mean width, have the same shapes, and equations that rounding would spoil. */
const THINNEST = 5e-4;
/** The same for a very long strip, over length²/width. */
const THINNEST_STRIP = 3e-7;
/** Between these steps, a solution is rescaled and not solved anew. */
const THICKNESS_STEPS_AN_OCTAVE = 4;
const MASS_STEPS_AN_OCTAVE = 8;

export function mindlinProblem(plate: Plate, material: CompleteMaterial): MindlinProblem {
  const { length, width, thickness, supports = [], masses = [] } = plate;
  const boxMass = material.density * length * width * thickness;
  return {
    ...regionOf(plate),
    stiffness: { ...stiffnessOf(plate, material), edges: heldEdges(plate) },
    aspect: length / width,
    thickness: thickness / Math.sqrt(length * width),
    supports,
    masses: masses.map(({ at, mass }) => ({ at, mass: mass / boxMass })),
  };
}

const onSteps = (value: number, steps: number) =>
  2 ** (Math.round(steps * Math.log2(value)) / steps);

/** The problem that is solved in this one's place, so that a slider needs few solutions. */
export function nearestStep(problem: MindlinProblem): MindlinProblem {
  const region = scaleRegion(problem, Math.sqrt(problem.aspect), 1 / Math.sqrt(problem.aspect));
  const length = perimeterOf(region) / 2;
  const width = areaOf(region) / length;
  const thinnest = Math.max(THINNEST * width, (THINNEST_STRIP * length ** 2) / width);
  return {
    ...problem,
    thickness: onSteps(Math.max(problem.thickness, thinnest), THICKNESS_STEPS_AN_OCTAVE),
    masses: problem.masses.map(({ at, mass }) => ({
      at,
      mass: onSteps(mass, MASS_STEPS_AN_OCTAVE),
    })),
  };
}

/** What a mode's `shear` adds to its energy, and its `rotation` to its inertia. */
export function thickWeights({
  stiffness,
  aspect,
  thickness,
}: Pick<MindlinProblem, 'stiffness' | 'aspect' | 'thickness'>) {
  // Wittrick's (1987) shear factor gives long waves the speed that they have in a solid.
  const shearFactor = 5 / (6 - stiffness.coupling / 2);
  const shear = (3 * shearFactor * stiffness.twist) / thickness ** 2;
  const rotation = thickness ** 2 / 12;
  return {
    shear: [shear / aspect, shear * aspect] as Pair,
    rotation: [rotation / aspect, rotation * aspect] as Pair,
  };
}

export const weigh = (weights: Pair, values: Pair): number =>
  weights[0] * values[0] + weights[1] * values[1];
