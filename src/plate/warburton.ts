// Warburton's method: each mode is one product of two beam functions, called a term. The Ritz solver
// uses the same terms to name its modes, and for the high modes that it does not solve.

import { beam, type BeamFunction } from './beam';
import type { Eigenmode, Eigenmodes, ModeShapes } from './eigenmodes';
import type { Edges } from './plate';
import { energyOf, type Stiffness, type Strain } from './stiffness';

/** A mode's key packs both beam orders into one number. No order comes near this. */
const ORDERS_PER_KEY = 1 << 15;

/** A mode without units. The orders are those of its dominant term. */
export interface Term {
  orderX: number;
  orderY: number;
  strain: Strain;
  /** The bracket of Eq. 9. */
  energy: number;
}

export const keyOf = ({ orderX, orderY }: Pick<Term, 'orderX' | 'orderY'>): number =>
  orderX * ORDERS_PER_KEY + orderY;

export const beamsOf = ({ left, right, bottom, top }: Edges) =>
  [beam(left, right), beam(bottom, top)] as const;

export const productStrain = (a: BeamFunction, b: BeamFunction): Strain => ({
  x: a.g4,
  y: b.g4,
  coupling: a.h * b.h,
  twist: a.j * b.j,
});

/** Every product whose energy is above 0 and at most `limit`. */
function termsBelow(limit: number, k: Stiffness): Term[] {
  const [beamX, beamY] = beamsOf(k.edges);
  // The coupling term can be negative, but takes at most the share ν of the bending terms.
  const bendingLimit = limit / (1 - k.coupling / 2);
  const terms: Term[] = [];
  for (let orderX = 0; k.x * beamX(orderX).g4 <= bendingLimit; orderX++) {
    const a = beamX(orderX);
    for (let orderY = 0; k.x * a.g4 + k.y * beamY(orderY).g4 <= bendingLimit; orderY++) {
      const strain = productStrain(a, beamY(orderY));
      const energy = energyOf(k, strain);
      if (energy > 0 && energy <= limit) terms.push({ orderX, orderY, strain, energy });
    }
  }
  return terms;
}

export function lowestTerms(count: number, k: Stiffness): Term[] {
  // The mode density of a plate, or of a beam if that is higher, gives the first guess.
  let limit = Math.min((1.3 * count) ** 2, Math.min(k.x, k.y) * count ** 4);
  for (; ; limit *= 1.6) {
    const terms = termsBelow(limit, k);
    if (terms.length >= count) return terms.sort((a, b) => a.energy - b.energy).slice(0, count);
  }
}

export function eigenmodesOf(terms: Term[], k: Stiffness, unitFrequency: number): Eigenmode[] {
  const [beamX, beamY] = beamsOf(k.edges);
  return terms.map((term) => {
    const { x, y, coupling } = term.strain;
    return {
      key: keyOf(term),
      m: beamX(term.orderX).index,
      n: beamY(term.orderY).index,
      frequency: unitFrequency * Math.sqrt(term.energy),
      dilatation: (k.x * x + k.y * y + 2 * coupling) / energyOf(k, term.strain),
    };
  });
}

export function productShapes(terms: Term[], edges: Edges): ModeShapes {
  const [beamX, beamY] = beamsOf(edges);
  const along = (shape: BeamFunction, points: number) =>
    Float64Array.from({ length: points }, (_, i) => shape.at(i / (points - 1)));
  return {
    at(x, y) {
      const [atX, atY]: number[][] = [[], []];
      const shapes = new Float64Array(terms.length);
      terms.forEach(({ orderX, orderY }, i) => {
        shapes[i] = (atX[orderX] ??= beamX(orderX).at(x)) * (atY[orderY] ??= beamY(orderY).at(y));
      });
      return shapes;
    },
    grid(mode, columns, rows) {
      const xs = along(beamX(terms[mode].orderX), columns);
      const ys = along(beamY(terms[mode].orderY), rows);
      const grid = new Float32Array(columns * rows);
      for (let row = 0; row < rows; row++) {
        for (let column = 0; column < columns; column++) {
          grid[row * columns + column] = xs[column] * ys[row];
        }
      }
      return grid;
    },
  };
}

/** The `count` lowest modes, each taken as one product of beam functions (Warburton 1954). */
export function warburtonModes(k: Stiffness, unitFrequency: number, count: number): Eigenmodes {
  const terms = lowestTerms(count, k);
  const shapes = productShapes(terms, k.edges);
  return { modes: eigenmodesOf(terms, k, unitFrequency), shapes, estimated: false };
}
