// A plate's modes from a Mindlin solution, which may be that of a slightly different plate.

import type { Eigenmode, Eigenmodes } from '../eigenmodes';
import { energyOf } from '../stiffness';
import { higherEnergies, higherModes } from './higher';
import { thickWeights, weigh, type MindlinProblem, type MindlinSolution } from './problem';
import { mindlinShapes } from './shapes';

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

export function modesFrom(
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
