// The units that the table is drawn in, with y downwards. On an A2 table they are millimetres. Any other
// is scaled to fit such a sheet, so that its names, lines and textures look as large on screen.

import { createContext, useContext } from 'react';
import type { Point } from '../../geometry/polygon';
import { TABLE_SIZE, type TableSize } from '../../plate/plate';

/** A table that is shown `zoom` times as large gets as many more units. */
export function drawingOf(table: TableSize, zoom = 1) {
  const unitsPerMillimetre =
    zoom * Math.min(TABLE_SIZE.length / table.length, TABLE_SIZE.width / table.width);
  const [width, height] = [table.length, table.width].map((m) => 1000 * m * unitsPerMillimetre);
  const drawn = ([x, y]: Point): Point => [x * width, (1 - y) * height];
  return {
    width,
    height,
    unitsPerMillimetre,
    /** The attributes of an `svg` that covers the table. */
    frame: { viewBox: `0 0 ${width} ${height}`, preserveAspectRatio: 'none', 'aria-hidden': true },
    drawn,
    svgPoints: (outline: readonly Point[]): string =>
      outline.map((point) => drawn(point).map((value) => value.toFixed(2))).join(' '),
  };
}

export type Drawing = ReturnType<typeof drawingOf>;

export const DrawingContext = createContext(drawingOf(TABLE_SIZE));

/** For all that lies inside a `TableMap`. */
export const useDrawing = () => useContext(DrawingContext);
