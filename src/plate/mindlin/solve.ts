// The lowest modes of a plate of any shape: K·x = λ·M·x. With L·Lᵀ = K + σ·M, they are the eigenvectors of
// L⁻¹·M·L⁻ᵀ with the largest eigenvalues, 1/(λ + σ). The small shift σ lets a free plate be factored.

import { errorMessage, InputError } from '../../formats/errors';
import type { Point } from '../../geometry/polygon';
import { areaOf } from '../../geometry/region';
import { energyOf } from '../stiffness';
import { dissect } from './algebra/dissection';
import { Factor } from './algebra/factor';
import { largestEigenvectors } from './algebra/lanczos';
import { Workspace, type Matrix } from './algebra/workspace';
import { addStiffness, Mass, type Attachments } from './assemble';
import { edgeRelief } from './edgeLayer';
import { adjacency, elementsOn, type Elements } from './elements';
import { integrate } from './integrals';
import { mindlinKey, traitsOf } from './likeness';
import { createLocator, type Location } from './locate';
import { meshOf, type Fineness, type Triangle } from './mesh/mesh';
import {
  thickWeights,
  weigh,
  type MindlinProblem,
  type MindlinSolution,
  type Pair,
} from './problem';
import { basisAt } from './triangle';
import { waveEnergy } from './waves';

export interface Effort extends Fineness {
  /** Of the deflection's polynomials. */
  order: number;
  draft: boolean;
}

export const FULL: Effort = {
  draft: false,
  modeCount: 100,
  order: 5,
  phase: 4.4,
  tolerance: 0.003,
  refinement: 6,
  mostTriangles: 1300,
};

/** For a first answer while a corner is dragged. */
export const DRAFT: Effort = {
  draft: true,
  modeCount: 25,
  order: 4,
  phase: 3.6,
  tolerance: 0.01,
  refinement: 2,
  mostTriangles: 300,
};

/** σ, as a share of the highest mode's λ. */
const SHIFT = 1e-3;
const PI_4 = Math.PI ** 4;

/** How many ways the plate has to move without bending: none once three points off one line are held. */
function rigidMotions(triangles: Triangle[], supports: Point[]): number {
  const held = [...supports];
  for (const triangle of triangles) {
    if (triangle.held.includes('clamped')) return 0;
    const point = (index: number): Point => [
      triangle.outline[2 * index],
      triangle.outline[2 * index + 1],
    ];
    triangle.held.forEach(
      (condition, side) => condition === 'hinged' && held.push(point(side), point((side + 1) % 3)),
    );
  }
  if (held.length === 0) return 3;
  const offsets = held.map(([x, y]) => [x - held[0][0], y - held[0][1]]);
  const [x, y] = offsets.reduce((a, b) => (Math.hypot(...b) > Math.hypot(...a) ? b : a));
  if (Math.hypot(x, y) < 1e-4) return 2;
  return offsets.every(([dx, dy]) => Math.abs(dx * y - dy * x) < 1e-4 * Math.hypot(x, y)) ? 1 : 0;
}

function eigenvectors(
  space: Workspace,
  elements: Elements,
  problem: MindlinProblem,
  attachments: Attachments,
  count: number,
): Matrix {
  const vectors = space.reserve(elements.unknownCount, count);
  space.within(() => {
    const mass = new Mass(space, elements, problem, attachments);
    const shift = SHIFT * waveEnergy(problem, count);
    const write = (element: number, matrix: Matrix) => {
      addStiffness(space, matrix, elements, element, problem, attachments);
      mass.addTo(matrix, element, shift);
    };
    const factor = new Factor(
      space,
      { ...elements, write },
      dissect(adjacency(elements.triangles)),
    );
    const operator = (result: Matrix, block: Matrix) => {
      factor.backward(block);
      mass.apply(result, block);
      space.copy(block, result);
      factor.forward(result, block);
    };
    largestEigenvectors(space, operator, vectors);
    factor.backward(vectors);
  });
  return vectors;
}

function solveIn(space: Workspace, problem: MindlinProblem, effort: Effort): MindlinSolution {
  const triangles = meshOf(problem, effort);
  const elements = elementsOn(triangles, effort.order);
  const outlines = Float32Array.from(triangles.flatMap(({ outline }) => outline));
  const borders = Uint32Array.from(
    triangles.flatMap(({ held }) => held).flatMap((condition, side) => (condition ? side : [])),
  );
  const locate = createLocator(outlines, borders);
  const attachments = {
    supports: problem.supports.map((at) => locate(...at)),
    masses: problem.masses.map(({ at }) => locate(...at)),
  };
  const rigid = rigidMotions(triangles, problem.supports);
  const vectors = eigenvectors(space, elements, problem, attachments, effort.modeCount + rigid);
  const sums = integrate(space, elements, vectors);
  const relief = edgeRelief(space, elements, problem, vectors);

  const { values: unknowns, stride } = space.view(vectors);
  const { nodes, count: nodeCount } = elements.deflection;
  const deflectionAt = ({ triangle, at }: Location, column: number) =>
    basisAt(effort.order, at).value.reduce(
      (sum, weight, i) => sum + weight * unknowns[nodes[triangle][i] * stride + column],
      0,
    );
  const area = areaOf(problem);
  const shearWeights = thickWeights(problem).shear;
  const values = new Float32Array(nodeCount * effort.modeCount);

  const modes = Array.from({ length: effort.modeCount }, (_, rank) => {
    const column = rigid + rank;
    const square = sums.square[column];
    const scale = Math.sqrt(area / square);
    for (let node = 0; node < nodeCount; node++)
      values[node * effort.modeCount + rank] = scale * unknowns[node * stride + column];

    const strain = (sum: Float64Array) => sum[column] / (square * PI_4);
    const bending = {
      x: strain(sums.x),
      y: strain(sums.y),
      coupling: strain(sums.coupling),
      twist: strain(sums.twist),
    };
    const shear: Pair = [strain(sums.shearX), strain(sums.shearY)];
    // The edge layer's relief is booked as 1.5 parts less bending and 0.5 parts more shear. When the
    // mode is rescaled, the relief then grows in step with the thickness, as the true one does.
    const [bent, sheared] = [energyOf(problem.stiffness, bending), weigh(shearWeights, shear)];
    const given = Math.min(relief[column] / square, bent / 10);
    const [less, more] = [1 - (1.5 * given) / bent, 1 + (0.5 * given) / sheared];
    return {
      // A sine with this slope has so many half waves. That also counts a rectangle's nodal lines.
      m: Math.round(Math.sqrt(sums.slopeX[column] / square) / Math.PI),
      n: Math.round(Math.sqrt(sums.slopeY[column] / square) / Math.PI),
      bending: {
        x: less * bending.x,
        y: less * bending.y,
        coupling: less * bending.coupling,
        twist: less * bending.twist,
      },
      bendingEnergy: less * bent,
      shear: [more * shear[0], more * shear[1]] as Pair,
      rotation: [sums.rotationX[column] / square, sums.rotationY[column] / square] as Pair,
      atMasses: attachments.masses.map((place) => deflectionAt(place, column) ** 2 / square),
    };
  });
  return {
    key: mindlinKey(problem),
    draft: effort.draft,
    traits: traitsOf(problem),
    shearWeights,
    modes,
    deflections: {
      order: effort.order,
      outlines,
      borders,
      nodes: Uint32Array.from(nodes.flat()),
      values,
    },
  };
}

/** The solver keeps its memory from one plate to the next. It throws an InputError if it cannot go on. */
export function mindlinSolver(): (problem: MindlinProblem, effort?: Effort) => MindlinSolution {
  let workspace: Workspace | undefined;
  return (problem, effort = FULL) => {
    const space = (workspace ??= new Workspace());
    try {
      return space.within(() => solveIn(space, problem, effort));
    } catch (error) {
      throw new InputError(`This plate cannot be solved: ${errorMessage(error)}.`);
    }
  };
}
