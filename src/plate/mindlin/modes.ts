// A plate's modes from a Mindlin solution, which may be that of a slightly different plate.

import { areaOf } from '../../geometry/region';
import type { Eigenmode, Eigenmodes } from '../eigenmodes';
import type { PointMass } from '../plate';
import { isMindlinSolution, type Solution, type Solutions } from '../solutions';
import { energyOf, type Stiffness } from '../stiffness';
import { warburtonModes } from '../warburton';
import { higherEnergies, higherModes } from './higher';
import { mindlinKey, sameFigure, traitDistance, traitsOf } from './likeness';
import {
  nearestStep,
  thickWeights,
  weigh,
  type MindlinMode,
  type Pair,
  type MindlinProblem,
  type MindlinSolution,
} from './problem';
import { mindlinShapes } from './shapes';

/** Within this `traitDistance`, a rescaled solution of the same figure is better than a draft. */
const NEAR = 0.15;
/** Within this one, any solution is better than a rectangle's. */
const ALIKE = 0.6;

/**
 * Bending and shear are two springs in series, and each changes with the weights of its strains. That is
 * exact for a small change, and unlike a Rayleigh quotient it stays close for a much thinner plate.
 */
export function energyIn(
  { bending, bendingEnergy, shear, rotation, atMasses }: MindlinMode,
  solvedWith: Pair,
  k: Stiffness,
  weights: { shear: Pair; rotation: Pair },
  masses: PointMass[],
) {
  const shearEnergy = weigh(solvedWith, shear);
  const bendingGive = bendingEnergy ** 2 / energyOf(k, bending);
  const give = bendingGive + shearEnergy ** 2 / weigh(weights.shear, shear);
  let inertia = 1 + weigh(weights.rotation, rotation);
  masses.forEach(({ mass }, i) => (inertia += mass * (atMasses[i] ?? 0)));
  const energy = (bendingEnergy + shearEnergy) ** 2 / (give * inertia);
  return { energy, inertia, bendingShare: bendingGive / give };
}

function rescaled({ modes, shearWeights }: MindlinSolution, problem: MindlinProblem) {
  const k = problem.stiffness;
  const weights = thickWeights(problem);
  return modes.map((mode, key) => {
    const { m, n, bending } = mode;
    const { energy, inertia, bendingShare } = energyIn(
      mode,
      shearWeights,
      k,
      weights,
      problem.masses,
    );
    const dilatation =
      (k.x * bending.x + k.y * bending.y + 2 * bending.coupling) / energyOf(k, bending);
    return { key, m, n, energy, inertia, dilatation: dilatation * bendingShare };
  });
}

function modesFrom(
  solution: MindlinSolution,
  problem: MindlinProblem,
  unitFrequency: number,
  count: number,
): Omit<Eigenmodes, 'estimated'> {
  const solved = rescaled(solution, problem)
    .sort((a, b) => a.energy - b.energy)
    .slice(0, count);
  const modes = solved.map(({ energy, ...mode }): Eigenmode => ({
    ...mode,
    frequency: unitFrequency * Math.sqrt(energy),
  }));

  const known = solved.map(({ energy }) => energy);
  const energies = count > solved.length ? higherEnergies(problem, known, count) : [];
  const higher = higherModes(problem, energies, known[known.length - 1]);
  // Their bending changes volume as much as that of the last solved modes.
  const seam = solved.slice(-10);
  const ofBending =
    seam.reduce((sum, { dilatation }) => sum + dilatation, 0) /
    seam.length /
    (higher[0]?.bendingShare ?? 1);
  higher.forEach(({ m, n, bendingShare, rotaryInertia }, i) =>
    modes.push({
      key: modes.length,
      m,
      n,
      frequency: unitFrequency * Math.sqrt(energies[i]),
      inertia: 1 + rotaryInertia,
      dilatation: ofBending * bendingShare,
    }),
  );
  const order = solved.map(({ key }) => key);
  return {
    modes,
    shapes: mindlinShapes(solution, order, higher),
    keying: `${solution.key} ${solution.draft}`,
  };
}

/** The full solution if it is there, or else the best that can stand in while it is asked for. */
function bestKnown(problem: MindlinProblem, solutions: Solutions) {
  const own = solutions.recall(problem);
  if (own && !own.draft) return { solution: own, estimated: false };

  const [key, traits] = [mindlinKey(problem), traitsOf(problem)];
  const nearest = (limit: number, counts: (other: MindlinSolution) => boolean) => {
    const distanceOf = (other: Solution) =>
      isMindlinSolution(other) && counts(other) ? traitDistance(traits, other.traits) : Infinity;
    return solutions.nearest(distanceOf, limit) as MindlinSolution | undefined;
  };
  const good = nearest(NEAR, (other) => !other.draft && sameFigure(key, other.key)) ?? own;
  const answer = solutions.get({ ...problem, urgent: !good });
  if (answer && !answer.draft) return { solution: answer, estimated: false };
  return { solution: good ?? nearest(ALIKE, () => true), estimated: true };
}

export function mindlinModes(
  problem: MindlinProblem,
  unitFrequency: number,
  count: number,
  solutions: Solutions,
): Eigenmodes {
  const { solution, estimated } = bestKnown(nearestStep(problem), solutions);
  if (solution) return { ...modesFrom(solution, problem, unitFrequency, count), estimated };
  const rectangle = warburtonModes(problem.stiffness, unitFrequency / areaOf(problem), count);
  // Keyed by rank, as a solution's modes are, so that a mode that the user has chosen stays chosen.
  const modes = rectangle.modes.map((mode, key) => ({ ...mode, key }));
  return { modes, shapes: rectangle.shapes, estimated, guessed: true };
}
