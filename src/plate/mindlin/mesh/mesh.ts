// Covers a plate with triangles: as large as its shortest solved waves allow, and smaller where the shapes
// change quickly, as at a corner that points inwards.

import { clamp, DEGREE } from '../../../dsp/math';
import { findCrossings, withoutRepeats } from '../../../geometry/crossing';
import {
  boundsOf,
  contains,
  distanceToSegment,
  signedArea,
  type Point,
} from '../../../geometry/polygon';
import { areaOf, perimeterOf, ringsOf, scaleRegion, type Region } from '../../../geometry/region';
import { SIDES, type EdgeCondition, type Edges } from '../../plate';
import { TOUCHING } from '../../shape';
import type { MindlinProblem } from '../problem';
import { mapped } from '../triangle';
import { Border, pointOn, type Corner, type Side } from './border';
import { between, distance, turnAt } from './path';
import { sizeField, type Spot } from './sizes';
import { fill, type Corners, type Triangulation } from './triangulate';

export interface Triangle {
  corners: Corners;
  /** Its `Outline`, in the bounding box. */
  outline: number[];
  /** How each side is held, if it lies on the border. */
  held: (EdgeCondition | undefined)[];
}

export interface Fineness {
  modeCount: number;
  /** A triangle's side, in radians of the highest mode's wave. */
  phase: number;
  /** How far the border may stray, over √area. */
  tolerance: number;
  /** How many times smaller the triangles are at a corner that points inwards. */
  refinement: number;
  /** An intricate plate is meshed more coarsely, until it has no more than this. */
  mostTriangles: number;
}

/** A longer strip gets long triangles. Well-shaped ones would be far more than its waves need. */
const LONGEST_ASPECT = 40;
/** Over √area. */
const SMALLEST_HOLE = 0.01;
/** A parabola that turns further is a poor arc, which only a plate with many holes has to put up with. */
const SHARPEST_SIDE = 50 * DEGREE;
const FLATTEST_ANGLE = 135 * DEGREE;
/** A curved triangle may be squeezed to this share of the straight one, at the points below. */
const LEAST_STRETCH = 0.1;
// prettier-ignore
const CHECKED_POINTS: Point[] = [[0.03, 0.03], [0.94, 0.03], [0.03, 0.94], [0.5, 0], [0.5, 0.5], [0, 0.5]];
const SPLITTING_ROUNDS = 24;
const MOST_FILLINGS = 4;
const COARSENING = 1.4;
const COARSENINGS = 8;
/** What a unit of border adds to the number of modes below a wavenumber, in Weyl's law. */
const BORDER_MODES = { free: 1.7, hinged: -1, clamped: -1.8 };

/** The plate, stretched so that waves are as long in x as in y, and scaled to an area of 1. */
function meshingScale(problem: MindlinProblem): Point {
  const grain = clamp(1 / (Math.sqrt(problem.stiffness.x) * problem.aspect), 0.5, 2);
  const aspect = clamp(problem.aspect * grain, 1 / LONGEST_ASPECT, LONGEST_ASPECT);
  const area = areaOf(problem);
  return [Math.sqrt(aspect / area), Math.sqrt(1 / (aspect * area))];
}

function largestSize(region: Region, edges: Edges, { modeCount, phase }: Fineness): number {
  const rim = perimeterOf({ outline: region.outline, holes: [] });
  const ofRim = SIDES.reduce((sum, side) => sum + BORDER_MODES[edges[side]], 0) / SIDES.length;
  // A free border adds modes only while it is long against the waves, so the least is assumed.
  const border = Math.min(rim * ofRim, Math.sqrt(modeCount));
  const wavenumber = (Math.sqrt(border ** 2 + 16 * Math.PI * modeCount) - border) / 2;
  return phase / wavenumber;
}

/** The outline anticlockwise and the holes clockwise. Holes too small to matter are left out. */
function bordersOf(region: Region, tolerance: number, coarser: number): Border[] {
  return ringsOf(region).flatMap((given, index) => {
    const { width, height } = boundsOf(given);
    if (index > 0 && Math.max(width, height) < SMALLEST_HOLE) return [];
    const ring = withoutRepeats(given, TOUCHING);
    if (signedArea(ring) > 0 !== (index === 0)) ring.reverse();
    const own = Math.min(tolerance, Math.abs(signedArea(ring)) ** 0.5 / 8);
    return new Border(ring, own, Math.min(coarser, 2) * SHARPEST_SIDE);
  });
}

/** Stresses are infinite at these corners, the more so the further they turn and the more they are held. */
function cornerRefinement({ turn }: Corner, held: EdgeCondition[], refinement: number): number {
  const hinged = held.includes('hinged');
  const rightAngles = Math.abs(turn) / (90 * DEGREE);
  if (turn < 0) return refinement ** Math.min(rightAngles * (hinged ? 2.5 : 1), 2.5);
  // A blunt hinged corner holds the plate level only at its very tip, and a large triangle would all over.
  if (hinged && rightAngles < 0.95) return refinement ** clamp(1.5 / rightAngles, 1.5, 5);
  return held.includes('clamped') && held.includes('free') ? Math.sqrt(refinement) : 1;
}

const lengthOf = ({ from, to }: Side) => distance(from, to);

/** Each triangle's outline, and its sides on the border. */
function curved({ points, triangles }: Triangulation, sides: Side[]) {
  return triangles.map((corners) => {
    const ends = corners.map((index) => points[index]);
    const borders = corners.map((index, i) =>
      sides[index]?.to === ends[(i + 1) % 3] ? sides[index] : undefined,
    );
    const straight = ends.map((from, i) => between(from, ends[(i + 1) % 3], 0.5));
    const middles = borders.map((side, i) => (side ? pointOn(side, 0.5) : straight[i]));
    const outline = [...ends, ...middles].flat();
    const least = LEAST_STRETCH * 2 * signedArea(ends);
    const folded =
      borders.some(Boolean) && CHECKED_POINTS.some((at) => mapped(outline, at).stretch < least);
    return {
      corners,
      ends,
      borders,
      folded,
      outline: folded ? [...ends, ...straight].flat() : outline,
    };
  });
}

/** Sides cut the corners of their path, so two that run close by may cross, or pass a whole hole. */
function isTangled(rings: Side[][]): (side: Side) => boolean {
  const polygons = rings.map((sides) => sides.map(({ from }) => from));
  const crossings = findCrossings(polygons, TOUCHING / 10).map(({ near }) => near);
  if (crossings.length > 0) {
    return ({ from, to }) => crossings.some((near) => distanceToSegment(from, to, near) < TOUCHING);
  }
  const tangled = rings.filter((_, i) => {
    const isRim = i === 0;
    const passesHole = polygons.some(
      ([first], hole) => hole > 0 && hole !== i && contains(polygons[i], first) !== isRim,
    );
    return passesHole || signedArea(polygons[i]) > 0 !== isRim;
  });
  const sides = new Set(tangled.flat());
  return (side) => sides.has(side);
}

function tryMesh(
  problem: MindlinProblem,
  fineness: Fineness,
  coarser: number,
): Triangle[] | undefined {
  const { tolerance, refinement, mostTriangles } = fineness;
  const { edges } = problem.stiffness;
  const [scaleX, scaleY] = meshingScale(problem);
  const region = scaleRegion(problem, scaleX, scaleY);
  const largest = largestSize(region, edges, fineness);
  const borders = bordersOf(region, tolerance, coarser);
  const rings = () => borders.map(({ sides }) => sides);

  /** An outline has the same condition for all four edges, so the nearest one of the box will do. */
  const rimAt = ([x, y]: Point): EdgeCondition[] => {
    const away = { left: x, right: scaleX - x, bottom: y, top: scaleY - y };
    const least = Math.min(...Object.values(away));
    return SIDES.filter((side) => away[side] <= least + TOUCHING).map((side) => edges[side]);
  };

  // A true point would sink into a thick plate without end. Triangles no smaller than the thickness stop that.
  const thickness = problem.thickness * Math.sqrt(scaleX * scaleY);
  const spots: Spot[] = [
    ...borders.flatMap(({ corners }, ring) =>
      corners.map((corner) => ({
        point: corner.point,
        size: largest / cornerRefinement(corner, ring === 0 ? rimAt(corner.point) : [], refinement),
      })),
    ),
    ...[...problem.supports, ...problem.masses.map(({ at }) => at)].map(([x, y]): Spot => ({
      point: [x * scaleX, y * scaleY],
      size: clamp(thickness, largest / (1.5 * refinement), largest),
    })),
  ];
  // A plate has more triangles than its border has sides, and mostly twice as many.
  const mostSides = 0.6 * mostTriangles;
  if (spots.length > mostSides) return;
  for (const border of borders) border.divide(sizeField(largest, spots));

  let fillings = 0;
  const split = (isTooLong: (side: Side, border: Border) => boolean) =>
    borders.map((border) => border.split((side) => isTooLong(side, border))).includes(true);

  for (let round = 0; round < 2 * SPLITTING_ROUNDS && rings().flat().length <= mostSides; round++) {
    const patient = round < SPLITTING_ROUNDS;
    if (patient && split((side, border) => border.fitsBadly(side))) continue;

    if (split(isTangled(rings()))) continue;

    const sides = rings().flat();
    const sizeAt = sizeField(largest, [
      ...spots,
      ...sides.map((side) => ({ point: pointOn(side, 0.5), size: 1.3 * lengthOf(side) })),
    ]);
    if (patient && split((side) => lengthOf(side) > 1.8 * sizeAt(pointOn(side, 0.5)))) continue;

    const mesh = fill(rings(), sizeAt, mostTriangles / 2);
    if (mesh.triangles.length > mostTriangles) return;
    const triangles = curved(mesh, sides);
    const awkward = new Set(
      triangles.flatMap(({ ends, borders, folded }) =>
        borders.filter((side, i) => {
          const opposite = Math.PI - turnAt(ends[(i + 1) % 3], ends[(i + 2) % 3], ends[i]);
          return side && lengthOf(side) > 4 * tolerance && (folded || opposite > FLATTEST_ANGLE);
        }),
      ),
    );
    if (++fillings < MOST_FILLINGS && split((side) => awkward.has(side))) continue;

    const rim = new Set(borders[0].sides);
    return triangles.map(({ corners, outline, borders }) => ({
      corners,
      outline: outline.map((value, i) => value / (i % 2 ? scaleY : scaleX)),
      held: borders.map((side) => side && (rim.has(side) ? rimAt(pointOn(side, 0.5))[0] : 'free')),
    }));
  }
}

export function meshOf(problem: MindlinProblem, fineness: Fineness): Triangle[] {
  for (let step = 0; step <= COARSENINGS; step++) {
    const coarser = COARSENING ** step;
    const mesh = tryMesh(
      problem,
      {
        ...fineness,
        tolerance: fineness.tolerance * coarser,
        refinement: Math.max(1, fineness.refinement / coarser ** 2),
        // The last tries get more triangles, since a slow answer is better than none.
        mostTriangles:
          step < COARSENINGS - 1 ? fineness.mostTriangles : 1.5 * fineness.mostTriangles,
      },
      coarser,
    );
    if (mesh) return mesh;
  }
  throw new Error('its outline is too intricate');
}
