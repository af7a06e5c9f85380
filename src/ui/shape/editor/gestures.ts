// What a pointer does to a sketch, from its press to its release.

import { boundsOf, type Point } from '../../../geometry/polygon';
import { nearestIn, ringsOf } from '../../../geometry/region';
import { smoothLoop } from '../../../geometry/smooth';
import { SHAPE_LIMITS } from '../../../plate/shape';
import { bare, type Sketch } from '../shape';
import { snapped, stepOf, type Frame } from './frame';
import { middleOf } from './grips';
import {
  circle,
  moved,
  placeOf,
  resized,
  roomAt,
  sizeOf,
  withHole,
  withMass,
  withSupport,
  type Edit,
  type Part,
} from './parts';

export type Tool = 'move' | 'draw' | 'hole' | 'cut' | 'support' | 'mass';

/** Takes the pointer's path so far. Always starts again from the sketch as it was at the press. */
export type Gesture = (path: Point[], ended: boolean) => Edit | { problem: string } | undefined;

const distance = ([ax, ay]: Point, [bx, by]: Point) => Math.hypot(bx - ax, by - ay);
const last = (path: Point[]) => path[path.length - 1];

/** A pointer that stays within so many pixels has clicked, and not dragged. */
const CLICK = 3;
const isClick = (path: Point[], { scale }: Frame) =>
  path.every((point) => distance(point, path[0]) * scale < CLICK);

/** A part lines up with the middle of the plate, and with its neighbours. */
function guidesFor(sketch: Sketch, part?: Part): Point[] {
  const middle = middleOf(sketch.outline);
  if (part?.kind !== 'corner') {
    const places = [sketch.holes.map(middleOf), sketch.supports, sketch.masses.map(({ at }) => at)];
    return [middle, ...places.flat()];
  }
  const ring = ringsOf(sketch)[part.ring];
  return [...[0, -1, 1].map((by) => ring.at((part.index + by) % ring.length) as Point), middle];
}

export function dragging(sketch: Sketch, part: Part, frame: Frame): Gesture {
  const [[x, y], guides] = [placeOf(sketch, part), guidesFor(sketch, part)];
  return (path) => {
    if (isClick(path, frame)) return;
    const [from, to] = [path[0], last(path)];
    const place = snapped(frame, [x + to[0] - from[0], y + to[1] - from[1]], guides);
    return moved(sketch, part, place);
  };
}

const wholeSize = (frame: Frame, size: number) =>
  stepOf(frame) * Math.max(1, Math.round(size / stepOf(frame)));

export function resizing(sketch: Sketch, hole: Part, frame: Frame): Gesture {
  const size = sizeOf(sketch, hole) ?? 0;
  return (path) => {
    if (isClick(path, frame)) return;
    const grown = 2 * (last(path)[0] - path[0][0]);
    return resized(sketch, hole, wholeSize(frame, size + grown));
  };
}

/** Large enough to hear, and clear of the borders if there is room. */
function usualHole(sketch: Sketch, at: Point): number {
  const { width, height } = boundsOf(sketch.outline);
  const side = Math.min(width, height);
  return Number(Math.max(Math.min(side / 4, 1.4 * roomAt(sketch, at)), side / 20).toPrecision(2));
}

/** A drawn line must span so many pixels both ways. */
const LEAST_LOOP = 8;

/** `mass` is that of a new mass, in kg. */
export function using(tool: Tool, sketch: Sketch, frame: Frame, mass: number): Gesture {
  const guides = guidesFor(sketch);
  return (path, ended) => {
    if ((tool === 'hole' || tool === 'cut') && sketch.holes.length >= SHAPE_LIMITS.holes) {
      return { problem: `A plate has at most ${SHAPE_LIMITS.holes} holes.` };
    }
    if (tool === 'draw' || tool === 'cut') {
      if (!ended) return;
      const { width, height } = boundsOf(path);
      if (Math.min(width, height) * frame.scale < LEAST_LOOP) {
        return { problem: 'Keep the button down, and draw a loop.' };
      }
      if (tool === 'cut') return withHole(sketch, smoothLoop(path, 60));
      return { sketch: bare(smoothLoop(path)) };
    }
    const start = snapped(frame, path[0], guides);
    if (tool === 'hole' && !isClick(path, frame)) {
      return withHole(sketch, circle(start, wholeSize(frame, 2 * distance(path[0], last(path)))));
    }
    const off = distance(path[0], nearestIn(sketch, path[0])) * frame.scale > 2 * CLICK;
    if (off) return { problem: `Click on the plate to place a ${tool}.` };
    if (tool === 'hole') {
      return ended ? withHole(sketch, circle(start, usualHole(sketch, start))) : undefined;
    }
    const at = nearestIn(sketch, snapped(frame, last(path), guides));
    return tool === 'mass' ? withMass(sketch, at, mass) : withSupport(sketch, at);
  };
}
