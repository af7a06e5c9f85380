// The layer along a free edge. The twisting moment cannot leave through that edge, so it dies away within
// about a third of the thickness, and the plate twists more easily for it: by up to 30 cents for a bar.
// On a thin plate the triangles are far too large to show that layer. So the moment that they leave
// standing at the edge is measured, and the energy that the layer would give up is worked out from it.

import { type Matrix, type Workspace } from './algebra/workspace';
import type { Elements } from './elements';
import { thickWeights, weigh, type MindlinProblem } from './problem';
import { basisAt, lineRule, mapped, onSide, tangentOf } from './triangle';

/**
 * Polynomials of order p on a triangle of height H show waves up to about this times p²/H at its side.
 * Only the shorter waves of the layer are missing. Fitted to meshes that resolve the layer.
 */
const RESOLUTION = 1.5;

/** For each column of `vectors`, the energy that it would lose if the layer were resolved. */
export function edgeRelief(
  space: Workspace,
  elements: Elements,
  problem: MindlinProblem,
  vectors: Matrix,
): Float64Array {
  const { deflection, rotation } = elements;
  const { x, y, coupling, twist } = problem.stiffness;
  const shear = thickWeights(problem).shear;
  const rule = lineRule(rotation.order + 1);
  const relief = new Float64Array(vectors.columns);

  function addSide(element: number, side: number): void {
    const moments = space.zeros(rule.length, 2 * rotation.size);
    const { values, stride } = space.view(moments);
    rule.forEach(({ place, weight }, point) => {
      const at = onSide(side, place);
      const mapping = mapped(elements.triangles[element].outline, at);
      const { xu, yu, xv, yv, stretch } = mapping;
      const [tx, ty] = tangentOf(mapping, side);
      const length = Math.hypot(tx, ty);
      const [nx, ny] = [ty / length, -tx / length];
      // The layer's rotation is such that its shear force runs along the edge.
      const [a, b] = [tx / shear[0], ty / shear[1]];
      const [onX, onY] = [
        x * a * nx + (coupling / 2) * b * ny,
        y * b * ny + (coupling / 2) * a * nx,
      ];
      const onTwist = (twist * (a * ny + b * nx)) / 4;
      const bending = onX * a * nx + onY * b * ny + onTwist * (a * ny + b * nx);
      const shearing = weigh(shear, [a * a, b * b]);
      const depthOverHeight = (Math.sqrt(bending / shearing) * length) / Math.abs(stretch);
      const missing =
        1 - Math.atan(RESOLUTION * rotation.order ** 2 * depthOverHeight) / (Math.PI / 2);
      const scale =
        Math.sqrt((missing * weight * length) / Math.sqrt(bending * shearing)) / Math.PI ** 2;
      const { du, dv } = basisAt(rotation.order, at);
      for (let i = 0; i < rotation.size; i++) {
        const [dx, dy] = [(du[i] * yv - dv[i] * yu) / stretch, (dv[i] * xu - du[i] * xv) / stretch];
        values[point * stride + i] = scale * (onX * dx + onTwist * dy);
        values[point * stride + rotation.size + i] = scale * (onY * dy + onTwist * dx);
      }
    });
    const places = space.places(elements.unknowns[element].slice(deflection.size));
    const given = space.gather(space.reserve(places.count, vectors.columns), vectors, places);
    const found = space.view(
      space.product(space.reserve(rule.length, vectors.columns), moments, given),
    );
    for (let point = 0; point < rule.length; point++) {
      for (let mode = 0; mode < relief.length; mode++)
        relief[mode] += found.values[point * found.stride + mode] ** 2;
    }
  }

  elements.triangles.forEach(({ held }, element) =>
    held.forEach(
      (condition, side) => condition === 'free' && space.within(() => addSide(element, side)),
    ),
  );
  return relief;
}
