// Finds room for each zone's name, in the part of it that no other zone covers.

import { boundsOf, crossings, type Bounds } from '../../geometry/polygon';
import type { Point, Zone } from '../../scene/scene';
import type { Drawing } from './drawing';

/** In the drawing's units, from the preferred size to the smallest. */
const FONT_SIZES = [11, 8];
/** A generous mean width of a letter, in font sizes. */
const LETTER_WIDTH = 0.62;
/** The heights to try, as shares of the zone's height. */
const ROWS = [0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8, 0.12, 0.88];

type Span = [from: number, to: number];

const pairs = (xs: number[]): Span[] =>
  Array.from({ length: xs.length / 2 }, (_, i) => [xs[2 * i], xs[2 * i + 1]]);

const common = (a: Span[], b: Span[]): Span[] =>
  a
    .flatMap(([p, q]) => b.map(([r, s]): Span => [Math.max(p, r), Math.min(q, s)]))
    .filter(([from, to]) => to > from);

export const overlap = (a: Bounds, b: Bounds) =>
  a.left < b.left + b.width &&
  b.left < a.left + a.width &&
  a.bottom < b.bottom + b.height &&
  b.bottom < a.bottom + a.height;

function widestSpan(outline: Point[], covers: Point[][], ys: number[]): Span {
  let free: Span[] = [[0, 1]];
  for (const y of ys) {
    free = common(free, pairs(crossings(outline, y)));
    for (const cover of covers) free = common(free, pairs([0, ...crossings(cover, y), 1]));
  }
  return free.reduce((a, b) => (b[1] - b[0] > a[1] - a[0] ? b : a), [0, 0]);
}

interface Label {
  zone: Zone;
  centre: Point;
  size: number;
}

export function placeLabels(zones: Zone[], drawing: Drawing): Label[] {
  const boxes = zones.map(({ polygon }) => boundsOf(polygon));
  const coversOf = (index: number) =>
    zones.filter((_, i) => i > index && overlap(boxes[index], boxes[i])).map((z) => z.polygon);
  return zones.flatMap((zone, index): Label[] => {
    const box = boxes[index];
    let covers: Point[][] | undefined;
    for (const size of zone.name ? FONT_SIZES : []) {
      const width = ((zone.name.length * LETTER_WIDTH + 0.4) * size) / drawing.width;
      const half = (0.65 * size) / drawing.height;
      if (width > box.width || 2 * half > box.height) continue;
      covers ??= coversOf(index);
      for (const row of ROWS) {
        const y = box.bottom + row * box.height;
        const [from, to] = widestSpan(zone.polygon, covers, [y - half, y, y + half]);
        if (to - from >= width) return [{ zone, centre: [(from + to) / 2, y], size }];
      }
    }
    return [];
  });
}
