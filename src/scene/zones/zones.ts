// Which zones and layers a point of the table excites, and how strongly (section 3.7).

import { clamp, dbToGain } from '../../dsp/math';
import { boundsOf, contains, distanceToSegment } from '../../geometry/polygon';
import type { Point, Scene, Zone } from '../scene';

/** A point of the table. With `zone`, it reaches that zone alone, whatever lies on top. */
export interface Position {
  x: number;
  y: number;
  zone?: string;
}

/** Off the low modes' nodal lines, so that all of them sound. */
export const DEFAULT_EXCITATION: Position = { x: 0.31, y: 0.16 };

export interface ZoneHit {
  zone: Zone;
  /** The squares add up to 1 wherever zones cover the table. */
  gain: number;
  /** The position on the zone's plate. */
  point: Point;
}

/** A zone's plate is stretched over the zone's bounding box. */
function toPlate(zone: Zone, [x, y]: Point): Point {
  const { left, bottom, width, height } = boundsOf(zone.polygon);
  return [(x - left) / (width || 1), (y - bottom) / (height || 1)];
}

export function toTable(zone: Zone, [x, y]: Point): Point {
  const { left, bottom, width, height } = boundsOf(zone.polygon);
  return [left + x * width, bottom + y * height];
}

const alongTableEdge = (a: Point, b: Point) =>
  [0, 1].some((axis) => a[axis] === b[axis] && (a[axis] === 0 || a[axis] === 1));

/** From 0 outside to 1 inside. A soft border is centred on the outline. */
function coverage({ polygon, softness }: Zone, point: Point): number {
  const inside = contains(polygon, point);
  if (softness === 0) return inside ? 1 : 0;
  let distance = Infinity;
  polygon.forEach((from, i) => {
    const to = polygon[(i + 1) % polygon.length];
    // There is nothing to fade into beyond the table.
    if (!alongTableEdge(from, to))
      distance = Math.min(distance, distanceToSegment(from, to, point));
  });
  const depth = clamp(0.5 + (inside ? distance : -distance) / softness, 0, 1);
  return depth * depth * (3 - 2 * depth);
}

/** Keeps the table's own top and right edge inside the zones that reach them. */
const JUST_INSIDE = 1 - 1e-9;

/** The zones that sound at a position, topmost first. */
export function zonesAt(scene: Scene, position: Position): ZoneHit[] {
  const hit = (zone: Zone, gain: number): ZoneHit => {
    const [x, y] = toPlate(zone, [position.x, position.y]);
    return { zone, gain, point: [clamp(x, 0, 1), clamp(y, 0, 1)] };
  };
  const pinned = position.zone && scene.zones.find(({ id }) => id === position.zone);
  if (pinned) return [hit(pinned, 1)];

  const point: Point = [clamp(position.x, 0, JUST_INSIDE), clamp(position.y, 0, JUST_INSIDE)];
  const hits: ZoneHit[] = [];
  let uncovered = 1;
  for (let i = scene.zones.length - 1; i >= 0 && uncovered > 0; i--) {
    // Taking the smaller share, not the product, leaves no dip where two soft zones meet.
    const share = Math.min(coverage(scene.zones[i], point), uncovered);
    if (share > 1e-6) hits.push(hit(scene.zones[i], Math.sqrt(share)));
    uncovered -= share;
  }
  return hits;
}

/** A layer's output gain: its level, and a constant-power fade between neighbouring layers. */
export function layerGain({ layers, crossfade }: Zone, index: number): number {
  const distance = Math.abs(crossfade * (layers.length - 1) - index);
  return distance >= 1 ? 0 : Math.cos((distance * Math.PI) / 2) * dbToGain(layers[index].level);
}
