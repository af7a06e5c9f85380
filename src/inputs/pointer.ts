import { DEGREE } from '../dsp/math';
import type { Position } from '../scene/zones/zones';
import { FINGERTIP_AREA, type Contact } from './contact';

type Report = Pick<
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
/** In m². A mouse has no palm, so the shift key lends it one. */
const LENT_PALM = 80e-4;

function areaOf({ pointerType, width, height, shiftKey }: Report): number {
  if (shiftKey) return LENT_PALM;
  if (pointerType !== 'touch') return 0;
  // A screen that does not measure the size reports one pixel.
  return width * height > 1 ? (Math.PI / 4) * width * height * PIXEL ** 2 : FINGERTIP_AREA;
}

export function pointerContact(report: Report, position: Position): Contact {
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
