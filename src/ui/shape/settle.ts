// The gate between a sketch and a plate: what passes can be solved, saved and opened again.

import { formatWithUnit } from '../../formats/parameter';
import { boundsOf, type Point } from '../../geometry/polygon';
import { nearestIn } from '../../geometry/region';
import { repairRegion } from '../../geometry/repair';
import { SIDES } from '../../plate/plate';
import { SHAPE_LIMITS, shapeProblem } from '../../plate/shape';
import { PLATE_PARAMETERS } from '../../scene/parameters';
import { shapeOf, type Shape, type Sketch } from './shape';

export interface Settled {
  shape: Shape;
  /** Where in the sketch the lower left corner of the shape's box lies. */
  origin: Point;
  /** Sentences on how the shape differs from the sketch. */
  changes: string[];
  /** Whether the sketch's corners and holes are still the shape's, in their order. */
  intact: boolean;
}

function sizeProblem({ length, width }: Shape): string | undefined {
  const side = PLATE_PARAMETERS.length;
  const [least, most] = side.limits;
  if (Math.min(length, width) >= least && Math.max(length, width) <= most) return;
  const [a, b, c, d] = [length, width, least, most].map((size) => formatWithUnit(side, size));
  return `The plate would be ${a} by ${b}, but each side must be from ${c} to ${d}.`;
}

/** See `shapeOf` for `before`. */
export function settle(sketch: Sketch, before: Shape): Settled | { problem: string } {
  for (const field of ['supports', 'masses'] as const) {
    const most = SHAPE_LIMITS[field];
    if (sketch[field].length > most) return { problem: `A plate has at most ${most} ${field}.` };
  }
  const repair = repairRegion(sketch, SHAPE_LIMITS);
  if ('problem' in repair) return repair;
  const { region, changes } = repair;
  const shape = shapeOf({ ...sketch, outline: region.outline, holes: region.holes }, before);
  const fault = shapeProblem(shape);
  const problem =
    sizeProblem(shape) ??
    (fault && `${fault.path[0] === 'outline' ? 'The outline' : 'A hole'} ${fault.message}.`);
  if (problem) return { problem };

  const isOff = (at: Point) => {
    const [x, y] = nearestIn(region, at);
    return Math.hypot(x - at[0], y - at[1]) > 1e-4 * shape.length;
  };
  if (sketch.supports.some(isOff)) changes.push('A support was moved onto the plate.');
  if (sketch.masses.some(({ at }) => isOff(at))) changes.push('A mass was moved onto the plate.');
  if (shape.rim && !before.outline && SIDES.some((side) => before.edges[side] !== shape.rim)) {
    changes.push(`An outline is held alike all round, so its rim is ${shape.rim}.`);
  }
  const { left, bottom } = boundsOf(region.outline);
  return { shape, origin: [left, bottom], changes, intact: region === sketch };
}
