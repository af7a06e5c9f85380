// Finds the closed loops among a drawing's lines. CAD programs write an outline as separate lines and
// arcs, in any order and direction, sometimes twice, and with small gaps.

import { withoutRepeats } from '../../geometry/crossing';
import { signedArea, type Point } from '../../geometry/polygon';
import { ringLength } from '../../geometry/region';
import type { Line, Paint } from './drawing';
import { COLOURS } from './style';

export interface Loop {
  ring: Point[];
  paint: Paint;
  /** The widest gap that had to be closed, in millimetres. */
  gap: number;
}

/** These two are shares of the drawing's size: ends that are one point, and ends that may be bridged. */
const SAME = 5e-5;
const NEAR = 1e-2;
/** Gaps may make up this share of a loop. A letter C has more. */
const MOST_GAPS = 0.05;
/** Ends that crowd more than this are hatching, and not worth the time to search. */
const MOST_IN_A_CELL = 30;

const distance = ([ax, ay]: Point, [bx, by]: Point) => Math.hypot(bx - ax, by - ay);

/** Finds what lies within `reach` of a point, without looking at everything. */
function neighbourhood<T extends { at: Point }>(reach: number) {
  const cells = new Map<number, T[]>();
  const ROW = 2 ** 20;
  const keyOf = ([x, y]: Point) => Math.floor(x / reach) + ROW * Math.floor(y / reach);
  const NEIGHBOURS = [-ROW, 0, ROW].flatMap((row) => [row - 1, row, row + 1]);
  return {
    add(item: T): T {
      const key = keyOf(item.at);
      cells.set(key, [...(cells.get(key) ?? []).slice(-MOST_IN_A_CELL), item]);
      return item;
    },
    /** The nearest first. */
    around(at: Point): T[] {
      const [key, found] = [keyOf(at), [] as { item: T; away: number }[]];
      for (const offset of NEIGHBOURS) {
        for (const item of cells.get(key + offset) ?? []) {
          const away = distance(item.at, at);
          if (away <= reach) found.push({ item, away });
        }
      }
      return found.sort((a, b) => a.away - b.away).map(({ item }) => item);
    },
  };
}

interface Junction {
  at: Point;
  ways: Way[];
}

/** A line in one of its two directions. One without a `line` bridges a gap. */
interface Way {
  points: Point[];
  to: Junction;
  back: Way;
  line?: Line;
}

function connect(from: Junction, to: Junction, points: Point[], line?: Line): void {
  const way = { points, to, line } as Way;
  way.back = { points: points.toReversed(), to: from, back: way, line };
  from.ways.push(way);
  to.ways.push(way.back);
}

/** Walks along every way, always taking the sharpest turn to one side, which circles each face. */
function facesOf(junctions: Junction[]): Way[][] {
  const heading = ({ points: [[ax, ay], [bx, by]] }: Way) => Math.atan2(by - ay, bx - ax);
  for (const { ways } of junctions) ways.sort((a, b) => heading(a) - heading(b));
  const left = new Set(junctions.flatMap(({ ways }) => ways));
  const faces: Way[][] = [];
  for (let way of left) {
    const face: Way[] = [];
    while (left.delete(way)) {
      face.push(way);
      way = way.to.ways.at(way.to.ways.indexOf(way.back) - 1) as Way;
    }
    faces.push(face);
  }
  return faces;
}

function junctionsOf(lines: Line[], same: number): Junction[] {
  const [known, junctions] = [neighbourhood<Junction>(same), new Set<Junction>()];
  for (const line of lines) {
    const { points } = line;
    const [from, to] = [points[0], points[points.length - 1]].map(
      (at) => known.around(at)[0] ?? known.add({ at, ways: [] }),
    );
    const length = ringLength(points);
    const isTwin = (way: Way) =>
      way.to === to &&
      Math.abs(ringLength(way.points) - length) < 4 * same &&
      Math.abs(signedArea(way.points) - signedArea(points)) < same * length;
    if ((from === to && length < 8 * same) || from.ways.slice(-20).some(isTwin)) continue;
    connect(from, to, points, line);
    junctions.add(from).add(to);
  }
  return [...junctions];
}

/** Joins loose ends in pairs, the closest first. */
function bridgeGaps(junctions: Junction[], reach: number): void {
  const ends = neighbourhood<Junction>(reach);
  const pairs: Junction[][] = [];
  for (const end of junctions.filter(({ ways }) => ways.length === 1)) {
    const others = ends.around(end.at).slice(0, 4);
    pairs.push(...others.map((other) => [end, other]));
    ends.add(end);
  }
  pairs.sort(([a, b], [c, d]) => distance(a.at, b.at) - distance(c.at, d.at));
  for (const [a, b] of pairs) {
    // The two ends of one short line are no gap.
    const isDash = a.ways[0].to === b && ringLength(a.ways[0].points) < 4 * distance(a.at, b.at);
    if (a.ways.length + b.ways.length === 2 && !isDash) connect(a, b, [a.at, b.at]);
  }
}

/** The outer border of each figure that open lines make together, and the lines that enclose nothing. */
function joined(lines: Line[], size: number): { loops: Loop[]; loose: Line[] } {
  const junctions = junctionsOf(lines, SAME * size);
  // Among thousands of ends, one that is merely near is there by chance.
  bridgeGaps(junctions, size * Math.min(NEAR, 0.3 / Math.sqrt(junctions.length)));
  // A line with the same face on both sides, such as a scratch that starts at a corner, encloses nothing.
  const idle = new Set(
    facesOf(junctions).flatMap((face) => {
      const ways = new Set(face);
      return face.filter(({ back }) => ways.has(back));
    }),
  );
  for (const junction of junctions) junction.ways = junction.ways.filter((way) => !idle.has(way));
  const loops: Loop[] = [];
  for (const face of facesOf(junctions)) {
    const ring = withoutRepeats(
      face.flatMap(({ points }) => points),
      SAME * size,
    );
    // Outer borders run one way round, and the faces within them the other.
    if (signedArea(ring) >= 0) continue;
    const gaps = face.flatMap(({ line, points: [a, b] }) => (line ? [] : distance(a, b)));
    const paint = face.find(({ line }) => line)?.line?.paint;
    if (paint && gaps.reduce((sum, gap) => sum + gap, 0) < MOST_GAPS * ringLength(ring)) {
      loops.push({ ring, paint, gap: gaps.reduce((a, b) => Math.max(a, b), 0) });
    } else for (const way of face) idle.add(way);
  }
  return { loops, loose: [...new Set([...idle].flatMap(({ line }) => line ?? []))] };
}

/** `size` is the drawing's. `loose` counts the lines that are part of no loop. */
export function loopsOf(lines: Line[], size: number): { loops: Loop[]; loose: number } {
  const loops: Loop[] = [];
  const close = ({ points, paint }: Line) =>
    loops.push({ ring: withoutRepeats(points, 1e-9 * size), paint, gap: 0 });
  const open = new Map<string | undefined, Line[]>();
  for (const line of lines) {
    const { points, closed, paint } = line;
    const meets = distance(points[0], points[points.length - 1]) < SAME * size;
    const encloses = Math.abs(signedArea(points)) > (SAME * size) ** 2;
    // A fill closes its path, unless the path is stroked as one piece of a longer line.
    if (encloses && (closed || meets || (paint.fill && !paint.stroke))) close(line);
    else if (!open.get(paint.stroke)?.push(line)) open.set(paint.stroke, [line]);
  }
  function join(group: Line[]): Line[] {
    const found = joined(group, size);
    for (const loop of found.loops) loops.push(loop);
    return found.loose;
  }
  // Lines of one colour first, so that an engraving does not get mixed up with the cut that it meets.
  const apart = [...open.values()].flatMap(join);
  const loose = open.size > 1 ? join(apart) : apart;
  // Black is also the fill of a line whose writer has forgotten to turn that off.
  const filled = loose.filter(
    ({ points, paint }) => points.length > 2 && paint.fill && paint.fill !== COLOURS.black,
  );
  filled.forEach(close);
  return { loops, loose: loose.length - filled.length };
}
