// Tells the parts on a sheet apart, and in each the holes from what is only engraved. SVG has no word
// for either, so this goes by the habits of those who draw for cutters.

import { lerp } from '../../dsp/math';
import { boundsOf, contains, signedArea, type Bounds, type Point } from '../../geometry/polygon';
import type { Loop } from './loops';
import { COLOURS } from './style';

export interface Figure extends Loop {
  area: number;
  box: Bounds;
  /** Points just inside its border, so that a neighbour which only touches it holds none of them. */
  samples: Point[];
}

export interface Part {
  outline: Figure;
  /** All that lies in the outline or overlaps it, the largest first. */
  contents: Figure[];
}

/** Of more loops, the smallest stay unseen. */
const MOST_LOOPS = 2000;
/** A loop that fills this much of another is the same line again, or the other side of a thick one. */
const DOUBLE = 0.97;

function figureOf(loop: Loop): Figure {
  const { ring } = loop;
  const box = boundsOf(ring);
  const [x, y] = [box.left + box.width / 2, box.bottom + box.height / 2];
  const samples = ring
    .filter((_, i) => i % Math.ceil(ring.length / 12) === 0)
    .map(([px, py]): Point => [lerp(px, x, 1e-3), lerp(py, y, 1e-3)]);
  return { ...loop, area: Math.abs(signedArea(ring)), box, samples };
}

function holds({ box, ring }: Figure, point: Point): boolean {
  const [x, y] = [point[0] - box.left, point[1] - box.bottom];
  return x > 0 && y > 0 && x < box.width && y < box.height && contains(ring, point);
}

const overlaps = (outer: Figure, { samples }: Figure) => samples.some((at) => holds(outer, at));
const encloses = (outer: Figure, { samples }: Figure) => samples.every((at) => holds(outer, at));

/** The largest first, and each line once. Of a filled and a stroked copy, the stroked one is cut. */
export function figuresOf(loops: Loop[]): { figures: Figure[]; unseen: number } {
  const sorted = loops.map(figureOf).filter(({ area }) => area > 0);
  const kept: Figure[] = [];
  for (const figure of sorted.sort((a, b) => b.area - a.area).slice(0, MOST_LOOPS)) {
    const isSame = ({ area, box }: Figure) =>
      figure.area > DOUBLE * area &&
      (['left', 'bottom', 'width', 'height'] as const).every(
        (key) => Math.abs(box[key] - figure.box[key]) < (1 - DOUBLE) * Math.sqrt(area),
      );
    const twin = kept.findLastIndex(isSame);
    if (twin < 0) kept.push(figure);
    else if (figure.paint.stroke && !kept[twin].paint.stroke) kept[twin] = figure;
  }
  return { figures: kept, unseen: Math.max(0, sorted.length - MOST_LOOPS) };
}

function outermost(figures: Figure[]): Part[] {
  const parts: Part[] = [];
  for (const figure of figures) {
    const around = parts.find(({ outline }) => overlaps(outline, figure));
    if (around) around.contents.push(figure);
    else parts.push({ outline: figure, contents: [] });
  }
  return parts;
}

export const isRectangle = ({ area, box }: Figure): boolean =>
  area > (1 - 1e-6) * box.width * box.height;

/** Whether a rectangle is the material or the background that parts lie on, and no part itself. */
function isSheet({ outline, contents }: Part, [across, down]: Point): boolean {
  const [{ paint, box }, [largest]] = [outline, contents];
  if (!largest || !isRectangle(outline) || paint.purpose === 'cut') return false;
  if (paint.purpose === 'sheet' || largest.paint.purpose === 'mark')
    return paint.purpose === 'sheet';
  if (!paint.stroke) {
    const fillsPage = across > 0 && box.width > 0.99 * across && box.height > 0.99 * down;
    const isPunched = largest.paint === paint || largest.paint.fill === COLOURS.white;
    return paint.fill === COLOURS.white || (fillsPage && !isPunched);
  }
  if (paint.stroke !== largest.paint.stroke && largest.paint.stroke === COLOURS.red) return true;
  // Nobody cuts holes into what falls out anyway.
  const cut = contents.filter((figure) => figure.paint.stroke === largest.paint.stroke);
  return (
    paint.stroke !== COLOURS.red &&
    largest.paint.stroke !== undefined &&
    largest.area > 0.05 * outline.area &&
    cut.slice(1).some((figure) => encloses(largest, figure))
  );
}

/** The likeliest plate first. A rectangle that was taken for their sheet comes last, in case it is not. */
export function partsOf(figures: Figure[], page: Point): { parts: Part[]; sheet?: Part } {
  const [first] = outermost(figures);
  const sheet = isSheet(first, page) ? first : undefined;
  const all = outermost(sheet ? figures.slice(1) : figures);
  const cut = all.filter(({ outline }) => outline.paint.purpose !== 'mark');
  const parts = cut.length > 0 ? cut : all;
  // Beside a part that is drawn as a line, a filled figure is a label.
  const stroked = parts[0].outline.paint.stroke !== undefined;
  return { parts: parts.filter(({ outline }) => !stroked || outline.paint.stroke), sheet };
}

type Role = 'hole' | 'material' | 'mark';

/** `holeColours` are those that the file's program uses for inner cuts. */
function roleOf({ paint, ring }: Figure, outline: Figure, holeColours: string[]): Role {
  const outer = outline.paint;
  if (paint === outer) {
    const sameWay = signedArea(ring) * signedArea(outline.ring) > 0;
    return !paint.stroke && !paint.evenOdd && sameWay ? 'material' : 'hole';
  }
  if (paint.purpose !== outer.purpose && paint.purpose) {
    return paint.purpose === 'cut' ? 'hole' : 'mark';
  }
  if (paint.fill === COLOURS.white && outer.fill && outer.fill !== COLOURS.white) return 'hole';
  if (!outer.stroke) return paint.fill === outer.fill && !paint.stroke ? 'material' : 'mark';
  // Some cutters go by the width: they cut hairlines, and engrave all others.
  const isBold = paint.strokeWidth > Math.max(0.2, 3 * outer.strokeWidth);
  const isCut = paint.stroke && [outer.stroke, ...holeColours].includes(paint.stroke);
  return isCut && !isBold ? 'hole' : 'mark';
}

/** With `cutsMarks`, every closed mark is a hole. What lies in a hole falls out with it, as a `scrap`. */
export function sortContents(
  { outline, contents }: Part,
  cutsMarks: boolean,
  holeColours: string[],
) {
  const sorted: Record<Role | 'scrap', Figure[]> = { hole: [], material: [], mark: [], scrap: [] };
  for (const figure of contents) {
    // Filled figures that overlap make one silhouette, and each may bring holes of its own.
    const owner = sorted.material.find(({ paint }) => paint === figure.paint) ?? outline;
    const role = roleOf(figure, owner, holeColours);
    if (sorted.hole.some((hole) => encloses(hole, figure))) sorted.scrap.push(figure);
    else sorted[role === 'mark' && cutsMarks ? 'hole' : role].push(figure);
  }
  return sorted;
}
