// The value of every mode at a point: from the triangles for solved modes, from plane waves above them.

import type { ModeShapes } from '../eigenmodes';
import { higherShape, SEAM_SHARE, type HigherMode } from './higher';
import { createLocator } from './locate';
import type { Deflections, MindlinSolution } from './problem';
import { nodeCount, writeBasis } from './triangle';

/** A few sizes of picture are in use at any time. */
const KEPT_GRIDS = 4;
/**
 * Of the modes' RMS at a point, which is about 4 at a free rectangle's corner. A thin tip or neck has
 * hundreds, but is too light to take a mallet's whole blow.
 */
const LOUDEST_PLACE = 5;

/** Points of the plate, each as the weights of its triangle's nodes. */
interface Samples {
  triangles: number[];
  weights: Float32Array;
  levels?: number[];
}

class Sampler {
  private readonly locate;
  private readonly size: number;
  private readonly grids = new Map<string, Samples>();

  constructor(
    private readonly deflections: Deflections,
    private readonly modeCount: number,
  ) {
    this.locate = createLocator(deflections.outlines, deflections.borders);
    this.size = nodeCount(deflections.order);
  }

  private samples(count: number, pointOf: (index: number) => [number, number]): Samples {
    const { order } = this.deflections;
    const spare = new Float64Array(3 * (order + 1));
    const weights = new Float32Array(count * this.size);
    const triangles = Array.from({ length: count }, (_, i) => {
      const { triangle, at } = this.locate(...pointOf(i));
      writeBasis(order, at, weights, i * this.size, spare);
      return triangle;
    });
    return { triangles, weights };
  }

  point(x: number, y: number): Samples {
    return this.samples(1, () => [x, y]);
  }

  grid(columns: number, rows: number): Samples {
    const key = `${columns} ${rows}`;
    const grid =
      this.grids.get(key) ?? this.samples(columns * rows, (i) => gridPoint(i, columns, rows));
    if (this.grids.set(key, grid).size > KEPT_GRIDS) this.grids.delete([...this.grids.keys()][0]);
    return grid;
  }

  value({ triangles, weights }: Samples, index: number, mode: number): number {
    const { size, modeCount } = this;
    const { nodes, values } = this.deflections;
    const first = triangles[index] * size;
    let sum = 0;
    for (let i = 0; i < size; i++)
      sum += weights[index * size + i] * values[nodes[first + i] * modeCount + mode];
    return sum;
  }

  /** The RMS of this share of the solved modes, from the top. */
  level(samples: Samples, index: number, share = SEAM_SHARE): number {
    const count = Math.ceil(share * this.modeCount);
    let square = 0;
    for (let i = 1; i <= count; i++) square += this.value(samples, index, this.modeCount - i) ** 2;
    return Math.sqrt(square / count);
  }
}

const gridPoint = (index: number, columns: number, rows: number): [number, number] => [
  (index % columns) / (columns - 1),
  Math.floor(index / columns) / (rows - 1),
];

/** A solution serves every position of a slider, and finding a picture's points in it takes milliseconds. */
const samplers = new WeakMap<MindlinSolution, Sampler>();

/** `solved` lists the solution's modes that sound, in their order. */
export function mindlinShapes(
  solution: MindlinSolution,
  solved: number[],
  higher: HigherMode[],
): ModeShapes {
  const sampler =
    samplers.get(solution) ?? new Sampler(solution.deflections, solution.modes.length);
  samplers.set(solution, sampler);
  return {
    at(x, y, count = Infinity) {
      const point = sampler.point(x, y);
      const shapes = new Float64Array(Math.min(count, solved.length + higher.length));
      const level = shapes.length > solved.length ? sampler.level(point, 0) : 0;
      for (let rank = 0; rank < shapes.length; rank++) {
        shapes[rank] =
          rank < solved.length
            ? sampler.value(point, 0, solved[rank])
            : higherShape(higher[rank - solved.length], level, x, y);
      }
      const whipping = sampler.level(point, 0, 1) / LOUDEST_PLACE;
      return whipping > 1 ? shapes.map((shape) => shape / whipping) : shapes;
    },
    grid(rank, columns, rows) {
      const grid = sampler.grid(columns, rows);
      const values = new Float32Array(columns * rows);
      if (rank < solved.length) {
        for (let i = 0; i < values.length; i++) values[i] = sampler.value(grid, i, solved[rank]);
        return values;
      }
      const levels = (grid.levels ??= grid.triangles.map((_, i) => sampler.level(grid, i)));
      const mode = higher[rank - solved.length];
      for (let i = 0; i < values.length; i++) {
        values[i] = higherShape(
          mode,
          levels[i],
          (i % columns) / (columns - 1),
          Math.floor(i / columns) / (rows - 1),
        );
      }
      return values;
    },
  };
}
