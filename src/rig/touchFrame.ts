// A touch frame on WebHID: its settings, and the projective map (homography) between the frame and the
// table that it lies over.

import * as z from 'zod';
import { fraction, parameterSchema, type Parameter } from '../formats/parameter';

export const TOUCH_TIMEOUT: Parameter = {
  label: 'Lift after',
  hint: 'A touch that the frame stops reporting lifts after this time.',
  limits: [0.1, 60],
  scale: 'log',
  unit: 's',
};

export const MARK_INSET: Parameter = {
  ...fraction('Inset', 'How far in from the edges you touch, if the frame misses the corners.'),
  limits: [0, 0.3],
};

const spot = z.tuple([z.number().min(-100).max(100), z.number().min(-100).max(100)]);

export const touchFrameSchema = z
  .strictObject({
    /** Without them, the whole frame is the table. */
    corners: z
      .tuple([spot, spot, spot, spot])
      .refine((corners) => !cornerFault(corners), 'must go round the table, well apart')
      .optional(),
    timeout: parameterSchema(TOUCH_TIMEOUT).default(2),
  })
  .prefault({});

export type Spot = [x: number, y: number];
/** Where the table's far left, far right, near right and near left corners lie in the frame. */
export type Corners = [Spot, Spot, Spot, Spot];

export const WHOLE_FRAME: Corners = [
  [0, 0],
  [1, 0],
  [1, 1],
  [0, 1],
];

/** The least area that a corner's two sides span, as a share of the frame. */
const LEAST_TURN = 0.01;

/** Why no table can have these corners, if so. They may run either way: a frame can lie face down. */
export function cornerFault(corners: Corners): string | undefined {
  const turns = corners.map(([x, y], i) => {
    const [[ax, ay], [bx, by]] = [corners[(i + 1) % 4], corners[(i + 3) % 4]];
    return (ax - x) * (by - y) - (ay - y) * (bx - x);
  });
  if (!turns.every((turn) => Math.abs(turn) >= LEAST_TURN)) {
    return 'the corners lie too close together, or three lie in a line';
  }
  if (turns.some((turn) => turn * turns[0] < 0)) return 'the corners do not go round the table';
}

/** Takes the unit square to the corners: x = (au + bv + c) / (gu + hv + 1), and y likewise. */
function coefficients([[x0, y0], [x1, y1], [x2, y2], [x3, y3]]: Corners) {
  const [sx, sy] = [x0 - x1 + x2 - x3, y0 - y1 + y2 - y3];
  const determinant = (x1 - x2) * (y3 - y2) - (x3 - x2) * (y1 - y2);
  const g = (sx * (y3 - y2) - sy * (x3 - x2)) / determinant;
  const h = (sy * (x1 - x2) - sx * (y1 - y2)) / determinant;
  const [a, b] = [x1 - x0 + g * x1, x3 - x0 + h * x3];
  const [d, e] = [y1 - y0 + g * y1, y3 - y0 + h * y3];
  return { a, b, c: x0, d, e, f: y0, g, h };
}

/** The table's corners, from four marks that lie `inset`, a share of each side, in from them. */
export function cornersAround(marks: Corners, inset: number): Corners {
  const { a, b, c, d, e, f, g, h } = coefficients(marks);
  return WHOLE_FRAME.map((corner) => {
    const [u, v] = corner.map((side) => (side - inset) / (1 - 2 * inset));
    const w = g * u + h * v + 1;
    return [(a * u + b * v + c) / w, (d * u + e * v + f) / w];
  }) as Corners;
}

/** A spot of the frame on the table, where y runs away from the player, and how areas scale there. */
export function frameToTable(corners: Corners, [x, y]: Spot) {
  const { a, b, c, d, e, f, g, h } = coefficients(corners);
  const [p, q, r, s] = [a - g * x, b - h * x, d - g * y, e - h * y];
  const determinant = p * s - q * r;
  const u = (s * (x - c) - q * (y - f)) / determinant;
  const v = (p * (y - f) - r * (x - c)) / determinant;
  return { x: u, y: 1 - v, areaScale: (g * u + h * v + 1) ** 2 / Math.abs(determinant) };
}
