// What every source of touches reports, whatever its protocol.

import { DEGREE } from '../dsp/math';
import type { TableSize } from '../plate/plate';
import type { Position } from '../scene/zones/zones';

export interface Contact extends Position {
  /** Unique within its source for as long as the contact lasts. */
  id: number;
  /** In m². */
  area: number;
  /** From 0 to 1, where the device measures it. */
  pressure?: number;
  /** A pen's lean from upright towards +x and +y, in radians. */
  tilt?: [x: number, y: number];
  /** When it was measured, in milliseconds. Only differences within one contact mean anything. */
  time: number;
  /** It was down already before its source last lost sight of it, so it does not strike. */
  resumed?: boolean;
}

/** A finger that is reported again within this share of the table or frame has been resting there. */
export const RESTING_REACH = 0.08;

export const distance = (a: Position, b: Position): number => Math.hypot(a.x - b.x, a.y - b.y);

/** The area of a contact whose size is not reported, in m². */
export const FINGERTIP_AREA = 0.8e-4;

/** The share of the table under an ellipse whose axes are shares of the table's length and width. */
export const ellipseCover = (across: number, along: number): number =>
  (Math.PI / 4) * across * along;

/** The area of a contact that covers a share of the table. A share of 0 means that it was not measured. */
export const coveredArea = (cover: number, { length, width }: TableSize): number =>
  cover * length * width || FINGERTIP_AREA;

type PointerReport = Pick<
  PointerEvent,
  | 'pointerId'
  | 'pointerType'
  | 'pressure'
  | 'tiltX'
  | 'tiltY'
  | 'width'
  | 'height'
  | 'shiftKey'
  | 'timeStamp'
>;

/** In metres, by the definition of a CSS pixel. */
const PIXEL = 0.0254 / 96;
/** In m². With Shift held, a pointer counts as a palm of this size, so that a mouse can damp. */
const SHIFT_PALM = 80e-4;

function areaOf({ pointerType, width, height, shiftKey }: PointerReport): number {
  if (shiftKey) return SHIFT_PALM;
  if (pointerType !== 'touch') return 0;
  // A screen that does not measure the size reports one pixel.
  return width * height > 1 ? (Math.PI / 4) * width * height * PIXEL ** 2 : FINGERTIP_AREA;
}

export function pointerContact(report: PointerReport, position: Position): Contact {
  const contact = {
    ...position,
    id: report.pointerId,
    area: areaOf(report),
    time: report.timeStamp,
  };
  // Only a pen's pressure can be trusted: mice and most screens report a constant.
  if (report.pointerType !== 'pen') return contact;
  // The screen's y points down.
  return {
    ...contact,
    pressure: report.pressure,
    tilt: [report.tiltX * DEGREE, -report.tiltY * DEGREE],
  };
}
