// The plate's mesh: a unit top face and its rim. The shader gives it size and deflection.

import { BufferAttribute, BufferGeometry, DynamicDrawUsage, type Vector3 } from 'three';
import type { Deflection } from './deflection';

export class SlabGeometry extends BufferGeometry {
  /** For each vertex, the grid point that it moves with. */
  private readonly sources: number[] = [];
  private readonly bend: BufferAttribute;

  constructor(
    readonly columns: number,
    readonly rows: number,
  ) {
    super();
    const [positions, normals, indices]: number[][] = [[], [], []];
    const vertex = (column: number, row: number, z: number, normal: number[]) => {
      positions.push(column / (columns - 1), row / (rows - 1), z);
      normals.push(normal[0], normal[1], normal[2]);
      return this.sources.push(row * columns + column) - 1;
    };
    const quad = (a: number, b: number, c: number, d: number) => indices.push(a, b, c, c, b, d);
    const rim = (count: number, at: (i: number) => [number, number], normal: number[]) => {
      for (let i = 0; i < count; i++) {
        const upper = vertex(...at(i), 0, normal);
        const lower = vertex(...at(i), -1, normal);
        if (i > 0) quad(upper - 2, lower - 2, upper, lower);
      }
    };
    // The rim is drawn first, so that its far side shows through a clear plate.
    rim(columns, (i) => [i, 0], [0, -1, 0]);
    rim(columns, (i) => [i, rows - 1], [0, 1, 0]);
    rim(rows, (i) => [0, i], [-1, 0, 0]);
    rim(rows, (i) => [columns - 1, i], [1, 0, 0]);
    const upwards = [0, 0, 1];
    for (let row = 0; row < rows; row++) {
      for (let column = 0; column < columns; column++) {
        const i = vertex(column, row, 0, upwards);
        if (row > 0 && column > 0) quad(i - columns - 1, i - columns, i - 1, i);
      }
    }
    this.bend = new BufferAttribute(new Float32Array(positions.length), 3);
    this.setAttribute('bend', this.bend.setUsage(DynamicDrawUsage));
    this.setAttribute('position', new BufferAttribute(new Float32Array(positions), 3));
    this.setAttribute('normal', new BufferAttribute(new Float32Array(normals), 3));
    this.setIndex(indices);
  }

  /** Takes a deflection on this mesh's grid. */
  deflect({ values }: Deflection): void {
    const { columns, rows, sources, bend } = this;
    const slope = (i: number, place: number, count: number, stride: number) => {
      const back = place > 0 ? 1 : 0;
      const on = place < count - 1 ? 1 : 0;
      return ((values[i + on * stride] - values[i - back * stride]) * (count - 1)) / (back + on);
    };
    sources.forEach((i, vertex) => {
      const alongX = slope(i, i % columns, columns, 1);
      const alongY = slope(i, Math.floor(i / columns), rows, columns);
      bend.setXYZ(vertex, values[i], alongX, alongY);
    });
    bend.needsUpdate = true;
  }

  /** The deflection's greatest slope along either side of a plate of this size. */
  steepest(size: Vector3): number {
    const { bend } = this;
    let slope = 0;
    for (let i = 0; i < bend.count; i++) {
      slope = Math.max(slope, Math.abs(bend.getY(i)) / size.x, Math.abs(bend.getZ(i)) / size.y);
    }
    return slope;
  }
}
