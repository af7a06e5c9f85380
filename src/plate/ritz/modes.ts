// A plate's modes from a Ritz solution, continued upwards by products of beam functions.

import type { Eigenmodes, ModeShapes } from '../eigenmodes';
import { isMindlinSolution, type Solution, type Solutions } from '../solutions';
import { energyOf, type Stiffness } from '../stiffness';
import {
  beamsOf,
  eigenmodesOf,
  keyOf,
  lowestTerms,
  productShapes,
  productStrain,
  warburtonModes,
  type Term,
} from '../warburton';
import { seriesAt, seriesGrid } from './legendre';
import { NEAR, stiffnessDistance } from './likeness';
import type { RitzMode, RitzSolution } from './solve';

/**
 * The seam is where solved modes end and Warburton's take over. This many of the highest solved modes
 * are compared with Warburton's, to estimate his error there.
 */
const SEAM_MODES = 30;

/**
 * Every solved mode stands for one term, so the terms that are left are the remaining modes, with none
 * lost or doubled. Their error comes from the edges, and shrinks as the wavelength does.
 */
function higherTerms(solved: Term[], k: Stiffness, count: number): Term[] {
  const [beamX, beamY] = beamsOf(k.edges);
  const seam = solved.slice(-SEAM_MODES);
  const biases = seam.map(({ orderX, orderY, energy }) =>
    Math.log(energyOf(k, productStrain(beamX(orderX), beamY(orderY))) / energy),
  );
  const bias = biases.reduce((sum, one) => sum + one) / seam.length;
  const seamEnergy = seam[seam.length >> 1].energy;
  const taken = new Set(solved.map(keyOf));
  const highest = solved[solved.length - 1].energy;
  return lowestTerms(count + solved.length, k)
    .filter((term) => !taken.has(keyOf(term)))
    .map((term) => {
      const energy = term.energy * Math.exp(-bias * (seamEnergy / term.energy) ** (1 / 4));
      // No mode below the seam is missing, so a term that falls there belongs just above it.
      const raised = energy < highest ? highest * (highest / energy) ** (1 / 4) : energy;
      return { ...term, energy: raised };
    })
    .sort((a, b) => a.energy - b.energy)
    .slice(0, count - solved.length);
}

function joinedShapes(solved: RitzMode[], { sizes }: RitzSolution, higher: ModeShapes): ModeShapes {
  return {
    at(x, y) {
      const rest = higher.at(x, y);
      const shapes = new Float64Array(solved.length + rest.length);
      const valueOf = seriesAt(sizes, x, y);
      solved.forEach(({ series }, rank) => (shapes[rank] = valueOf(series)));
      shapes.set(rest, solved.length);
      return shapes;
    },
    grid: (rank, columns, rows) =>
      rank < solved.length
        ? seriesGrid(solved[rank].series, sizes, columns, rows)
        : higher.grid(rank - solved.length, columns, rows),
  };
}

/** For a solution of a slightly different plate, each frequency is its shape's Rayleigh quotient. */
function modesFrom(solution: RitzSolution, k: Stiffness, unitFrequency: number, count: number) {
  const solved = solution.modes
    .map((mode) => ({ ...mode, energy: energyOf(k, mode.strain) }))
    .sort((a, b) => a.energy - b.energy)
    .slice(0, count);
  const higher = count > solved.length ? higherTerms(solved, k, count) : [];
  return {
    modes: eigenmodesOf([...solved, ...higher], k, unitFrequency),
    shapes: joinedShapes(solved, solution, productShapes(higher, k.edges)),
  };
}

export function ritzModes(
  k: Stiffness,
  unitFrequency: number,
  count: number,
  solutions: Solutions,
): Eigenmodes {
  const exact = solutions.get(k);
  const distanceOf = (other: Solution) =>
    isMindlinSolution(other) ? Infinity : stiffnessDistance(k, other.stiffness);
  const solution = exact ?? (solutions.nearest(distanceOf, NEAR) as RitzSolution | undefined);
  const modes = solution
    ? modesFrom(solution, k, unitFrequency, count)
    : warburtonModes(k, unitFrequency, count);
  return { ...modes, estimated: !exact };
}
