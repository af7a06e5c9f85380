// Shares the table out among rows of data.

import { clamp, lerp } from '../../dsp/math';
import { rectangle } from '../zones/polygon';
import type { Point } from '../scene';
import { TABLE_SIZE } from '../table';

const ASPECT = TABLE_SIZE.length / TABLE_SIZE.width;

/** Nearly square cells, in reading order. */
export function gridCells(count: number): Point[][] {
  const rows = Math.max(1, Math.round(Math.sqrt(count / ASPECT)));
  const columns = Math.ceil(count / rows);
  return Array.from({ length: count }, (_, i) => {
    const [x, y] = [i % columns, rows - 1 - Math.floor(i / columns)];
    return rectangle([x / columns, y / rows], [(x + 1) / columns, (y + 1) / rows]);
  });
}

/** As a finger measures it: the table is longer than it is wide. */
const squaredDistance = (a: Point, b: Point) => ((a[0] - b[0]) * ASPECT) ** 2 + (a[1] - b[1]) ** 2;

/** The part of a convex cell that is nearer to `site` than to `other`. */
function nearerPart(cell: Point[], site: Point, other: Point): Point[] {
  const side = (point: Point) => squaredDistance(point, site) - squaredDistance(point, other);
  if (cell.every((point) => side(point) <= 0)) return cell;
  return cell.flatMap((from, i) => {
    const to = cell[(i + 1) % cell.length];
    const [a, b] = [side(from), side(to)];
    const kept = a <= 0 ? [from] : [];
    if (a * b >= 0) return kept;
    const cut = (axis: number) => clamp(lerp(from[axis], to[axis], a / (a - b)), 0, 1);
    return [...kept, [cut(0), cut(1)] satisfies Point];
  });
}

const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));
/** Sites closer than about this share of the table count as one place. */
const SAME_PLACE = 1e-4;

/** Sites in one place move onto a small spiral round it, so that each keeps a cell. */
function apart(sites: Point[]): Point[] {
  const seen = new Map<string, number>();
  return sites.map(([x, y], index) => {
    const place = [x, y].map((value) => Math.round(value / SAME_PLACE)).join();
    const earlier = seen.get(place) ?? 0;
    seen.set(place, earlier + 1);
    const [radius, angle] = [0.04 * Math.sqrt(earlier / (earlier + 8)), index * GOLDEN_ANGLE];
    return [x + radius * Math.cos(angle), y + radius * Math.sin(angle)];
  });
}

/** Sites must lie this far inside the table, which leaves room for the spiral. */
export const SITE_MARGIN = 0.05;

/** Voronoi cells: every point of the table belongs to the site that is nearest. */
export function voronoiCells(sites: Point[]): Point[][] {
  const spread = apart(sites);
  return spread.map((site) =>
    spread.reduce(
      (cell, other) => (other === site ? cell : nearerPart(cell, site, other)),
      rectangle([0, 0], [1, 1]),
    ),
  );
}
