// Follows the touches of one frame through its input reports, in parallel, hybrid and serial mode.

import { clamp } from '../../dsp/math';
import { frameToTable, type Corners } from '../../rig/touchFrame';
import { ellipseArea, FINGERTIP_AREA, type Contact } from '../contact';
import { readField, type Field } from './fields';
import type { Slot, TouchLayout } from './layout';

/** Position and size are shares of the frame, from its top left. A size of 0 is unknown. */
export interface Touch {
  id: number;
  x: number;
  y: number;
  width: number;
  height: number;
  /** When it was last reported, in milliseconds. */
  time: number;
}

/** `partial`: more reports of this scan follow. `other`: not a report of touches. */
export type Outcome = 'complete' | 'partial' | 'other' | 'short';

const share = (steps: number, { min, max }: Field) => clamp(steps / (max - min), 0, 1);

/** Sizes count in the steps of the position, because the units that frames declare are unreliable. */
function measure(data: DataView, { x, y, width, height }: Slot) {
  const [across, down] = [width ?? height, height ?? width];
  return {
    x: share(readField(data, x) - x.min, x),
    y: share(readField(data, y) - y.min, y),
    width: across ? share(readField(data, across), x) : 0,
    height: down ? share(readField(data, down), y) : 0,
  };
}

const idOf = (data: DataView, { id }: Slot, index: number) => (id ? readField(data, id) : index);

export class TouchDecoder {
  private readonly down = new Map<number, Touch>();
  /** The touches that the current scan has found down, and how many of its slots are still to come. */
  private readonly seen = new Set<number>();
  private owed = 0;
  private announced = 0;

  constructor(private readonly layout: TouchLayout) {}

  /** From the oldest to the newest. */
  get touches(): Touch[] {
    return [...this.down.values()];
  }

  /** Each report acts at once, so a scan that is never finished holds nothing back. */
  read(reportId: number, data: DataView, time: number): Outcome {
    const report = this.layout.get(reportId);
    if (!report) return 'other';
    if (data.byteLength < report.bytes) return 'short';
    const { slots } = report;

    // In hybrid mode, a scan's first report has the count and the following ones have 0.
    const count = report.count ? readField(data, report.count) : slots.length;
    if (count > 0 && !this.repeatsCount(count, slots, data)) {
      this.owed = this.announced = count;
      this.seen.clear();
    } else if (this.owed === 0) {
      // Either the rest of a scan whose start was missed, or word that nothing touches.
      if (slots.some(({ tip }) => readField(data, tip))) return 'partial';
      this.down.clear();
      return 'complete';
    }

    const valid = slots.slice(0, this.owed);
    valid.forEach((slot, index) => {
      const id = idOf(data, slot, index);
      if (this.seen.has(id)) return; // Unused slots are often zeros, which look like touch 0.
      if (readField(data, slot.tip)) {
        this.seen.add(id);
        this.down.set(id, { id, ...measure(data, slot), time });
      } else this.down.delete(id);
    });
    this.owed -= valid.length;
    if (this.owed > 0) return 'partial';

    // Some frames lift a touch by leaving it out. Serial ones leave out all but one every time.
    if (report.count && slots.length > 1) this.lift(({ id }) => !this.seen.has(id));
    return 'complete';
  }

  /** Lifts the touches that were last reported at `time` or before, and returns their number. */
  expire(time: number): number {
    const lifted = this.lift((touch) => touch.time <= time);
    if (lifted > 0 && this.down.size === 0) this.owed = 0;
    return lifted;
  }

  /** Some frames put the count in every report of a scan. The touches tell that from a new scan. */
  private repeatsCount(count: number, slots: Slot[], data: DataView): boolean {
    if (this.owed === 0 || count !== this.announced) return false;
    const isOwed = (slot: Slot, i: number) => i < this.owed && !this.seen.has(idOf(data, slot, i));
    return slots.every((slot, i) => !readField(data, slot.tip) || isOwed(slot, i));
  }

  private lift(gone: (touch: Touch) => boolean): number {
    const lifting = this.touches.filter(gone);
    for (const { id } of lifting) this.down.delete(id);
    return lifting.length;
  }
}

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
