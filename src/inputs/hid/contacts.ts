import { frameToTable, type Corners } from '../../rig/alignment';
import { ellipseArea, FINGERTIP_AREA, type Contact } from '../contact';
import type { Touch } from './decoder';

/** A frame can be larger than the table. This far beyond the edge still counts as on it. */
const MARGIN = 0.02;

const isOnTable = (share: number) => Math.abs(share - 0.5) <= 0.5 + MARGIN;

export function touchContacts(touches: Touch[], corners: Corners): Contact[] {
  return touches.flatMap((touch) => {
    const { x, y, areaScale } = frameToTable(corners, [touch.x, touch.y]);
    if (!isOnTable(x) || !isOnTable(y)) return [];
    const area = ellipseArea(touch.width, touch.height) * areaScale || FINGERTIP_AREA;
    return [{ id: touch.id, x, y, area, time: touch.time }];
  });
}
