// What the shape controls edit, and the same in metres, where edits are made.

import { betweenBoxes, UNIT_BOX } from '../../geometry/figures';
import { boundsOf, signedArea, type Point } from '../../geometry/polygon';
import { mapRegion, nearestIn, type Region } from '../../geometry/region';
import { allEdges, type Plate, type PointMass } from '../../plate/plate';
import { isShaped, regionOf, rimOf, type PlateShape } from '../../plate/shape';

/** The part of a plate that can be seen from above. */
export type Shape = PlateShape & Pick<Plate, 'length' | 'width' | 'edges'>;

export interface ShapeProps {
  value: Shape;
  /** Gets only shapes that a plate can have. Put one into a plate with `applyShape`. */
  onChange(shape: Shape): void;
}

/** The topic of the notice about an opened SVG. Dismiss it when the shape changes in another way. */
export const SVG_NOTICE = 'svg';

/** A shape in metres. Its lines may cross, and its box may lie anywhere. */
export interface Sketch extends Region {
  supports: Point[];
  masses: PointMass[];
}

export const bare = (outline: Point[], holes: Point[][] = []): Sketch => ({
  outline,
  holes,
  supports: [],
  masses: [],
});

function mapSketch(sketch: Sketch, move: (point: Point) => Point): Sketch {
  return {
    ...mapRegion(sketch, move),
    supports: sketch.supports.map((at) => move(at)),
    masses: sketch.masses.map(({ at, mass }) => ({ at: move(at), mass })),
  };
}

/** With the lower left corner of its box at the origin. */
export function sketchOf(shape: Shape): Sketch {
  const { length, width, supports = [], masses = [] } = shape;
  return mapSketch({ ...regionOf(shape), supports, masses }, ([x, y]) => [x * length, y * width]);
}

/**
 * Takes a sketch whose lines do not cross. The shape is held as the one `before` it was, and has only
 * the fields that it needs. Supports and masses that are off it move to its nearest point.
 */
export function shapeOf(sketch: Sketch, before: Shape): Shape {
  const box = boundsOf(sketch.outline);
  const intoBox = betweenBoxes(box, UNIT_BOX);
  const onPlate = {
    ...sketch,
    supports: sketch.supports.map((at) => nearestIn(sketch, at)),
    masses: sketch.masses.map(({ at, mass }) => ({ at: nearestIn(sketch, at), mass })),
  };
  const { outline, holes, supports, masses } = mapSketch(
    onPlate,
    (point) => intoBox(point).map((share) => Math.abs(Math.round(1e6 * share)) / 1e6) as Point,
  );
  const isRectangle = outline.length === 4 && Math.abs(signedArea(outline)) === 1;
  const rim = rimOf(before);
  // A rectangle's four edges are kept for the time that it is one again.
  const edges = rim === rimOf({ ...before, outline: undefined }) ? before.edges : allEdges(rim);
  return {
    length: Number(box.width.toPrecision(7)),
    width: Number(box.height.toPrecision(7)),
    edges,
    ...(!isRectangle && { outline, rim }),
    ...(holes.length > 0 && { holes }),
    ...(supports.length > 0 && { supports }),
    ...(masses.length > 0 && { masses }),
  };
}

const FIELDS = [
  'length',
  'width',
  'edges',
  'outline',
  'rim',
  'holes',
  'supports',
  'masses',
] as const;

const sameIn = (field: (typeof FIELDS)[number], a: Shape, b: Shape) =>
  a[field] === b[field] || JSON.stringify(a[field]) === JSON.stringify(b[field]);

export const sameShape = (a: Shape, b: Shape): boolean =>
  FIELDS.every((field) => sameIn(field, a, b));

/** Changes the plate, but leaves alone each field that is the same, for the sake of undo and caches. */
export function applyShape(plate: Plate, shape: Shape): void {
  for (const field of FIELDS) {
    if (shape[field] === undefined) Reflect.deleteProperty(plate, field);
    else if (!sameIn(field, shape, plate)) Object.assign(plate, { [field]: shape[field] });
  }
  if (isShaped(shape)) plate.solver = 'mindlin';
}
