// The look of each tool. Painting a place twice in one stroke changes nothing, so joints never show.

import { lerp, seededRandom } from '../../dsp/math';
import type { TableSize } from '../../plate/plate';
import { bytesOf } from '../../ui/plate/appearance';
import { drawingOf } from '../../ui/table/drawing';
import type { InkStroke } from './ink';

/** Pixels of the sheet for each unit of the drawing, which on an A2 table is a millimetre. */
export const RESOLUTION = 3;
/** On a table over twice the size of A2, a pencil's true line would not show, so lines grow with it. */
const FEWEST_PIXELS_PER_MILLIMETRE = 1.5;

/** The sheet's size in pixels. It has the table's proportions. */
export function sheetSize(table: TableSize) {
  const { width, height } = drawingOf(table, RESOLUTION);
  return { width: Math.round(width), height: Math.round(height) };
}

export const pixelsPerMillimetre = (table: TableSize): number =>
  Math.max(drawingOf(table, RESOLUTION).unitsPerMillimetre, FEWEST_PIXELS_PER_MILLIMETRE);

interface Brush {
  /** In mm, at no pressure and at full pressure. */
  width: [number, number];
  blend: GlobalCompositeOperation;
  /** A dry tool marks only the paper's bumps: their size in pixels, and the share that it covers. */
  tooth?: { size: number; cover: [number, number] };
}

const BRUSHES: Record<InkStroke['tool'], Brush> = {
  pencil: { width: [0.8, 3.2], blend: 'source-over', tooth: { size: 1, cover: [0.25, 1] } },
  ballpoint: { width: [0.7, 1.7], blend: 'source-over' },
  chalk: { width: [7, 15], blend: 'source-over', tooth: { size: 2, cover: [0.2, 0.95] } },
  marker: { width: [6, 11], blend: 'darken' },
  eraser: { width: [12, 24], blend: 'destination-out' },
};

const PRESSURE_STEPS = 12;
const TILE = 192;
const KEPT_TILES = 64;
const tiles = new Map<string, OffscreenCanvas>();

function toothTile(colour: string, size: number, cover: number): OffscreenCanvas {
  const key = [colour, size, cover].join();
  const known = tiles.get(key);
  if (known) return known;
  const tile = new OffscreenCanvas(TILE, TILE);
  const image = new ImageData(TILE, TILE);
  const rgb = bytesOf(colour);
  const random = seededRandom(1);
  const coarse = Array.from({ length: (TILE / size) ** 2 }, random);
  for (let i = 0; i < TILE * TILE; i++) {
    const [column, row] = [Math.floor((i % TILE) / size), Math.floor(i / TILE / size)];
    const depth = lerp(coarse[(row * TILE) / size + column], random(), 0.25);
    if (depth < cover) image.data.set([...rgb, 255], 4 * i);
  }
  tile.getContext('2d')?.putImageData(image, 0, 0);
  if (tiles.size >= KEPT_TILES) tiles.clear();
  tiles.set(key, tile);
  return tile;
}

function dip(
  context: CanvasRenderingContext2D,
  stroke: InkStroke,
  pressure: number,
  millimetre: number,
): void {
  const { width, blend, tooth } = BRUSHES[stroke.tool];
  context.globalCompositeOperation = blend;
  context.lineWidth = lerp(...width, pressure) * stroke.size * millimetre;
  context.lineCap = context.lineJoin = 'round';
  const tile = tooth && toothTile(stroke.colour, tooth.size, lerp(...tooth.cover, pressure));
  const pattern = tile && context.createPattern(tile, 'repeat');
  // Each stroke shifts the pattern of bumps, so that going over a place again fills it in.
  const [x, y] = stroke.points[0].map((value) => Math.round(value * 1e5) % TILE);
  pattern?.setTransform(new DOMMatrix().translate(x, y));
  context.strokeStyle = pattern ?? stroke.colour;
}

export const onSheet = (
  { canvas }: CanvasRenderingContext2D,
  [x, y]: number[],
): [number, number] => [x * canvas.width, (1 - y) * canvas.height];

/**
 * Paints the pieces from `first` up to `end`. Piece n curves past point n, from the middle of the step
 * before it to the middle of the step after it, so the last is right only once the pen has lifted.
 * `millimetre` is in pixels.
 */
export function paintStroke(
  context: CanvasRenderingContext2D,
  stroke: InkStroke,
  millimetre: number,
  first = 0,
  end = stroke.points.length,
): void {
  const { points } = stroke;
  const pressureAt = (n: number) => Math.round(points[n][2] * PRESSURE_STEPS) / PRESSURE_STEPS;
  const halfway = (n: number, other: number) =>
    onSheet(
      context,
      points[n].map((value, axis) => (value + (points[other] ?? points[n])[axis]) / 2),
    );
  for (let n = first; n < end;) {
    const pressure = pressureAt(n);
    const [x, y] = halfway(n, n - 1);
    dip(context, stroke, pressure, millimetre);
    context.beginPath();
    // A path of no length would leave no dot.
    context.moveTo(x + 0.01, y);
    for (; n < end && pressureAt(n) === pressure; n++) {
      context.quadraticCurveTo(...onSheet(context, points[n]), ...halfway(n, n + 1));
    }
    context.stroke();
  }
}
