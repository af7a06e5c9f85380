// A plate's modes from a Mindlin solution, which may be that of a slightly different plate.

import { areaOf } from '../../geometry/region';
import type { Eigenmode, Eigenmodes } from '../eigenmodes';
import { isMindlinSolution, type Solution, type Solutions } from '../solutions';
import { energyOf } from '../stiffness';
import { warburtonModes } from '../warburton';
import { higherEnergies, higherModes } from './higher';
import { mindlinKey, sameFigure, traitDistance, traitsOf } from './likeness';
import {
  nearestStep,
  thickWeights,
  weigh,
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
function rescaled(solution: MindlinSolution, problem: MindlinProblem) {
  const k = problem.stiffness;
  const weights = thickWeights(problem);
  return solution.modes.map(({ m, n, bending, bendingEnergy, shear, rotation, atMasses }, key) => {
    const [bent, shearEnergy] = [energyOf(k, bending), weigh(solution.shearWeights, shear)];
    const bendingGive = bendingEnergy ** 2 / bent;
    const give = bendingGive + shearEnergy ** 2 / weigh(weights.shear, shear);
    const inertia = problem.masses.reduce(
      (sum, { mass }, i) => sum + mass * (atMasses[i] ?? 0),
      1 + weigh(weights.rotation, rotation),
    );
    const dilatation = (k.x * bending.x + k.y * bending.y + 2 * bending.coupling) / bent;
    const energy = (bendingEnergy + shearEnergy) ** 2 / (give * inertia);
    return { key, m, n, energy, inertia, dilatation: (dilatation * bendingGive) / give };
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
  // A plane wave bends along one direction only, so it changes volume as much as the solved modes' mean.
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
  return { ...rectangle, estimated, guessed: true };
}
