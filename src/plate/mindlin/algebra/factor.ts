// The Cholesky factor L of a matrix that is a sum of small ones, by the multifrontal method (Duff and
// Reid 1983). Each part of the dissection has a dense matrix, its front. The unknowns that belong to the
// part alone are eliminated there, and what remains is added to the front of the next larger part.

import type { Dissection } from './dissection';
import { part, rowsOf, transposed, type Matrix, type Places, type Workspace } from './workspace';

export interface Summands {
  unknownCount: number;
  /** For each element, the unknowns of its matrix. */
  unknowns: number[][];
  /** Adds an element's matrix to one of zeros. */
  write(element: number, matrix: Matrix): void;
}

interface Front {
  source: number | Front[];
  /** Those that are eliminated here, and those that are handed on. */
  own: number[];
  shared: number[];
  /** The front's columns of L, as the product that eliminates them: L₁₁⁻¹ above −L₂₁·L₁₁⁻¹. */
  elimination: Matrix;
  /** `own`, then `shared`. */
  places: Places;
}

export class Factor {
  /** Every front comes after those that it sums. */
  private readonly fronts: Front[] = [];
  private largest = 0;

  constructor(
    private readonly space: Workspace,
    private readonly summands: Summands,
    dissection: Dissection,
  ) {
    const uses = new Int32Array(summands.unknownCount);
    for (const unknowns of summands.unknowns) for (const unknown of unknowns) uses[unknown]++;
    const root = this.plan(dissection, uses, new Int32Array(uses.length));
    space.within(() => this.eliminate(root, new Int32Array(uses.length)));
  }

  /** `uses` counts the parts that still share an unknown. `seen` is all zeros between calls. */
  private plan(dissection: Dissection, uses: Int32Array, seen: Int32Array): Front {
    const source =
      typeof dissection === 'number'
        ? dissection
        : dissection.map((half) => this.plan(half, uses, seen));
    const lists =
      typeof source === 'number'
        ? [this.summands.unknowns[source]]
        : source.map(({ shared }) => shared);
    const all: number[] = [];
    for (const list of lists) {
      for (const unknown of list) {
        if (seen[unknown]++ > 0) uses[unknown]--;
        else all.push(unknown);
      }
    }
    for (const unknown of all) seen[unknown] = 0;
    const own = all.filter((unknown) => uses[unknown] === 1);
    const shared = all.filter((unknown) => uses[unknown] > 1);
    const elimination = this.space.zeros(all.length, own.length);
    const front = {
      source,
      own,
      shared,
      elimination,
      places: this.space.places(own.concat(shared)),
    };
    if (own.length > 0) this.fronts.push(front);
    this.largest = Math.max(this.largest, all.length);
    return front;
  }

  /** Returns what remains for the shared unknowns. `rowOf` is room for each unknown's row in a front. */
  private eliminate({ source, own, shared, elimination }: Front, rowOf: Int32Array): Matrix {
    const { space, summands } = this;
    const [count, rest] = [own.length, shared.length];
    // Four spare columns, since products write whole groups of four and the remainder starts anywhere.
    const front = space.zeros(count + rest, count + rest + 4);
    const add = (matrix: Matrix, unknowns: number[]) => {
      own.forEach((unknown, row) => (rowOf[unknown] = row));
      shared.forEach((unknown, row) => (rowOf[unknown] = count + row));
      space.addWithin(front, matrix, space.places(unknowns.map((unknown) => rowOf[unknown])));
    };
    const remainder = part(front, count, count, rest, rest);
    space.within(() => {
      if (typeof source === 'number') {
        const unknowns = summands.unknowns[source];
        const matrix = space.zeros(unknowns.length, unknowns.length);
        summands.write(source, matrix);
        add(matrix, unknowns);
      } else {
        for (const half of source)
          space.within(() => add(this.eliminate(half, rowOf), half.shared));
      }
      const inverse = rowsOf(elimination, 0, count);
      space.invertFactor(inverse, part(front, 0, 0, count, count));
      const coupling = space.addProduct(
        space.zeros(count, rest),
        inverse,
        part(front, 0, count, count, rest),
      );
      space.addProduct(remainder, transposed(coupling), coupling, -1);
      space.addProduct(rowsOf(elimination, count, rest), transposed(coupling), inverse, -1);
    });
    return remainder;
  }

  /** result = L⁻¹·x, for every column. `x` is overwritten. */
  forward(result: Matrix, x: Matrix): void {
    const { space } = this;
    space.within(() => {
      const [given, found] = [0, 1].map(() => space.reserve(this.largest, x.columns));
      for (const { own, elimination, places } of this.fronts) {
        const ownPlaces = { at: places.at, count: own.length };
        space.product(found, elimination, space.gather(given, x, ownPlaces));
        space.scatter(result, found, ownPlaces);
        space.addRows(x, found, places);
      }
    });
  }

  /** x = L⁻ᵀ·x, for every column. */
  backward(x: Matrix): void {
    const { space } = this;
    space.within(() => {
      const [given, found] = [0, 1].map(() => space.reserve(this.largest, x.columns));
      for (const { own, elimination, places } of this.fronts.toReversed()) {
        space.product(found, transposed(elimination), space.gather(given, x, places));
        space.scatter(x, found, { at: places.at, count: own.length });
      }
    });
  }
}
