// The plate from above on a 2D canvas, for when there is no WebGL.

import { clamp } from '../../dsp/math';
import { SIDES, type Edges, type Side } from '../../plate/plate';
import type { Point } from '../../scene/scene';
import type { Pose } from './animation';
import { cssColour, INK, mixRgb, plateLook, type Rgb } from './appearance';
import { deflectionAt } from './deflection';
import { MARGIN, OUTWARD, type Contact, type Picture, type Pixel, type Stage } from './stage';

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
  private box = { left: 0, top: 0, width: 1, height: 1 };

  constructor(private readonly canvas: HTMLCanvasElement) {}

  draw({ plate, pose, contacts }: Picture, width: number, height: number): void {
    const room = (pixels: number, margin: number) => Math.max(pixels / 3, pixels - 2 * margin);
    const scale = Math.min(
      room(width, MARGIN.x + 2 * FIXTURE_PIXELS) / plate.length,
      room(height, MARGIN.y + 3 * FIXTURE_PIXELS) / plate.width,
    );
    const [across, up] = [plate.length * scale, plate.width * scale];
    this.box = { left: (width - across) / 2, top: (height - up) / 2, width: across, height: up };

    this.canvas.width = width * devicePixelRatio;
    this.canvas.height = height * devicePixelRatio;
    const context = this.canvas.getContext('2d');
    if (!context) return;
    context.scale(devicePixelRatio, devicePixelRatio);
    this.drawSurface(context, pose, plateLook(plate).colour);
    this.drawEdges(context, plate.edges);
    for (const contact of contacts) this.drawContact(context, contact);
  }

  pointAt([x, y]: Pixel): Point {
    const { left, top, width, height } = this.box;
    return [(x - left) / width, 1 - (y - top) / height];
  }

  edgeAt(side: Side): Pixel {
    const [dx, dy] = OUTWARD[side];
    const [x, y] = this.pixelAt([0.5 + dx / 2, 0.5 + dy / 2]);
    return [x + dx * FIXTURE_PIXELS, y - dy * FIXTURE_PIXELS];
  }

  private pixelAt([x, y]: Point): Pixel {
    const { left, top, width, height } = this.box;
    return [left + x * width, top + (1 - y) * height];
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
  private drawEdges(context: CanvasRenderingContext2D, edges: Edges): void {
    for (const side of SIDES) {
      const condition = edges[side];
      if (condition === 'free') continue;
      const [dx, dy] = OUTWARD[side];
      const half = (dx ? this.box.height : this.box.width) / 2;
      context.save();
      context.translate(...this.pixelAt([0.5 + dx / 2, 0.5 + dy / 2]));
      context.rotate(Math.atan2(-dy, dx));
      context.fillStyle = cssColour(INK[condition]);
      context.fillRect(0, -half, condition === 'clamped' ? FIXTURE_PIXELS : 2, 2 * half);
      context.beginPath();
      for (let along = 6 - half; along <= half - 6; along += condition === 'clamped' ? 7 : 22) {
        context.moveTo(0, along);
        context.lineTo(FIXTURE_PIXELS, along + 6);
        if (condition === 'hinged') context.lineTo(FIXTURE_PIXELS, along - 6);
      }
      if (condition === 'hinged') context.fill();
      else context.stroke();
      context.restore();
    }
  }

  private drawContact(context: CanvasRenderingContext2D, { point, size }: Contact): void {
    context.beginPath();
    context.arc(...this.pixelAt(point), 8 * size, 0, 2 * Math.PI);
    [context.lineWidth, context.strokeStyle] = [5, '#0009'];
    context.stroke();
    [context.lineWidth, context.strokeStyle] = [2.5, cssColour(INK.contact)];
    context.stroke();
  }
}
