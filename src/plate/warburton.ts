import type { BeamFunction } from './beam';
import type { Eigenmodes, ModeShapes } from './eigenmodes';
import type { Edges } from './plate';
import type { Stiffness } from './stiffness';
import { beamsOf, eigenmodesOf, lowestTerms, type Term } from './terms';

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
