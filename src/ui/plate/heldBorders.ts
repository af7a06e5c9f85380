// The lines along which a plate is held, for drawing what holds it.

import { lerp } from '../../dsp/math';
import { withoutRepeats } from '../../geometry/crossing';
import { signedArea, simplify, type Point } from '../../geometry/polygon';
import { SIDES, type EdgeCondition } from '../../plate/plate';
import type { Figure } from '../../scene/body/figure';
import { OUTWARD } from './stage';

export interface Station {
  at: Point;
  /** A step along this leads one unit away from the plate. */
  outwards: Point;
}

export interface HeldBorder {
  condition: EdgeCondition;
  /** Anticlockwise. A rim ends where it began. */
  corners: Station[];
  /** Places at equal distances of about `spacing`. */
  every(spacing: number): Station[];
}

/** Details of an outline below this share of its size get no bend in the fixture. */
const DETAIL = 0.0007;

function borderAlong(path: Point[], condition: EdgeCondition): HeldBorder {
  const sides = path.slice(1).map(([bx, by], i) => {
    const [ax, ay] = path[i];
    const length = Math.hypot(bx - ax, by - ay);
    return { ax, ay, bx, by, length, outwards: [(by - ay) / length, (ax - bx) / length] as Point };
  });
  const corners = path.map((at, i): Station => {
    const [ax, ay] = sides[(i || sides.length) - 1].outwards;
    const [bx, by] = sides[i % sides.length].outwards;
    // The mitre of a needle is cut short.
    const mitre = 1 / Math.max(0.45, 1 + ax * bx + ay * by);
    return { at, outwards: [mitre * (ax + bx), mitre * (ay + by)] };
  });
  const total = sides.reduce((sum, { length }) => sum + length, 0);

  function every(spacing: number): Station[] {
    const step = total / Math.max(1, Math.round(total / spacing));
    const stations: Station[] = [];
    let next = step / 2;
    for (const { ax, ay, bx, by, length, outwards } of sides) {
      for (; next < length; next += step) {
        stations.push({ at: [lerp(ax, bx, next / length), lerp(ay, by, next / length)], outwards });
      }
      next -= length;
    }
    return stations;
  }

  return { condition, corners, every };
}

/** For a plate that is drawn `length` by `width` around the origin, with y upwards. */
export function heldBorders(plate: Figure, length: number, width: number): HeldBorder[] {
  const { outline, rim = 'free', edges } = plate;
  if (!outline) {
    return SIDES.filter((side) => edges[side] !== 'free').map((side) => {
      const [dx, dy] = OUTWARD[side];
      const end = (way: number): Point => [
        ((dx - way * dy) * length) / 2,
        ((dy + way * dx) * width) / 2,
      ];
      return borderAlong([end(-1), end(1)], edges[side]);
    });
  }
  if (rim === 'free') return [];
  const drawn = outline.map(([x, y]): Point => [(x - 0.5) * length, (y - 0.5) * width]);
  if (signedArea(drawn) < 0) drawn.reverse();
  const ring = withoutRepeats(simplify([...drawn, drawn[0]], DETAIL * Math.max(length, width)), 0);
  return [borderAlong([...ring, ring[0]], rim)];
}
