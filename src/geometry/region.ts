// A flat piece with holes, such as a plate.

import { contains, nearestOnSegment, sidesOf, signedArea, type Point } from './polygon';

export interface Region {
  outline: Point[];
  holes: Point[][];
}

export const ringsOf = ({ outline, holes }: Region): Point[][] => [outline, ...holes];

export const mapRegion = ({ outline, holes }: Region, move: (point: Point) => Point): Region => ({
  outline: outline.map((point) => move(point)),
  holes: holes.map((hole) => hole.map((point) => move(point))),
});

export const scaleRegion = (region: Region, scaleX: number, scaleY: number): Region =>
  mapRegion(region, ([x, y]) => [x * scaleX, y * scaleY]);

export const areaOf = ({ outline, holes }: Region): number =>
  holes.reduce((area, hole) => area - Math.abs(signedArea(hole)), Math.abs(signedArea(outline)));

export const ringLength = (ring: readonly Point[]): number =>
  sidesOf(ring).reduce((sum, [[ax, ay], [bx, by]]) => sum + Math.hypot(bx - ax, by - ay), 0);

/** Of the outline and the holes together. */
export const perimeterOf = (region: Region): number =>
  ringsOf(region).reduce((sum, ring) => sum + ringLength(ring), 0);

export const covers = ({ outline, holes }: Region, point: Point): boolean =>
  contains(outline, point) && !holes.some((hole) => contains(hole, point));

/** The point itself if the region covers it, or else the closest one on its border. */
export function nearestIn(region: Region, point: Point): Point {
  if (covers(region, point)) return point;
  let [nearest, least] = [point, Infinity];
  for (const [from, to] of ringsOf(region).flatMap(sidesOf)) {
    const near = nearestOnSegment(from, to, point);
    const distance = (near[0] - point[0]) ** 2 + (near[1] - point[1]) ** 2;
    if (distance < least) [nearest, least] = [near, distance];
  }
  return nearest;
}
