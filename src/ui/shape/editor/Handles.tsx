// What the editor draws over the plate. It is for pointers; the keyboard has the inspector.

import type { PointerEvent } from 'react';
import { formatNumber } from '../../../formats/parameter';
import { boundsOf, midpoint, type Point } from '../../../geometry/polygon';
import { ringsOf } from '../../../geometry/region';
import type { Pixel } from '../../plate/stage';
import { toPixel, type Frame } from './frame';
import { dragging, resizing, type Gesture } from './gestures';
import { holeOf, keyOf, placeOf, withCornerAfter, type Corner, type Part } from './parts';
import type { Editing } from './useEditing';

/** In pixels. Corners that crowd more get no handle until the view is zoomed. */
const LEAST_GAP = 11;
/** In pixels: the shortest side that offers a new corner, and the smallest hole that offers its own. */
const LEAST_SIDE = 36;

const gap = ([ax, ay]: Pixel, [bx, by]: Pixel) => Math.hypot(bx - ax, by - ay);

export const lineThrough = (frame: Frame, points: Point[]) =>
  `M${points.map((point) => toPixel(frame, point).map((v) => v.toFixed(1))).join(' ')}`;

/** The bounding box's length below it, and its width beside it. */
export function Dimensions({ frame, points }: { frame: Frame; points: Point[] }) {
  const { left, bottom, width, height } = boundsOf(points);
  const [x0, y0] = toPixel(frame, [left, bottom]);
  const [x1, y1] = toPixel(frame, [left + width, bottom + height]);
  const [below, beside] = [y0 + 20, x1 + 20];
  return (
    <g className="shape-dimensions">
      <path d={`M${x0} ${below - 4}v8m0-4H${x1}m0-4v8M${beside - 4} ${y0}h8m-4 0V${y1}m-4 0h8`} />
      <text x={(x0 + x1) / 2} y={below + 15}>
        {formatNumber(1000 * width)} mm
      </text>
      <text transform={`translate(${beside + 15} ${(y0 + y1) / 2}) rotate(-90)`}>
        {formatNumber(1000 * height)} mm
      </text>
    </g>
  );
}

interface Props {
  editing: Editing;
  parts: Part[];
  grab(event: PointerEvent, gesture: Gesture, part?: Part): void;
}

export function Handles({
  editing: { sketch, sketchFrame: frame, part: chosen, path },
  parts,
  grab,
}: Props) {
  const rings = ringsOf(sketch);
  const pixelOf = (part: Part) => toPixel(frame, placeOf(sketch, part));
  const isChosen = (part: Part) => keyOf(part) === keyOf(chosen);
  const handling = (part: Part) => ({
    className: `shape-${part.kind}${isChosen(part) ? ' chosen' : ''}`,
    onPointerDown: (event: PointerEvent) => grab(event, dragging(sketch, part, frame), part),
  });
  const hole = holeOf(chosen);
  const holeBox = hole === undefined ? undefined : boundsOf(sketch.holes[hole]);
  const holeIsSmall = holeBox && Math.max(holeBox.width, holeBox.height) * frame.scale < LEAST_SIDE;

  const points: Part[] = [];
  for (const part of parts) {
    const before = points.at(-1);
    const crowded =
      part.kind === 'corner' &&
      ((part.ring > 0 && holeIsSmall) ||
        (before && gap(pixelOf(before), pixelOf(part)) < LEAST_GAP));
    if (part.kind !== 'hole' && (!crowded || isChosen(part))) points.push(part);
  }
  const longSides = parts.filter((part): part is Corner => {
    if (part.kind !== 'corner') return false;
    const middle = toPixel(frame, midpoint(rings[part.ring], part.index));
    return 2 * gap(pixelOf(part), middle) > LEAST_SIDE;
  });

  function addCorner(event: PointerEvent, after: Corner) {
    const added = withCornerAfter(sketch, after);
    const drag = dragging(added.sketch, added.part, frame);
    grab(event, (...pointer) => drag(...pointer) ?? added);
  }

  const spot = ([x, y]: Pixel, sign?: string) => (
    <g transform={`translate(${x} ${y})`}>
      <circle className="reach" />
      <circle />
      {sign && <path d={sign} />}
    </g>
  );

  return (
    <>
      <path className="shape-outline" d={`${lineThrough(frame, sketch.outline)}Z`} />
      {sketch.holes.map((ring, index) => (
        <path
          key={index}
          d={`${lineThrough(frame, ring)}Z`}
          {...handling({ kind: 'hole', index })}
        />
      ))}
      {!path &&
        longSides.map((side) => (
          <g key={keyOf(side)} className="shape-add" onPointerDown={(e) => addCorner(e, side)}>
            <title>Drag to add a corner</title>
            {spot(toPixel(frame, midpoint(rings[side.ring], side.index)), 'M-3 0h6M0-3v6')}
          </g>
        ))}
      {points.map((part) => (
        <g key={keyOf(part)} {...handling(part)}>
          {spot(pixelOf(part))}
        </g>
      ))}
      {chosen?.kind === 'hole' && holeBox && (
        <g
          className="shape-resize"
          onPointerDown={(event) => grab(event, resizing(sketch, chosen, frame), chosen)}
        >
          <title>Drag to resize the hole</title>
          {spot(
            toPixel(frame, [
              holeBox.left + holeBox.width + 18 / frame.scale,
              holeBox.bottom + holeBox.height / 2,
            ]),
            'M-2-3l-3 3 3 3M2-3l3 3-3 3',
          )}
        </g>
      )}
    </>
  );
}
