// The shapes that one click gives.

import { constrain } from '../../formats/parameter';
import { ellipse, regularAspect, regularPolygon, UNIT_BOX } from '../../geometry/figures';
import { boundsOf, rectangle, type Point } from '../../geometry/polygon';
import { scaleRegion, type Region } from '../../geometry/region';
import { PLATE_PARAMETERS } from '../../scene/parameters';
import { bare, shapeOf, sketchOf, type Shape } from './shape';

export const PRESETS = ['rectangle', 'disc', 'ring', 'ellipse', 'triangle', 'polygon'] as const;
export type Preset = (typeof PRESETS)[number];

export const MOST_SIDES = 24;
/** A ring's hole over its diameter. */
export const BORE = { usual: 0.4, least: 0.005, most: 0.95 };

const bore = (share: number) => {
  const corner = (1 - share) / 2;
  return ellipse({ left: corner, bottom: corner, width: share, height: share });
};

/** In the unit box. */
export function presetRegion(preset: Preset, sides = 6): Region {
  if (preset === 'rectangle') return bare(rectangle([0, 0], [1, 1]));
  if (preset === 'triangle') return bare(regularPolygon(3));
  if (preset === 'polygon') return bare(regularPolygon(sides));
  return bare(ellipse(), preset === 'ring' ? [bore(BORE.usual)] : []);
}

const alike = (a: Point[], b: Point[]) =>
  a.length === b.length && a.every(([x, y], i) => Math.hypot(x - b[i][0], y - b[i][1]) < 1e-5);

export const boreOf = ({ holes = [] }: Shape): number => boundsOf(holes[0] ?? [[0, 0]]).width;

/** The preset that a shape is, at whatever size. */
export function presetOf(shape: Shape): Preset | undefined {
  const { outline, holes = [], length, width } = shape;
  if (!outline) return holes.length === 0 ? 'rectangle' : undefined;
  const round = Math.abs(length / width - 1) < 1e-6;
  if (alike(outline, ellipse())) {
    if (holes.length === 0) return round ? 'disc' : 'ellipse';
    return round && holes.length === 1 && alike(holes[0], bore(boreOf(shape))) ? 'ring' : undefined;
  }
  if (holes.length > 0 || outline.length > MOST_SIDES) return;
  if (!alike(outline, regularPolygon(outline.length, UNIT_BOX))) return;
  return outline.length === 3 ? 'triangle' : 'polygon';
}

const OBLONG = 1.5;

/** A new shape whose box has about the area of the last, so that the pitch stays near. */
export function presetShape(preset: Preset, before: Shape, sides = 6): Shape {
  const oblong = before.length / before.width;
  const aspect = {
    rectangle: Math.abs(Math.log(oblong)) > 0.2 ? oblong : OBLONG,
    ellipse: Math.abs(Math.log(oblong)) > 0.2 ? oblong : OBLONG,
    disc: 1,
    ring: 1,
    triangle: regularAspect(3),
    polygon: regularAspect(sides),
  }[preset];
  const side = (metres: number) => constrain(PLATE_PARAMETERS.length, metres);
  const length = side(Number(Math.sqrt(before.length * before.width * aspect).toPrecision(3)));
  const keepsBox = aspect === oblong;
  const size = keepsBox ? [before.length, before.width] : [length, side(length / aspect)];
  const { outline, holes } = scaleRegion(presetRegion(preset, sides), size[0], size[1]);
  return shapeOf(bare(outline, holes), before);
}

/** A ring with another hole. */
export function withBore(ring: Shape, share: number): Shape {
  return shapeOf(sketchOf({ ...ring, holes: [bore(share)] }), ring);
}
