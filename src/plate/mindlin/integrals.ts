// Sums each mode's strains over the plate. From them follow its frequency, also for a slightly different
// plate, and its damping.

import { rowsOf, type Matrix, type Workspace } from './algebra/workspace';
import type { Elements, Field } from './elements';

/** Each is the integral of a square or a product, for every mode. */
export type Integrals = ReturnType<typeof integrate>;

/** Takes a field's unknowns to its value and two derivatives, at each point of the rule. */
function sampler(space: Workspace, { size, bases }: Field): Matrix {
  const matrix = space.zeros(3 * bases.length, size);
  const { values, stride } = space.view(matrix);
  bases
    .flatMap(({ value, du, dv }) => [value, du, dv])
    .forEach((row, i) => values.set(row, i * stride));
  return matrix;
}

/** `vectors` has a column for each mode. */
export function integrate(space: Workspace, elements: Elements, vectors: Matrix) {
  const { deflection, rotation } = elements;
  const count = vectors.columns;
  const [square, slopeX, slopeY, x, y, coupling, twist, shearX, shearY, rotationX, rotationY] =
    Array.from({ length: 11 }, () => new Float64Array(count));
  space.within(() => {
    const [ofDeflection, ofRotation] = [sampler(space, deflection), sampler(space, rotation)];
    const given = space.reserve(elements.unknowns[0].length, count);
    const sampled = [0, 1, 2].map(() => space.reserve(ofDeflection.rows, count));
    elements.unknowns.forEach((unknowns, element) => {
      space.within(() => space.gather(given, vectors, space.places(unknowns)));
      space.product(sampled[0], ofDeflection, rowsOf(given, 0, deflection.size));
      space.product(sampled[1], ofRotation, rowsOf(given, deflection.size, rotation.size));
      space.product(
        sampled[2],
        ofRotation,
        rowsOf(given, deflection.size + rotation.size, rotation.size),
      );
      const [{ values: w, stride }, { values: a }, { values: b }] = sampled.map((matrix) =>
        space.view(matrix),
      );
      elements.samples[element].forEach(({ area, ux, vx, uy, vy }, point) => {
        for (let mode = 0, i = 3 * point * stride; mode < count; mode++, i++) {
          const u = i + stride;
          const v = u + stride;
          const wx = w[u] * ux + w[v] * vx;
          const wy = w[u] * uy + w[v] * vy;
          const ax = a[u] * ux + a[v] * vx;
          const by = b[u] * uy + b[v] * vy;
          const turn = (a[u] * uy + a[v] * vy + b[u] * ux + b[v] * vx) / 2;
          square[mode] += area * w[i] * w[i];
          slopeX[mode] += area * wx * wx;
          slopeY[mode] += area * wy * wy;
          x[mode] += area * ax * ax;
          y[mode] += area * by * by;
          coupling[mode] += area * ax * by;
          twist[mode] += area * turn * turn;
          shearX[mode] += area * (wx - a[i]) * (wx - a[i]);
          shearY[mode] += area * (wy - b[i]) * (wy - b[i]);
          rotationX[mode] += area * a[i] * a[i];
          rotationY[mode] += area * b[i] * b[i];
        }
      });
    });
  });
  return { square, slopeX, slopeY, x, y, coupling, twist, shearX, shearY, rotationX, rotationY };
}
