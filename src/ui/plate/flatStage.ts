// The plate from above on a 2D canvas, for when there is no WebGL.

import { clamp, TAU } from '../../dsp/math';
import type { Side } from '../../plate/plate';
import { regionOf } from '../../plate/shape';
import type { Figure } from '../../scene/body/figure';
import type { Point } from '../../scene/scene';
import type { Pose } from './animation';
import { cssColour, INK, massRadius, mixRgb, plateLook, type Rgb } from './appearance';
import { deflectionAt } from './deflection';
import { heldBorders, type Station } from './heldBorders';
import { pathOf, pixelIn } from './silhouette';
import {
  MARGIN,
  middleOfSide,
  OUTWARD,
  type Contact,
  type Picture,
  type Pixel,
  type Stage,
} from './stage';

const FIXTURE_PIXELS = 12;
/** The longer side of the painted deflection. Nodal lines need more than ripples do. */
const IMAGE_PIXELS = { rest: 2, strike: 160, mode: 360 };

function paint(image: ImageData, { kind, deflection, swing }: Pose, material: Rgb): void {
  const { width, height, data } = image;
  const base = mixRgb(material, [0.1, 0.11, 0.13], kind === 'mode' ? 0.8 : 0.35);
  const above = new Float32Array(width);
  for (let row = 0; row < height; row++) {
    for (let column = 0; column < width; column++) {
      const value = deflectionAt(deflection, [(column + 0.5) / width, 1 - (row + 0.5) / height]);
      const crossing = value * above[column] < 0 || (column > 0 && value * above[column - 1] < 0);
      above[column] = value;
      const ink = value * swing > 0 ? INK.up : INK.down;
      const amount = Math.min(1, Math.abs(value * swing) * 1.3);
      const i = 4 * (row * width + column);
      for (let c = 0; c < 3; c++) {
        data[i + c] =
          255 * (kind === 'mode' && crossing ? 1 : base[c] + (ink[c] - base[c]) * amount);
      }
      data[i + 3] = 255;
    }
  }
}

export class FlatStage implements Stage {
  private readonly image = document.createElement('canvas');
  private outline?: Point[];
  private box = { left: 0, top: 0, width: 1, height: 1 };

  constructor(private readonly canvas: HTMLCanvasElement) {}

  draw({ plate, pose, contacts, pinned }: Picture, width: number, height: number): void {
    const room = (pixels: number, margin: number) => Math.max(pixels / 3, pixels - 2 * margin);
    const scale = Math.min(
      room(width, MARGIN.x + 2 * FIXTURE_PIXELS) / plate.length,
      room(height, MARGIN.y + 3 * FIXTURE_PIXELS) / plate.width,
    );
    const [across, up] = [plate.length * scale, plate.width * scale];
    this.box = pinned ?? {
      left: (width - across) / 2,
      top: (height - up) / 2,
      width: across,
      height: up,
    };
    this.outline = plate.outline;

    this.canvas.width = width * devicePixelRatio;
    this.canvas.height = height * devicePixelRatio;
    const context = this.canvas.getContext('2d');
    if (!context) return;
    context.scale(devicePixelRatio, devicePixelRatio);
    this.drawFixtures(context, plate);
    context.save();
    context.clip(pathOf(regionOf(plate), this.box), 'evenodd');
    this.drawSurface(context, pose, plateLook(plate).colour);
    context.restore();
    this.drawAttachments(context, plate);
    for (const contact of contacts) this.drawContact(context, contact);
  }

  pointAt([x, y]: Pixel): Point {
    const { left, top, width, height } = this.box;
    return [(x - left) / width, 1 - (y - top) / height];
  }

  edgeAt(side: Side): Pixel {
    const [dx, dy] = OUTWARD[side];
    const [x, y] = pixelIn(this.box, middleOfSide(side, this.outline));
    return [x + dx * FIXTURE_PIXELS, y - dy * FIXTURE_PIXELS];
  }

  private drawSurface(context: CanvasRenderingContext2D, pose: Pose, colour: Rgb): void {
    const { left, top, width, height } = this.box;
    const detail = clamp(IMAGE_PIXELS[pose.kind] / Math.max(width, height), 0, 1);
    const image = new ImageData(Math.ceil(width * detail), Math.ceil(height * detail));
    paint(image, pose, colour);
    [this.image.width, this.image.height] = [image.width, image.height];
    this.image.getContext('2d')?.putImageData(image, 0, 0);
    context.drawImage(this.image, left, top, width, height);
  }

  /** As in a textbook: a hatched wall for a clamp, a line on a row of points for a hinge. */
  private drawFixtures(context: CanvasRenderingContext2D, plate: Figure): void {
    const { width, height } = this.box;
    const [middleX, middleY] = pixelIn(this.box, [0.5, 0.5]);
    const beside = ({ at: [x, y], outwards: [dx, dy] }: Station, out: number, along = 0): Pixel => [
      middleX + x + out * dx - along * dy,
      middleY - y - out * dy - along * dx,
    ];
    const line = (pixels: Pixel[]) => {
      context.moveTo(...pixels[0]);
      for (const pixel of pixels) context.lineTo(...pixel);
    };
    for (const { condition, corners, every } of heldBorders(plate, width, height)) {
      const clamped = condition === 'clamped';
      const edge = (out: number) => corners.map((corner) => beside(corner, out));
      context.fillStyle = cssColour(clamped ? INK.clamped : INK.hinged);
      context.beginPath();
      line([...edge(0), ...edge(clamped ? FIXTURE_PIXELS : 2).reverse()]);
      context.fill();
      context.beginPath();
      for (const place of every(clamped ? 7 : 22)) {
        const feet = (clamped ? [6] : [6, -6]).map((along) => beside(place, FIXTURE_PIXELS, along));
        line([beside(place, 0), ...feet]);
      }
      if (clamped) context.stroke();
      else context.fill();
    }
  }

  private drawAttachments(context: CanvasRenderingContext2D, plate: Figure): void {
    const dot = (at: Point, radius: number, colour: Rgb) => {
      context.beginPath();
      context.arc(...pixelIn(this.box, at), radius, 0, TAU);
      context.fillStyle = cssColour(colour);
      context.fill();
      context.stroke();
    };
    const size = Math.max(this.box.width, this.box.height);
    for (const { at, mass } of plate.masses ?? [])
      dot(at, size * massRadius(plate, mass), INK.mass);
    for (const at of plate.supports ?? []) dot(at, 6, INK.hinged);
  }

  private drawContact(context: CanvasRenderingContext2D, { point, size }: Contact): void {
    context.beginPath();
    context.arc(...pixelIn(this.box, point), 8 * size, 0, TAU);
    [context.lineWidth, context.strokeStyle] = [5, '#0009'];
    context.stroke();
    [context.lineWidth, context.strokeStyle] = [2.5, cssColour(INK.contact)];
    context.stroke();
  }
}
