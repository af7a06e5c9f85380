// The finite elements of Mindlin's (1951) plate. Its unknowns are the deflection w and the two rotations
// of the cross-section. Bending is the change of the rotations, and shear is what the slope of w has
// beyond them. The rotations are one order lower than w, as its slope is, so that a thin plate can bend
// without shear and the elements do not lock.

import type { Point } from '../../geometry/polygon';
import type { Element } from './algebra/dissection';
import type { Triangle } from './mesh/mesh';
import { areaRule, basisAt, mapped, nodeCount, nodesOf, type Basis } from './triangle';

/** The polynomials of one order on the whole mesh. Neighbours share the nodes of their common side. */
export interface Field {
  order: number;
  /** Nodes in a triangle, and in all. */
  size: number;
  count: number;
  nodes: number[][];
  /** At each point of the elements' rule. */
  bases: Basis[];
}

const sideKey = (a: number, b: number) => Math.min(a, b) * 2 ** 20 + Math.max(a, b);

function fieldOn(triangles: Triangle[], order: number, points: Point[]): Field {
  const numbers = new Map<number, number>();
  let count = 0;
  const shared = (key: number) => numbers.get(key) ?? (numbers.set(key, count), count++);
  const places = nodesOf(order).map((steps) => ({
    steps,
    near: [0, 1, 2].filter((i) => steps[i] > 0),
  }));
  const nodes = triangles.map(({ corners }) =>
    places.map(({ steps, near: [i, j = i, third] }) => {
      if (third !== undefined) return count++;
      return shared(sideKey(corners[i], corners[j]) * 16 + steps[corners[i] < corners[j] ? i : j]);
    }),
  );
  return {
    order,
    size: nodeCount(order),
    count,
    nodes,
    bases: points.map((at) => basisAt(order, at)),
  };
}

export type Elements = ReturnType<typeof elementsOn>;

export function elementsOn(triangles: Triangle[], order: number) {
  const rule = areaRule(order + 1);
  const points = rule.map(({ at }) => at);
  const deflection = fieldOn(triangles, order, points);
  const rotation = fieldOn(triangles, order - 1, points);
  return {
    triangles,
    deflection,
    rotation,
    unknownCount: deflection.count + 2 * rotation.count,
    /** For each element: its deflections, its rotations along x, and those along y. */
    unknowns: triangles.map((_, i) => [
      ...deflection.nodes[i],
      ...rotation.nodes[i].map((node) => deflection.count + 2 * node),
      ...rotation.nodes[i].map((node) => deflection.count + 2 * node + 1),
    ]),
    /** For each element and each point of the rule: the area that it stands for, and ∂(u, v)/∂(x, y). */
    samples: triangles.map(({ outline }) =>
      rule.map(({ at, weight }) => {
        const { xu, yu, xv, yv, stretch } = mapped(outline, at);
        return {
          area: weight * Math.abs(stretch),
          ux: yv / stretch,
          vx: -yu / stretch,
          uy: -xv / stretch,
          vy: xu / stretch,
        };
      }),
    ),
  };
}

/** Which triangles touch, for the dissection. */
export function adjacency(triangles: Triangle[]): Element[] {
  const elements = triangles.map(({ outline }): Element => {
    const { x, y } = mapped(outline, [1 / 3, 1 / 3]);
    return { centre: [x, y], neighbours: [] };
  });
  const firstAt = new Map<number, number>();
  triangles.forEach(({ corners }, index) =>
    corners.forEach((corner, i) => {
      const key = sideKey(corner, corners[(i + 1) % 3]);
      const other = firstAt.get(key);
      if (other === undefined) return void firstAt.set(key, index);
      elements[index].neighbours.push(other);
      elements[other].neighbours.push(index);
    }),
  );
  return elements;
}
