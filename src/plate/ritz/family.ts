// The Ritz problem for the modes of one symmetry.

import { combine, dot, type Rows } from '../../dsp/rows';
import { energyOf, type Stiffness, type Strain } from '../stiffness';
import { beamsOf, productStrain } from '../warburton';
import { modesWithin, staticShapes } from './algebra';
import type { Basis } from './basis';

/** The product of function `i` along x and function `j` along y. */
interface Unknown {
  i: number;
  j: number;
  energy: number;
}

const transposed = (rows: Rows): Rows =>
  Array.from(rows[0], (_, j) => Float64Array.from(rows, (row) => row[j]));

/** Σ c[i][j] · a[i][k] · b[j][l] · c[k][l] */
function quadraticForm(c: Rows, a: Rows, b: Rows): number {
  let sum = 0;
  c.forEach((row, i) => (sum += dot(combine(b, row), combine(c, a[i]))));
  return sum;
}

export class Family {
  /** The stiffest first. */
  readonly unknowns: Unknown[] = [];
  private readonly hyTransposed: Rows;

  constructor(
    private readonly k: Stiffness,
    readonly x: Basis,
    readonly y: Basis,
  ) {
    this.hyTransposed = transposed(y.h);
    const [beamX, beamY] = beamsOf(k.edges);
    x.orders.forEach((orderX, i) =>
      y.orders.forEach((orderY, j) => {
        // A rigid motion is a mode of its own, at 0 Hz, and takes no part in the others.
        const low = orderX < 2 && orderY < 2;
        if (low && energyOf(k, productStrain(beamX(orderX), beamY(orderY))) === 0) return;
        const unknown = { i, j, energy: 0 };
        this.unknowns.push({ i, j, energy: this.stiffness(unknown, unknown) });
      }),
    );
    this.unknowns.sort((a, b) => b.energy - a.energy);
  }

  /** The modes, lowest first. Unknowns stiffer than `limit` only follow the others statically. */
  solve(limit: number): { energy: number; coefficients(): Rows }[] {
    const { unknowns } = this;
    const count = unknowns.filter(({ energy }) => energy <= limit).length;
    if (count === 0) return [];
    const stiffness = unknowns.map((a, row) => {
      const entries = new Float64Array(row + 1);
      for (let column = 0; column <= row; column++)
        entries[column] = this.stiffness(a, unknowns[column]);
      return entries;
    });
    const shapes = staticShapes(stiffness, count);
    return modesWithin(shapes, dot).map(({ energy, weights }) => ({
      energy,
      coefficients: () => {
        const values = combine(shapes, weights);
        const scale = 1 / Math.sqrt(dot(values, values));
        const table = this.x.orders.map(() => new Float64Array(this.y.orders.length));
        unknowns.forEach(({ i, j }, at) => (table[i][j] = scale * values[at]));
        return table;
      },
    }));
  }

  strainOf(c: Rows): Strain {
    const { x, y } = this;
    const strain = { x: 0, y: 0 };
    c.forEach((row, i) =>
      row.forEach((value, j) => {
        strain.x += value * value * x.g4[i];
        strain.y += value * value * y.g4[j];
      }),
    );
    const coupling = quadraticForm(c, x.h, this.hyTransposed);
    return { ...strain, coupling, twist: quadraticForm(c, x.j, y.j) };
  }

  /** A shape's Legendre coefficients: a row along y for each polynomial along x. */
  seriesOf(c: Rows): Float32Array {
    const { x, y } = this;
    const alongY = c.map((row) => combine(y.functions, row));
    const columns = alongY[0].length;
    const series = new Float32Array(x.functions[0].length * columns);
    for (let p = 0; p < x.functions[0].length; p++) {
      series.set(
        combine(
          alongY,
          x.functions.map((one) => one[p]),
        ),
        p * columns,
      );
    }
    return series;
  }

  private stiffness(a: Unknown, b: Unknown): number {
    const { k, x, y } = this;
    const coupling = x.h[a.i][b.i] * y.h[b.j][a.j] + x.h[b.i][a.i] * y.h[a.j][b.j];
    const bending = a === b ? k.x * x.g4[a.i] + k.y * y.g4[a.j] : 0;
    return bending + (k.coupling * coupling) / 2 + k.twist * x.j[a.i][b.i] * y.j[a.j][b.j];
  }
}
