// The zones as a page of a colouring book: a pale wash under the ink, and outlines over it.

import { boundsOf, type Bounds } from '../../geometry/polygon';
import type { Zone } from '../../scene/scene';
import { defaultBox } from '../../scene/zones/pictureBox';
import { overlap } from '../../ui/table/labels';
import { zoneColour } from '../../ui/table/zoneLook';
import { onSheet, RESOLUTION } from './brushes';

const PAPER = '#fdfbf5';
const LINE = '#2b2f3a';
/** Just enough of a zone's colour to suggest one. */
const WASH = 0.14;

function outline(context: CanvasRenderingContext2D, { polygon }: Zone): Path2D {
  const path = new Path2D();
  for (const point of polygon) path.lineTo(...onSheet(context, point));
  path.closePath();
  return path;
}

export function paintPaper(
  context: CanvasRenderingContext2D,
  zones: Zone[],
  picture?: ImageBitmap,
  placed?: Bounds,
) {
  const { width, height } = context.canvas;
  context.reset();
  for (const zone of zones.length > 1 ? zones : []) {
    context.fillStyle = zoneColour(zone);
    context.fill(outline(context, zone), 'evenodd');
  }
  context.fillStyle = PAPER;
  context.globalAlpha = 1 - WASH;
  context.fillRect(0, 0, width, height);
  context.globalAlpha = 1;
  context.globalCompositeOperation = 'destination-over';
  context.fillRect(0, 0, width, height);
  if (!picture) return;
  const box = placed ?? defaultBox(picture.width / picture.height);
  const topLeft = onSheet(context, [box.left, box.bottom + box.height]);
  context.globalCompositeOperation = 'multiply';
  context.drawImage(picture, ...topLeft, box.width * width, box.height * height);
}

export function paintOutlines(context: CanvasRenderingContext2D, zones: Zone[]): void {
  context.reset();
  context.strokeStyle = LINE;
  context.lineWidth = (zones.length > 64 ? 0.5 : 1.4) * RESOLUTION;
  context.lineJoin = 'round';
  for (const path of zones.length > 1 ? zones.map((zone) => outline(context, zone)) : []) {
    context.globalCompositeOperation = 'destination-out';
    context.fill(path, 'evenodd');
    context.globalCompositeOperation = 'source-over';
    context.stroke(path);
  }
}

export async function loadPicture(url: string): Promise<ImageBitmap> {
  const image = new Image();
  image.src = url;
  await image.decode();
  return createImageBitmap(image);
}

/** Confines paint to the visible part of a zone, which no later zone covers. */
export function clipToZone(context: CanvasRenderingContext2D, zones: Zone[], id?: string): void {
  const index = zones.findIndex((zone) => zone.id === id);
  if (index < 0) return;
  context.clip(outline(context, zones[index]), 'evenodd');
  const bounds = boundsOf(zones[index].polygon);
  for (const above of zones.slice(index + 1)) {
    if (!overlap(bounds, boundsOf(above.polygon))) continue;
    const outside = outline(context, above);
    outside.rect(0, 0, context.canvas.width, context.canvas.height);
    context.clip(outside, 'evenodd');
  }
}
