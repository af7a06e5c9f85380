import { beam, type Beam, type BeamFunction } from './beam';
import type { Eigenmode, Eigenmodes, ModeShapes } from './eigenmodes';
import { orthotropySquared, rigidity, type CompleteMaterial } from './materials';
import type { Plate } from './plate';

/** Keys hold both beam orders. No order comes near this. */
const ORDERS_PER_KEY = 1 << 15;

/** Weights of the four terms in the bracket of Eq. 9. */
interface Stiffness {
  x: number;
  y: number;
  coupling: number;
  twist: number;
}

interface Term {
  orderX: number;
  orderY: number;
  energy: number;
}

function stiffness(plate: Plate, material: CompleteMaterial): Stiffness {
  const x = orthotropySquared(material) * (plate.width / plate.length) ** 2;
  const twist = material.shearModulus / (3 * rigidity(material));
  return { x, y: 1 / x, coupling: 2 * material.poisson, twist };
}

const bending = (k: Stiffness, a: BeamFunction, b: BeamFunction) => k.x * a.g4 + k.y * b.g4;

/** Every product of two beam functions whose bracket in Eq. 9 is above 0 and at most `limit`. */
function termsBelow(limit: number, k: Stiffness, beamX: Beam, beamY: Beam): Term[] {
  // The coupling term can be negative, but takes at most the share ν of the bending terms.
  const bendingLimit = limit / (1 - k.coupling / 2);
  const terms: Term[] = [];
  for (let orderX = 0; k.x * beamX(orderX).g4 <= bendingLimit; orderX++) {
    const a = beamX(orderX);
    for (let orderY = 0; bending(k, a, beamY(orderY)) <= bendingLimit; orderY++) {
      const b = beamY(orderY);
      const energy = bending(k, a, b) + k.coupling * a.h * b.h + k.twist * a.j * b.j;
      if (energy > 0 && energy <= limit) terms.push({ orderX, orderY, energy });
    }
  }
  return terms;
}

function lowestTerms(count: number, k: Stiffness, beamX: Beam, beamY: Beam): Term[] {
  // The mode density of a plate, or of a beam if that is higher, gives the first guess.
  let limit = Math.min((1.3 * count) ** 2, Math.min(k.x, k.y) * count ** 4);
  for (; ; limit *= 1.6) {
    const terms = termsBelow(limit, k, beamX, beamY);
    if (terms.length >= count) return terms.sort((a, b) => a.energy - b.energy).slice(0, count);
  }
}

function productShapes(terms: Term[], beamX: Beam, beamY: Beam): ModeShapes {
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
export function solveWarburton(
  plate: Plate,
  material: CompleteMaterial,
  count: number,
): Eigenmodes {
  const { left, right, bottom, top } = plate.edges;
  const [beamX, beamY] = [beam(left, right), beam(bottom, top)];
  const k = stiffness(plate, material);
  const terms = lowestTerms(count, k, beamX, beamY);
  // Eq. 9, which gives hertz as printed.
  const hertz =
    ((Math.PI / 2) * plate.thickness * Math.sqrt(rigidity(material) / material.density)) /
    (plate.length * plate.width);

  const modes = terms.map(({ orderX, orderY, energy }): Eigenmode => {
    const [a, b] = [beamX(orderX), beamY(orderY)];
    return {
      key: orderX * ORDERS_PER_KEY + orderY,
      m: a.index,
      n: b.index,
      frequency: hertz * Math.sqrt(energy),
      dilatation: (bending(k, a, b) + 2 * a.h * b.h) / energy,
    };
  });
  return { modes, shapes: productShapes(terms, beamX, beamY) };
}
