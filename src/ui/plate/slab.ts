// The plate's mesh: a top face over the unit square, and a wall along every border. The shader gives
// it size and deflection, and leaves out what lies off the plate.

import { BufferAttribute, BufferGeometry, DynamicDrawUsage, type Vector3 } from 'three';
import { lerp } from '../../dsp/math';
import { crossings, sidesOf, signedArea, type Point } from '../../geometry/polygon';
import { ringsOf, type Region } from '../../geometry/region';
import { deflectionAt, type Deflection } from './deflection';

/** For each grid point, whether the region covers it. The box's own edges count as inside. */
function coverage(region: Region, columns: number, rows: number): Uint8Array {
  const covered = new Uint8Array(columns * rows);
  for (let row = 0; row < rows; row++) {
    const y = lerp(1e-9, 1 - 1e-9, row / (rows - 1));
    const cuts = ringsOf(region)
      .flatMap((ring) => crossings(ring, y).map((x) => x * (columns - 1)))
      .sort((a, b) => a - b);
    for (let i = 0; i < cuts.length; i += 2) {
      const start = row * columns;
      covered.fill(1, start + Math.ceil(cuts[i]), start + Math.floor(cuts[i + 1]) + 1);
    }
  }
  return covered;
}

export class SlabGeometry extends BufferGeometry {
  /** Each has an upper and a lower vertex. The grid's vertices follow them. */
  private readonly posts: Point[] = [];
  private readonly covered: Uint8Array;
  private readonly bend: BufferAttribute;

  constructor(
    readonly columns: number,
    readonly rows: number,
    readonly region: Region,
  ) {
    super();
    const [positions, normals, indices]: number[][] = [[], [], []];
    const vertex = ([x, y]: Point, z: number, normal: number[]) => {
      normals.push(normal[0], normal[1], normal[2]);
      return positions.push(x, y, z) / 3 - 1;
    };
    const quad = (a: number, b: number, c: number, d: number) => indices.push(a, b, c, c, b, d);
    // The walls are drawn first, so that the far ones show through a clear plate.
    ringsOf(region).forEach((ring, index) => {
      const outwards = Math.sign(signedArea(ring)) * (index === 0 ? 1 : -1);
      for (const [[ax, ay], [bx, by]] of sidesOf(ring)) {
        const normal = [outwards * (by - ay), outwards * (ax - bx), 0];
        const steps = Math.ceil(Math.hypot((bx - ax) * (columns - 1), (by - ay) * (rows - 1)));
        for (let i = 0; steps > 0 && i <= steps; i++) {
          const post: Point = [lerp(ax, bx, i / steps), lerp(ay, by, i / steps)];
          const [upper, lower] = [vertex(post, 0, normal), vertex(post, -1, normal)];
          this.posts.push(post);
          if (i > 0) quad(upper - 2, lower - 2, upper, lower);
        }
      }
    });
    const upwards = [0, 0, 1];
    for (let row = 0; row < rows; row++) {
      for (let column = 0; column < columns; column++) {
        const i = vertex([column / (columns - 1), row / (rows - 1)], 0, upwards);
        if (row > 0 && column > 0) quad(i - columns - 1, i - columns, i - 1, i);
      }
    }
    this.covered = coverage(region, columns, rows);
    this.bend = new BufferAttribute(new Float32Array(positions.length), 3);
    this.setAttribute('bend', this.bend.setUsage(DynamicDrawUsage));
    this.setAttribute('position', new BufferAttribute(new Float32Array(positions), 3));
    this.setAttribute('normal', new BufferAttribute(new Float32Array(normals), 3));
    this.setIndex(indices);
  }

  /** Takes a deflection on this mesh's grid. */
  deflect(deflection: Deflection): void {
    const { columns, rows, posts, covered, bend } = this;
    const { values } = deflection;
    // Off the plate the values mean nothing, and across a hole they jump.
    const slope = (i: number, place: number, count: number, stride: number) => {
      const back = place > 0 ? covered[i - stride] : 0;
      const on = place < count - 1 ? covered[i + stride] : 0;
      const rise = values[i + on * stride] - values[i - back * stride];
      return (rise * (count - 1)) / (back + on || 1);
    };
    posts.forEach((post, i) => {
      const value = deflectionAt(deflection, post);
      bend.setX(2 * i, value).setX(2 * i + 1, value);
    });
    for (let i = 0; i < values.length; i++) {
      const alongX = slope(i, i % columns, columns, 1);
      const alongY = slope(i, Math.floor(i / columns), rows, columns);
      bend.setXYZ(2 * posts.length + i, values[i], alongX, alongY);
    }
    bend.needsUpdate = true;
  }

  /** The deflection's greatest slope along either side of a plate of this size. */
  steepest(size: Vector3): number {
    const { bend, covered, posts } = this;
    let slope = 0;
    covered.forEach((onPlate, point) => {
      const i = 2 * posts.length + point;
      if (!onPlate) return;
      slope = Math.max(slope, Math.abs(bend.getY(i)) / size.x, Math.abs(bend.getZ(i)) / size.y);
    });
    return slope;
  }
}
