// The slab that a body is drawn as. None of this sounds.

import { allEdges, type Plate } from '../../plate/plate';
import { shapeProblem } from '../../plate/shape';
import type { Body } from './schema';

export type Figure = Omit<Plate, 'viscousDamping' | 'modeCount' | 'solver'>;

const BAR_SECTION = { width: 0.04, thickness: 0.008 };
/** f·length²/thickness of a clamped steel bar, in m/s. */
const STEEL_BAR = 5200;

/** A bar is as long as a steel one of its pitch would be. A list has no substance, so it is plain. */
export function bodyFigure(body: Body): Figure {
  const edges = allEdges('free');
  if (body.kind === 'bar') {
    return {
      ...BAR_SECTION,
      material: 'steel',
      length: Math.sqrt((STEEL_BAR * BAR_SECTION.thickness) / body.fundamental),
      edges: { ...edges, left: 'clamped', right: 'clamped' },
    };
  }
  if (body.kind === 'volume') {
    const { length, width, height } = body;
    return { material: 'acrylic', length, width, thickness: height, edges };
  }
  const { aspect, outline, holes } = body;
  const shape = shapeProblem({ outline, holes }) ? {} : { outline, holes };
  return { ...shape, material: 'porcelain', length: aspect, width: 1, thickness: 0.01, edges };
}
