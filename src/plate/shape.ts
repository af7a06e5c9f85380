// A plate's shape and how it is held, and the check that such a plate can exist.

import { findCrossing } from '../geometry/crossing';
import { contains, rectangle, signedArea, type Point } from '../geometry/polygon';
import {
  areaOf,
  nearestIn,
  perimeterOf,
  ringsOf,
  scaleRegion,
  type Region,
} from '../geometry/region';
import {
  allEdges,
  EDGE_CONDITIONS,
  SIDES,
  type EdgeCondition,
  type Edges,
  type Plate,
} from './plate';

export const SHAPE_LIMITS = {
  /** Of the outline and the holes together. */
  corners: 20_000,
  holes: 64,
  supports: 32,
  masses: 32,
  /** Half the perimeter over the mean width. For a strip, that is about its length over its width. */
  slenderness: 400,
};

/** Borders that come closer than this share of the bounding box touch. */
export const TOUCHING = 1e-7;
/** A support or a mass may lie this far off the plate, as a share of the bounding box. */
const OFF_THE_PLATE = 0.01;

export type PlateShape = Pick<Plate, 'outline' | 'holes' | 'rim' | 'supports' | 'masses'>;

const WHOLE_BOX = rectangle([0, 0], [1, 1]);

/** From 0 to 1 in the bounding box. */
export const regionOf = ({ outline = WHOLE_BOX, holes = [] }: PlateShape): Region => ({
  outline,
  holes,
});

/** Whether the plate has anything that the solvers for thin rectangles cannot take. */
export const isShaped = ({ outline, holes, supports, masses }: PlateShape): boolean =>
  Boolean(outline || holes?.length || supports?.length || masses?.length);

/** A rectangle has four edges. An outline has one rim, which then stands for all four. */
export const heldEdges = ({ outline, rim, edges }: PlateShape & Pick<Plate, 'edges'>): Edges =>
  outline ? allEdges(rim ?? 'free') : edges;

/** How most of the border is held. Of two conditions that tie, it is the freer. */
export function rimOf(plate: PlateShape & Pick<Plate, 'edges'>): EdgeCondition {
  const edges = heldEdges(plate);
  const count = (condition: string) => SIDES.filter((side) => edges[side] === condition).length;
  return EDGE_CONDITIONS.reduce((best, next) => (count(next) > count(best) ? next : best));
}

export interface ShapeProblem {
  /** The plate's field at fault. */
  path: (string | number)[];
  /** Continues a sentence that begins with that field, such as "crosses itself near (0.5, 0.5)". */
  message: string;
}

const written = ([x, y]: Point) => `(${Number(x.toFixed(3))}, ${Number(y.toFixed(3))})`;

function regionProblem(region: Region): ShapeProblem | undefined {
  const rings = ringsOf(region);
  const problem = (ring: number, message: string) => ({
    path: ring === 0 ? ['outline'] : ['holes', ring - 1],
    message,
  });
  const corners = rings.reduce((sum, ring) => sum + ring.length, 0);
  if (corners > SHAPE_LIMITS.corners) {
    return problem(
      0,
      `has ${corners} corners with its holes; the limit is ${SHAPE_LIMITS.corners}`,
    );
  }
  const crossing = findCrossing(rings, TOUCHING);
  if (crossing?.crowded) {
    return problem(
      crossing.rings[0],
      `has too many sides close together near ${written(crossing.near)}`,
    );
  }
  if (crossing) {
    const [first, second] = crossing.rings;
    const other = first === second ? 'itself' : first === 0 ? 'the outline' : 'another hole';
    return problem(second, `crosses or touches ${other} near ${written(crossing.near)}`);
  }
  const flat = rings.findIndex((ring) => Math.abs(signedArea(ring)) < TOUCHING ** 2);
  if (flat >= 0) return problem(flat, 'encloses no area');
  for (const [index, hole] of region.holes.entries()) {
    if (!contains(region.outline, hole[0])) return problem(index + 1, 'lies outside the outline');
    if (region.holes.some((other, i) => i !== index && contains(other, hole[0]))) {
      return problem(index + 1, 'lies inside another hole');
    }
  }
}

/** Why no such plate can be solved, if that is so. */
export function shapeProblem(plate: PlateShape): ShapeProblem | undefined {
  if (!isShaped(plate)) return;
  const region = regionOf(plate);
  const broken = regionProblem(region);
  if (broken) return broken;
  // Judged in its box and not in metres, so that no change of length or width makes a plate invalid.
  if (plate.outline && perimeterOf(region) ** 2 / (4 * areaOf(region)) > SHAPE_LIMITS.slenderness) {
    return { path: ['outline'], message: 'is a sliver: it has too little area for its perimeter' };
  }
  const places = {
    supports: plate.supports ?? [],
    masses: plate.masses?.map(({ at }) => at) ?? [],
  };
  for (const [field, points] of Object.entries(places)) {
    const off = points.findIndex((point) => {
      const [x, y] = nearestIn(region, point);
      return Math.hypot(x - point[0], y - point[1]) > OFF_THE_PLATE;
    });
    if (off >= 0) return { path: [field, off], message: 'does not lie on the plate' };
  }
}

/** In metres. The perimeter counts the holes too. */
export interface Rectangle {
  length: number;
  width: number;
  perimeter: number;
}

/** The rectangle with the plate's area and perimeter. For a plate that is rounder than any, the square. */
export function likeRectangle(plate: Plate): Rectangle {
  const { length, width, outline, holes } = plate;
  if (!outline && !holes?.length) return { length, width, perimeter: 2 * (length + width) };
  const region = scaleRegion(regionOf(plate), length, width);
  const [area, perimeter] = [areaOf(region), perimeterOf(region)];
  const mean = perimeter / 4;
  const longer = Math.max(Math.sqrt(area), mean + Math.sqrt(Math.max(0, mean * mean - area)));
  return { length: longer, width: area / longer, perimeter };
}
