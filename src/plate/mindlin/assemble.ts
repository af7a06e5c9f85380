// Each element's stiffness and mass. Both are sums of squares, so each is written as Bᵀ·B, with a row of B
// for each square at each point of the rule, and the kernel does the summing.

import { part, rowsOf, transposed, type Matrix, type Workspace } from './algebra/workspace';
import type { Elements, Field } from './elements';
import type { Location } from './locate';
import { thickWeights, type MindlinProblem } from './problem';
import { basisAt, mapped, nodesOf, onSide, tangentOf } from './triangle';

/** What holds the plate is a spring this many times stiffer than the element around it. */
const HOLDING = 1e5;
const PI_4 = Math.PI ** 4;

/** Where the problem's supports and masses lie in the mesh. */
export interface Attachments {
  supports: Location[];
  masses: Location[];
}

/** matrix += scale·vector·vectorᵀ, for a vector that is given by its rows and their values. */
function addSquare(
  space: Workspace,
  matrix: Matrix,
  scale: number,
  entries: [number, number][],
): void {
  const { values, stride } = space.view(matrix);
  for (const [i, a] of entries)
    for (const [j, b] of entries) values[i * stride + j] += scale * a * b;
}

const entriesAt = ({ order }: Field, { at }: Location) => [...basisAt(order, at).value.entries()];

export class Mass {
  /** For each element: the matrix of its deflections, and that of either rotation, without its weight. */
  private readonly matrices: { deflection: Matrix; rotation: Matrix }[];
  private readonly blocks;

  constructor(
    private readonly space: Workspace,
    private readonly elements: Elements,
    problem: MindlinProblem,
    attachments: Attachments,
  ) {
    const { deflection, rotation, unknowns } = elements;
    this.matrices = unknowns.map((_, i) => ({
      deflection: this.overlaps(deflection, i),
      rotation: this.overlaps(rotation, i),
    }));
    attachments.masses.forEach((place, i) =>
      addSquare(
        space,
        this.matrices[place.triangle].deflection,
        problem.masses[i].mass,
        entriesAt(deflection, place),
      ),
    );
    const [alongX, alongY] = thickWeights(problem).rotation;
    this.blocks = this.matrices.map((matrices, i) => ({
      places: space.places(unknowns[i]),
      parts: [
        { first: 0, matrix: matrices.deflection, weight: 1 },
        { first: deflection.size, matrix: matrices.rotation, weight: alongX },
        { first: deflection.size + rotation.size, matrix: matrices.rotation, weight: alongY },
      ],
    }));
  }

  private overlaps({ size, bases }: Field, element: number): Matrix {
    const { space } = this;
    const matrix = space.zeros(size, size);
    return space.within(() => {
      const rows = space.zeros(bases.length, size);
      const { values, stride } = space.view(rows);
      this.elements.samples[element].forEach(({ area }, point) => {
        const [root, { value }] = [Math.sqrt(area), bases[point]];
        for (let i = 0; i < size; i++) values[point * stride + i] = root * value[i];
      });
      return space.addProduct(matrix, transposed(rows), rows);
    });
  }

  /** Adds a multiple of one element's mass to its matrix. */
  addTo(sum: Matrix, element: number, scale: number): void {
    const to = this.space.view(sum);
    for (const { first, matrix, weight } of this.blocks[element].parts) {
      const { values, stride } = this.space.view(matrix);
      for (let i = 0; i < matrix.rows; i++) {
        for (let j = 0; j < matrix.rows; j++) {
          to.values[(first + i) * to.stride + first + j] += scale * weight * values[i * stride + j];
        }
      }
    }
  }

  /** result = M·x */
  apply(result: Matrix, x: Matrix): void {
    const { space } = this;
    space.clear(result);
    space.within(() => {
      const [given, found] = [0, 1].map(() =>
        space.reserve(this.elements.unknowns[0].length, x.columns),
      );
      for (const { places, parts } of this.blocks) {
        space.gather(given, x, places);
        space.clear(found);
        for (const { first, matrix, weight } of parts) {
          space.addProduct(
            rowsOf(found, first, matrix.rows),
            matrix,
            rowsOf(given, first, matrix.rows),
            weight,
          );
        }
        space.addRows(result, found, places);
      }
    });
  }
}

function addStrain(
  space: Workspace,
  matrix: Matrix,
  elements: Elements,
  element: number,
  problem: MindlinProblem,
): void {
  const { deflection, rotation } = elements;
  const samples = elements.samples[element];
  const [first, size] = [deflection.size, rotation.size];
  const { x, y, coupling, twist } = problem.stiffness;
  // Completing the square turns the four bending terms into three squares.
  const [xx, xy] = [Math.sqrt(x), coupling / (2 * Math.sqrt(x))];
  const [yy, twisting] = [Math.sqrt(y - xy * xy), Math.sqrt(twist) / 2];
  const [shearX, shearY] = thickWeights(problem).shear.map(Math.sqrt);

  const bending = space.zeros(3 * samples.length, 2 * size);
  const shear = space.zeros(2 * samples.length, matrix.columns);
  const { values: b, stride: bStride } = space.view(bending);
  const { values: s, stride: sStride } = space.view(shear);
  samples.forEach(({ area, ux, vx, uy, vy }, point) => {
    const root = Math.sqrt(area / PI_4);
    const [bRow, sRow] = [3 * point * bStride, 2 * point * sStride];
    const { value, du, dv } = rotation.bases[point];
    for (let i = 0; i < size; i++) {
      const dx = root * (du[i] * ux + dv[i] * vx);
      const dy = root * (du[i] * uy + dv[i] * vy);
      b[bRow + i] = xx * dx;
      b[bRow + size + i] = xy * dy;
      b[bRow + bStride + size + i] = yy * dy;
      b[bRow + 2 * bStride + i] = twisting * dy;
      b[bRow + 2 * bStride + size + i] = twisting * dx;
      s[sRow + first + i] = -shearX * root * value[i];
      s[sRow + sStride + first + size + i] = -shearY * root * value[i];
    }
    const slope = deflection.bases[point];
    for (let i = 0; i < first; i++) {
      s[sRow + i] = shearX * root * (slope.du[i] * ux + slope.dv[i] * vx);
      s[sRow + sStride + i] = shearY * root * (slope.du[i] * uy + slope.dv[i] * vy);
    }
  });
  space.addProduct(matrix, transposed(shear), shear);
  const ofRotations = space.addProduct(
    space.zeros(2 * size, 2 * size),
    transposed(bending),
    bending,
  );
  space.addWithin(
    part(matrix, first, first, 2 * size, 2 * size),
    ofRotations,
    space.places([...Array(2 * size).keys()]),
  );
}

/** A side's nodes, with their shares of the way along it. */
const nodesOn = ({ order }: Field, side: number) =>
  nodesOf(order).flatMap((steps, node) =>
    steps[(side + 2) % 3] === 0 ? { node, share: steps[(side + 1) % 3] / order } : [],
  );

/** A hinged side can only turn about itself, and a clamped one not at all. */
function addHolding(
  space: Workspace,
  matrix: Matrix,
  elements: Elements,
  element: number,
  supports: Location[],
): void {
  const { deflection, rotation } = elements;
  const { held, outline } = elements.triangles[element];
  const { values, stride } = space.view(matrix);
  const stiffest = (first: number, end: number) => {
    let most = 0;
    for (let i = first; i < end; i++) most = Math.max(most, values[i * stride + i]);
    return HOLDING * most;
  };
  const [lift, tilt] = [stiffest(0, deflection.size), stiffest(deflection.size, matrix.rows)];

  for (const support of supports) {
    if (support.triangle === element)
      addSquare(space, matrix, lift, entriesAt(deflection, support));
  }
  held.forEach((condition, side) => {
    if (!condition || condition === 'free') return;
    for (const { node } of nodesOn(deflection, side)) addSquare(space, matrix, lift, [[node, 1]]);
    for (const { node, share } of nodesOn(rotation, side)) {
      const [x, y] = tangentOf(mapped(outline, onSide(side, share)), side);
      const hold = (alongX: number, alongY: number) =>
        addSquare(space, matrix, tilt / (x * x + y * y), [
          [deflection.size + node, alongX],
          [deflection.size + rotation.size + node, alongY],
        ]);
      hold(x, y);
      if (condition === 'clamped') hold(-y, x);
    }
  });
}

/** Adds an element's stiffness to its matrix. */
export function addStiffness(
  space: Workspace,
  matrix: Matrix,
  elements: Elements,
  element: number,
  problem: MindlinProblem,
  { supports }: Attachments,
): void {
  space.within(() => addStrain(space, matrix, elements, element, problem));
  addHolding(space, matrix, elements, element, supports);
}
