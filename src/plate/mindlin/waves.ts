// Plane waves in an endless Mindlin plate. How many of them fit is how many modes there are (Weyl's law).

import { areaOf } from '../../geometry/region';
import { thickWeights, weigh, type MindlinProblem, type Pair } from './problem';

const PI_4 = Math.PI ** 4;
const DIRECTIONS = 8;

/** The waves that run in one direction. */
export interface Direction {
  /** The wave vector in the box, in radians, for a wavenumber of 1. */
  vector: Pair;
  /** The energy of bending over wavenumber⁴; that of shear, and rotary inertia, over wavenumber². */
  bending: number;
  shear: number;
  rotation: number;
}

/** Angles are taken on a plate that is stretched until x and y are equally stiff, which keeps its area. */
export function directionsOf(problem: MindlinProblem, angles: number[]): Direction[] {
  const { x, y, coupling, twist } = problem.stiffness;
  const weights = thickWeights(problem);
  return angles.map((angle) => {
    const vector: Pair = [Math.cos(angle) * y ** 0.25, Math.sin(angle) * x ** 0.25];
    const [p, q] = [vector[0] ** 2, vector[1] ** 2];
    return {
      vector,
      bending: (x * p * p + y * q * q + (coupling + twist) * p * q) / PI_4,
      shear: weigh(weights.shear, [p, q]) / PI_4,
      rotation: weigh(weights.rotation, [p, q]),
    };
  });
}

/** Of the bending wave with this energy: the larger root of Timoshenko's dispersion relation. */
export function wavenumber({ bending, shear, rotation }: Direction, energy: number): number {
  const [a, b] = [bending / shear, rotation];
  const root = Math.sqrt((energy * (a - b)) ** 2 + 4 * bending * energy);
  return Math.sqrt((energy * (a + b) + root) / (2 * bending));
}

/** For an energy: the modes below it that the area alone holds, and their mean wavenumber. */
export function weylCount(problem: MindlinProblem) {
  const angles = Array.from(
    { length: DIRECTIONS },
    (_, i) => ((i + 0.5) * Math.PI) / (2 * DIRECTIONS),
  );
  const directions = directionsOf(problem, angles);
  const area = areaOf(problem);
  return (energy: number) => {
    const square =
      directions.reduce((sum, each) => sum + wavenumber(each, energy) ** 2, 0) / DIRECTIONS;
    return { count: (area * square) / (4 * Math.PI), wavenumber: Math.sqrt(square) };
  };
}

/** Roughly the energy of a free plate's mode of this rank, be it wide or as narrow as a beam. */
export function waveEnergy(problem: MindlinProblem, rank: number): number {
  const below = weylCount(problem);
  const { x, y } = problem.stiffness;
  let energy = Math.min(x, y) * rank ** 4;
  while (below(energy).count > rank) energy /= 2;
  return energy;
}
