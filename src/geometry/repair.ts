// Makes one valid region of what a hand or a file has drawn. It needs a large library, so the page
// must load it lazily.

import {
  booleanOpWithPolyTree,
  ClipType,
  difference,
  EndType,
  FillRule,
  inflatePaths,
  JoinType,
  PolyTree64,
  union,
  type Path64,
  type PolyPath64,
} from 'clipper2-ts';
import { clamp } from '../dsp/math';
import { findCrossing, withoutRepeats } from './crossing';
import { betweenBoxes } from './figures';
import { boundsOf, contains, sidesOf, signedArea, simplify, type Point } from './polygon';
import { areaOf, mapRegion, ringsOf, type Region } from './region';

/** `changes` and `problem` are whole sentences for the user. */
export type Repair = { region: Region; changes: string[] } | { problem: string };

export interface RepairLimits {
  /** Of the outline and the holes together. More are thinned out. */
  corners?: number;
  /** Of more, the largest are kept. */
  holes?: number;
}

/** The library works with whole numbers, so the outline's box is laid on a grid of so many steps. */
const GRID = 2 ** 20;
const GRID_BOX = { left: 0, bottom: 0, width: GRID, height: GRID };
/** In steps of the grid. Borders stay this far apart, so that rounding to six digits is safe. */
const CLEARANCE = 3;
/** Less than this share of the box is a crumb that rounding has left. */
const CRUMB = 1e-7;
/** Beyond these, a repair would take seconds. */
const MOST = { corners: 100_000, crossings: 3000 };

const NO_AREA = { problem: 'The outline encloses no area.' };

/** A hole may lie anywhere, but the library's numbers are limited. */
const step = (value: number) => clamp(Math.round(value), -1000 * GRID, 1000 * GRID);
const toPath = (ring: Point[]): Path64 => ring.map(([x, y]) => ({ x: step(x), y: step(y) }));
const toRing = ({ polygon }: PolyPath64) =>
  withoutRepeats(
    (polygon ?? []).map(({ x, y }): Point => [x, y]),
    2 * CLEARANCE,
  );
const childrenOf = (node: PolyPath64) =>
  Array.from({ length: node.count }, (_, i) => node.child(i));
const sizeOf = (ring: Point[]) => Math.abs(signedArea(ring)) / GRID ** 2;
const cornersOf = (region: Region) => ringsOf(region).reduce((sum, ring) => sum + ring.length, 0);

/** Every part that hangs together, the largest first. An island in a hole is one too. */
function piecesOf(material: Path64[], cuts: Path64[] = []): Region[] {
  const tree = new PolyTree64();
  booleanOpWithPolyTree(ClipType.Difference, material, cuts, tree, FillRule.NonZero);
  const within = (parent: PolyPath64): Region[] =>
    childrenOf(parent).flatMap((piece) => {
      const holes = childrenOf(piece);
      const kept = holes.map(toRing).filter((hole) => sizeOf(hole) > CRUMB);
      return [{ outline: toRing(piece), holes: kept }, ...holes.flatMap(within)];
    });
  return within(tree)
    .filter(({ outline }) => sizeOf(outline) > CRUMB)
    .sort((a, b) => areaOf(b) - areaOf(a));
}

/** All that a ring winds around, whichever way it runs. */
const filled = (ring: Point[]) => union([toPath(ring)], FillRule.NonZero);

function isTangled(rings: Point[][]): boolean {
  const sides = rings
    .flatMap(sidesOf)
    .map(([a, b]) => (a[0] < b[0] ? [a, b] : [b, a]))
    .sort(([a], [b]) => a[0] - b[0]);
  const parts = ([[ax, ay], [bx, by]]: Point[], [[cx, cy], [dx, dy]]: Point[]) =>
    ((bx - ax) * (cy - ay) - (by - ay) * (cx - ax)) *
      ((bx - ax) * (dy - ay) - (by - ay) * (dx - ax)) <
    0;
  let crossings = 0;
  for (let i = 0; i < sides.length && crossings <= MOST.crossings; i++) {
    for (let j = i + 1; j < sides.length && sides[j][0][0] < sides[i][1][0]; j++) {
      if (parts(sides[i], sides[j]) && parts(sides[j], sides[i])) crossings++;
    }
  }
  return crossings > MOST.crossings;
}

const liesWithin = (hole: Point[], { outline, holes }: Region) =>
  contains(outline, hole[0]) && !holes.some((other) => other !== hole && contains(other, hole[0]));

const isValid = (region: Region) =>
  ringsOf(region).every((ring) => sizeOf(ring) > CRUMB) &&
  !findCrossing(ringsOf(region), CLEARANCE) &&
  region.holes.every((hole) => liesWithin(hole, region));

const thinnedRing = (ring: Point[], tolerance: number) =>
  simplify([...ring, ring[0]], tolerance).slice(0, -1);

function thinned({ outline, holes }: Region, tolerance: number): Region {
  return {
    outline: thinnedRing(outline, tolerance),
    holes: holes.map((hole) => thinnedRing(hole, tolerance)).filter(({ length }) => length >= 3),
  };
}

/** Where borders touch in a point, a hair's breadth is shaved off all round, which parts them. */
function untangled({ outline, holes }: Region): Region[] {
  let pieces = piecesOf(filled(outline), holes.flatMap(filled));
  for (let hair = 4 * CLEARANCE; hair < 1000 && pieces[0] && !isValid(pieces[0]); hair *= 2) {
    const paths = ringsOf(pieces[0]).map(toPath);
    const shaved = piecesOf(inflatePaths(paths, -hair, JoinType.Miter, EndType.Polygon, 8));
    pieces = [...shaved.map((piece) => thinned(piece, 2 * CLEARANCE)), ...pieces.slice(1)];
    pieces.sort((a, b) => areaOf(b) - areaOf(a));
  }
  return pieces;
}

/** What `untangled` is about to change. */
function faultsOf({ outline, holes }: Region): string[] {
  const meets = (...rings: Point[][]) => findCrossing(rings, CLEARANCE) !== undefined;
  const crossed = meets(outline);
  const simple = holes.filter((hole) => !meets(hole));
  const clear = crossed ? simple : simple.filter((hole) => !meets(outline, hole));
  const inside = clear.filter((hole) => contains(outline, hole[0]));
  const overlap =
    meets(...inside) || !inside.every((h) => liesWithin(h, { outline, holes: inside }));
  return [
    crossed && 'The outline crossed or touched itself, and was untangled.',
    simple.length < holes.length && 'A hole crossed or touched itself, and was untangled.',
    clear.length < simple.length && 'A hole that reached the rim became part of the outline.',
    inside.length < clear.length && 'A hole outside the outline was left out.',
    overlap && 'Holes that overlapped were joined.',
  ].filter((fault) => fault !== false);
}

/**
 * Takes any unit of length. A region with nothing wrong comes back as the same object, with no
 * changes. Of separate pieces the largest is kept, so the result may fill a smaller box.
 */
export function repairRegion(given: Region, limits: RepairLimits = {}): Repair {
  const { corners = Infinity, holes = Infinity } = limits;
  if (cornersOf(given) > MOST.corners) {
    return { problem: `The shape has ${cornersOf(given)} corners; the limit is ${MOST.corners}.` };
  }
  if (!ringsOf(given).flat(2).every(Number.isFinite)) {
    return { problem: 'The shape has a corner that is not a number.' };
  }
  const box = boundsOf(given.outline);
  if (given.outline.length < 3 || !(box.width > 0 && box.height > 0)) return NO_AREA;
  const onGrid = mapRegion(given, betweenBoxes(box, GRID_BOX));
  const [outline, ...rest] = ringsOf(onGrid).map((ring) => withoutRepeats(ring, 2 * CLEARANCE));
  let region = { outline, holes: rest.filter(({ length }) => length >= 3) };
  const changes = new Set<string>();

  const thinOut = () => {
    const whole = region;
    for (let tolerance = GRID / 1e5; cornersOf(region) > Math.max(corners, 3); tolerance *= 1.5) {
      region = thinned(whole, tolerance);
      changes.add(`The shape’s ${cornersOf(given)} corners were thinned out.`);
    }
  };
  thinOut();
  if (region.outline.length < 3) return NO_AREA;

  if (!isValid(region)) {
    if (isTangled(ringsOf(region))) {
      return { problem: 'The lines cross each other too often to make a shape.' };
    }
    const pieces = untangled(region);
    if (pieces.length === 0) {
      return filled(region.outline).length > 0 && region.holes.length > 0
        ? { problem: 'The holes leave nothing of the shape.' }
        : NO_AREA;
    }
    for (const fault of faultsOf(region)) changes.add(fault);
    if (pieces.length > 1)
      changes.add(`Of ${pieces.length} separate pieces, the largest was kept.`);
    region = pieces[0];
    thinOut();
    if (!isValid(region)) return { problem: 'Parts of the shape are too thin to tell apart.' };
  }
  if (changes.size === 0 && region.holes.length < given.holes.length) {
    changes.add('A hole without area was left out.');
  }

  if (region.holes.length > holes) {
    changes.add(`Of ${region.holes.length} holes, the ${holes} largest were kept.`);
    region.holes = region.holes.sort((a, b) => sizeOf(b) - sizeOf(a)).slice(0, holes);
  }
  if (changes.size === 0 && region.outline === outline && cornersOf(region) === cornersOf(given)) {
    return { region: given, changes: [] };
  }
  return { region: mapRegion(region, betweenBoxes(GRID_BOX, box)), changes: [...changes] };
}

/** The largest piece that regions with an area cover together. */
export function united(regions: Region[]): Region {
  const box = boundsOf(regions[0].outline);
  const onGrid = regions.map((region) => mapRegion(region, betweenBoxes(box, GRID_BOX)));
  if (isTangled(onGrid.flatMap(ringsOf))) return regions[0];
  const [piece = onGrid[0]] = piecesOf(
    onGrid.flatMap(({ outline, holes }) =>
      difference(filled(outline), holes.flatMap(filled), FillRule.NonZero),
    ),
  );
  return mapRegion(piece, betweenBoxes(GRID_BOX, box));
}
