// The parts of a sketch that can be chosen, and the edits to them. No edit checks its result.

import { constrain } from '../../../formats/parameter';
import { ellipse } from '../../../geometry/figures';
import {
  boundsOf,
  distanceToSegment,
  midpoint,
  sidesOf,
  type Point,
} from '../../../geometry/polygon';
import { covers, nearestIn, ringsOf } from '../../../geometry/region';
import { POINT_MASS } from '../../../scene/parameters';
import type { Sketch } from '../shape';
import { gripsOf, isCircle, middleOf, pullOf } from './grips';

/** Ring 0 is the outline, and the holes follow. */
export type Corner = { kind: 'corner'; ring: number; index: number };
export type Part = Corner | { kind: 'hole' | 'support' | 'mass'; index: number };

/** A changed sketch, and the part that is chosen after the change. */
export interface Edit {
  sketch: Sketch;
  part?: Part;
}

const HOLE_CORNERS = 48;

export const keyOf = (part?: Part): string =>
  part ? `${part.kind} ${'ring' in part ? part.ring : ''} ${part.index}` : '';

/** The hole that a part is or belongs to. */
export function holeOf(part?: Part): number | undefined {
  if (part?.kind === 'corner') return part.ring > 0 ? part.ring - 1 : undefined;
  return part?.kind === 'hole' ? part.index : undefined;
}

export function placeOf(sketch: Sketch, part: Part): Point {
  const { kind, index } = part;
  if (kind === 'corner') return ringsOf(sketch)[part.ring][index];
  if (kind === 'hole') return middleOf(sketch.holes[index]);
  return kind === 'support' ? sketch.supports[index] : sketch.masses[index].at;
}

/** In the order in which the keyboard meets them. Only the chosen hole offers its corners. */
export function partsOf(sketch: Sketch, chosen?: Part): Part[] {
  function corners(ring: number): Part[] {
    const grips = new Set(gripsOf(ringsOf(sketch)[ring]));
    if (chosen?.kind === 'corner' && chosen.ring === ring) grips.add(chosen.index);
    return [...grips].sort((a, b) => a - b).map((index) => ({ kind: 'corner', ring, index }));
  }
  return [
    ...corners(0),
    ...sketch.holes.flatMap((hole, index): Part[] => [
      { kind: 'hole', index },
      ...(holeOf(chosen) === index && !isCircle(hole) ? corners(index + 1) : []),
    ]),
    ...sketch.supports.map((_, index): Part => ({ kind: 'support', index })),
    ...sketch.masses.map((_, index): Part => ({ kind: 'mass', index })),
  ];
}

/** A name for each of `partsOf`. */
export function namesOf(parts: Part[]): string[] {
  let [ring, count] = [0, 0];
  return parts.map((part) => {
    const { kind, index } = part;
    if (kind !== 'corner') return `${kind[0].toUpperCase()}${kind.slice(1)} ${index + 1}`;
    [ring, count] = [part.ring, part.ring === ring ? count + 1 : 1];
    return ring === 0 ? `Corner ${count}` : `Hole ${ring}, corner ${count}`;
  });
}

function withRing(sketch: Sketch, ring: number, change: (points: Point[]) => Point[]): Sketch {
  const [outline, ...holes] = ringsOf(sketch).map((all, i) => (i === ring ? change(all) : all));
  return { ...sketch, outline, holes };
}

/** A support or a mass stops at the border. */
export function moved(sketch: Sketch, part: Part, to: Point): Edit {
  const [fromX, fromY] = placeOf(sketch, part);
  const shift = ([x, y]: Point, share = 1): Point => [
    x + share * (to[0] - fromX),
    y + share * (to[1] - fromY),
  ];
  const { kind, index } = part;
  const { supports, masses } = sketch;
  if (kind === 'support')
    return { part, sketch: { ...sketch, supports: supports.with(index, nearestIn(sketch, to)) } };
  if (kind === 'mass') {
    return {
      part,
      sketch: {
        ...sketch,
        masses: masses.with(index, { ...masses[index], at: nearestIn(sketch, to) }),
      },
    };
  }
  const ring = 'ring' in part ? part.ring : index + 1;
  const pull = kind === 'corner' ? pullOf(ringsOf(sketch)[ring], index) : [];
  return { part, sketch: withRing(sketch, ring, (all) => all.map((at, i) => shift(at, pull[i]))) };
}

/** A ring keeps its last three corners. On a curve, the part around the grip is cut straight. */
export function removed(sketch: Sketch, part: Part): Edit | undefined {
  const { kind, index } = part;
  if (kind !== 'corner') {
    const field = ({ hole: 'holes', support: 'supports', mass: 'masses' } as const)[kind];
    return { sketch: { ...sketch, [field]: sketch[field].toSpliced(index, 1) } };
  }
  const ring = ringsOf(sketch)[part.ring];
  const pull = pullOf(ring, index);
  const left = ring.filter((_, i) => pull[i] < 0.5);
  return left.length < 3 ? undefined : { sketch: withRing(sketch, part.ring, () => left) };
}

/** In the middle of the side that starts at a corner. */
export const withCornerAfter = (sketch: Sketch, { ring, index }: Corner): Required<Edit> => ({
  sketch: withRing(sketch, ring, (all) => all.toSpliced(index + 1, 0, midpoint(all, index))),
  part: { kind: 'corner', ring, index: index + 1 },
});

/** A hole's greater extent, which is a round one's diameter, or a mass in kg. */
export function sizeOf(sketch: Sketch, { kind, index }: Part): number | undefined {
  if (kind !== 'hole') return kind === 'mass' ? sketch.masses[index].mass : undefined;
  const { width, height } = boundsOf(sketch.holes[index]);
  return Math.max(width, height);
}

/** See `sizeOf`. */
export function resized(sketch: Sketch, part: Part, size: number): Edit {
  const { masses } = sketch;
  if (part.kind === 'mass') {
    const mass = { ...masses[part.index], mass: constrain(POINT_MASS, size) };
    return { part, sketch: { ...sketch, masses: masses.with(part.index, mass) } };
  }
  const [[x, y], by] = [middleOf(sketch.holes[part.index]), size / (sizeOf(sketch, part) ?? size)];
  const scale = (at: Point): Point => [x + by * (at[0] - x), y + by * (at[1] - y)];
  return { part, sketch: withRing(sketch, part.index + 1, (all) => all.map(scale)) };
}

export const withHole = (sketch: Sketch, hole: Point[]): Edit => ({
  sketch: { ...sketch, holes: [...sketch.holes, hole] },
  part: { kind: 'hole', index: sketch.holes.length },
});

export const circle = ([x, y]: Point, size: number): Point[] =>
  ellipse({ left: x - size / 2, bottom: y - size / 2, width: size, height: size }, HOLE_CORNERS);

export const withSupport = (sketch: Sketch, at: Point): Edit => ({
  sketch: { ...sketch, supports: [...sketch.supports, at] },
  part: { kind: 'support', index: sketch.supports.length },
});

export const withMass = (sketch: Sketch, at: Point, mass: number): Edit => ({
  sketch: { ...sketch, masses: [...sketch.masses, { at, mass }] },
  part: { kind: 'mass', index: sketch.masses.length },
});

/** How far a point is from every border, support and mass. */
export function roomAt(sketch: Sketch, point: Point): number {
  const points = [...sketch.supports, ...sketch.masses.map(({ at }) => at)];
  return [...ringsOf(sketch), ...points.map((at) => [at])]
    .flatMap(sidesOf)
    .reduce((least, [from, to]) => Math.min(least, distanceToSegment(from, to, point)), Infinity);
}

/** Where a new part goes if no pointer says where. Of equal places, the most central. */
export function roomiest(sketch: Sketch): Point {
  const { left, bottom, width, height } = boundsOf(sketch.outline);
  const shares = [8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15].map((step) => step / 16);
  let [best, most] = [sketch.outline[0], 0];
  for (const point of shares.flatMap((y) =>
    shares.map((x): Point => [left + x * width, bottom + y * height]),
  )) {
    const room = covers(sketch, point) ? roomAt(sketch, point) : 0;
    if (room > 1.001 * most) [best, most] = [point, room];
  }
  return best;
}
