// Which thin rectangles are the same problem, and which are alike.

import { SIDES } from '../plate';
import type { Stiffness } from '../stiffness';

/** Rounded, so that rescaling a plate does not make it a new problem. */
export const ritzKey = ({ edges, x, coupling, twist }: Stiffness): string =>
  [
    ...SIDES.map((side) => edges[side]),
    ...[x, coupling, twist].map((w) => w.toPrecision(7)),
  ].join();

/** Shapes change little within this factor of any weight, as a logarithm. */
export const NEAR = 0.3;

export function stiffnessDistance(a: Stiffness, b: Stiffness): number {
  const sameEdges = SIDES.every((side) => a.edges[side] === b.edges[side]);
  if (!sameEdges) return Infinity;
  return Math.hypot(Math.log(a.x / b.x), Math.log(a.twist / b.twist), a.coupling - b.coupling);
}
