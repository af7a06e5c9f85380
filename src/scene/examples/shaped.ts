// Plates that no rectangle can stand in for. All are flat and linear, so the gong and the cymbal have the
// partials of the real ones, but not the shimmer that swells after a hard stroke.

import { TAU } from '../../dsp/math';
import { betweenBoxes, ellipse, UNIT_BOX } from '../../geometry/figures';
import { boundsOf, type Point } from '../../geometry/polygon';
import { mapRegion, type Region } from '../../geometry/region';
import type { Plate } from '../../plate/plate';
import { NEW_PLATE, sceneOfPlate, type Scene } from '../scene';

const CENTRE: Point = [0.5, 0.5];

const sceneOf = (name: string, hardness: number, changes: Partial<Plate>): Scene => ({
  ...sceneOfPlate({ ...NEW_PLATE, ...changes }, name),
  mallet: { hardness },
});

/** The size and the shape of a plate that is drawn in millimetres. */
function cutOut(region: Region): Partial<Plate> {
  const box = boundsOf(region.outline);
  const intoBox = betweenBoxes(box, UNIT_BOX);
  const rounded = (point: Point) =>
    intoBox(point).map((place) => Number(place.toFixed(5))) as Point;
  return { ...mapRegion(region, rounded), length: box.width / 1000, width: box.height / 1000 };
}

const circle = (radius: number) =>
  ellipse({ left: -radius, bottom: -radius, width: 2 * radius, height: 2 * radius });
const disc = (diameter: number) => ({ length: diameter, width: diameter, outline: ellipse() });

/** The mass is the boss in its middle. */
export const gong = () =>
  sceneOf('Gong', 0.3, {
    ...disc(0.5),
    material: 'bronze',
    thickness: 0.005,
    masses: [{ at: CENTRE, mass: 0.6 }],
    viscousDamping: 0.25,
    modeCount: 200,
  });

export const cymbal = () =>
  sceneOf('Cymbal on a stand', 0.9, {
    ...disc(0.41),
    material: 'bronze',
    thickness: 0.001,
    supports: [CENTRE],
    viscousDamping: 0.9,
    modeCount: 1024,
  });

const TEETH = 24;
/** One tooth: its share of the way to the next one, and its radius. */
const TOOTH = [
  [0, 113],
  [0.08, 125],
  [0.6, 121],
];

export function sawBlade() {
  const outline = Array.from({ length: TEETH }, (_, tooth) =>
    TOOTH.map(([share, radius]): Point => {
      const angle = (TAU * (tooth + share)) / TEETH;
      return [radius * Math.cos(angle), radius * Math.sin(angle)];
    }),
  ).flat();
  const shape = cutOut({ outline, holes: [circle(15)] });
  return sceneOf('Saw blade', 0.7, {
    ...shape,
    material: 'steel',
    thickness: 0.002,
    viscousDamping: 0.5,
    modeCount: 150,
  });
}

/** A smooth curve through the points of a list x, y, x, y…, by Catmull and Rom's spline. */
function curve(...values: number[]): Point[] {
  const count = values.length / 2;
  const at = (i: number, axis: number) => values[2 * Math.min(count - 1, Math.max(0, i)) + axis];
  const STEPS = 6;
  return Array.from({ length: STEPS * (count - 1) }, (_, step) => {
    const [i, t] = [Math.floor(step / STEPS), (step % STEPS) / STEPS];
    return [0, 1].map((axis) => {
      const [a, b, c, d] = [-1, 0, 1, 2].map((offset) => at(i + offset, axis));
      return b + (t * (c - a + t * (2 * a - 5 * b + 4 * c - d + t * (3 * (b - c) + d - a)))) / 2;
    }) as Point;
  });
}

const mirrored = (half: Point[]) => half.map(([x, y]): Point => [x, -y]).reverse();

/** Half of it, from the tail to the neck: the lower bout, the waist between its corners, the upper bout. */
// prettier-ignore
const VIOLIN_SIDE = [
  ...curve(0, 0, 3, 35, 17, 72, 42, 97, 72, 104, 102, 98, 126, 86, 140, 85, 149, 91),
  ...curve(149, 91, 155, 72, 172, 59, 198, 55, 220, 58, 231, 67, 233, 79),
  ...curve(233, 79, 242, 73, 256, 75, 274, 82, 294, 84, 322, 75, 344, 52, 354, 24, 356, 0),
];

/** The lower eye, the stem's outer edge, the upper eye, and the stem's inner edge. */
// prettier-ignore
const SOUND_HOLE = [
  ...curve(129, 61, 134, 60, 137, 64, 134, 69, 128, 69, 123, 63, 124, 53, 134, 44, 150, 39, 165, 37, 182, 35, 192, 32, 196, 28),
  ...curve(196, 28, 192, 27, 191, 23, 195, 21, 199, 24, 199, 31, 193, 38, 181, 42, 165, 44, 150, 46, 136, 50, 129, 55, 129, 61),
];

export function violinTop() {
  const outline = [...VIOLIN_SIDE, [356, 0] as Point, ...mirrored(VIOLIN_SIDE.slice(1))];
  const shape = cutOut({ outline, holes: [SOUND_HOLE, mirrored(SOUND_HOLE)] });
  return sceneOf('Violin top', 0.4, {
    ...shape,
    material: 'spruce',
    thickness: 0.003,
    viscousDamping: 2,
  });
}

/** A free bar's fundamental stands still this far from each end, so cords there leave it alone. */
const NODE = 0.224;

/** Its length tunes it to C6. */
export const glockenspielBar = () =>
  sceneOf('Bar on cords', 0.3, {
    material: 'steel',
    length: 0.17327,
    width: 0.03,
    thickness: 0.006,
    supports: [NODE, 1 - NODE].map((x): Point => [x, 0.5]),
    viscousDamping: 0.6,
    modeCount: 16,
  });
