// Where the picture lies. Its box is in shares of the table, as the zones are, so on a table of any size
// it stays under the zones that were traced from it.

import { clamp } from '../../dsp/math';
import type { Bounds, Point } from '../../geometry/polygon';
import { TABLE_SIZE, type TableSize } from '../../plate/plate';
import { PICTURE_REACH } from '../scene';

/** As a share of the table: so much of a picture stays on it, to take it by. */
const GRIP = 0.02;

const tidy = (value: number) => Number(value.toFixed(6));

/** The nearest box that a scene accepts. */
function keptInReach(box: Bounds): Bounds {
  const [width, height] = [box.width, box.height].map((side) =>
    tidy(clamp(side, PICTURE_REACH.smallest, PICTURE_REACH.farthest)),
  );
  const start = (wanted: number, side: number) =>
    tidy(clamp(wanted, Math.min(GRIP - side, 0), Math.max(1 - GRIP, 1 - side)));
  return { left: start(box.left, width), bottom: start(box.bottom, height), width, height };
}

/** As large as fits in the middle of a table, undistorted. `aspect` is the picture's width over its height. */
export function fittedBox(aspect: number, table: TableSize): Bounds {
  const wider = (aspect * table.width) / table.length;
  const [width, height] = [Math.min(wider, 1), Math.min(1 / wider, 1)];
  return keptInReach({ left: (1 - width) / 2, bottom: (1 - height) / 2, width, height });
}

/** For a scene with no `backgroundBox`. */
export const defaultBox = (aspect: number): Bounds => fittedBox(aspect, TABLE_SIZE);

export const movedBox = (box: Bounds, [dx, dy]: Point): Bounds =>
  keptInReach({ ...box, left: box.left + dx, bottom: box.bottom + dy });

/** Keeps its proportions, and the position `about` stays where it is. That is its middle unless given. */
export function scaledBox(box: Bounds, wanted: number, about?: Point): Bounds {
  const { left, bottom, width, height } = box;
  const [x, y] = about ?? [left + width / 2, bottom + height / 2];
  const longer = Math.max(width, height);
  const factor = clamp(wanted, GRIP / longer, PICTURE_REACH.farthest / longer);
  return keptInReach({
    left: x + (left - x) * factor,
    bottom: y + (bottom - y) * factor,
    width: width * factor,
    height: height * factor,
  });
}
