// Follows the touches of one frame through its input reports, in parallel, hybrid and serial mode.

import { clamp } from '../../dsp/math';
import type { TableSize } from '../../plate/plate';
import { frameToTable, type Corners } from '../../rig/touchFrame';
import { coveredArea, ellipseCover, type Contact } from '../contact';
import { readField, type Field } from './fields';
import { Fingers, type Touch } from './fingers';
import type { Slot, TouchLayout } from './layout';

export type { Touch };

/** `partial`: more reports of this scan follow. `other`: not a report of touches. */
export type Outcome = 'complete' | 'partial' | 'other' | 'short';

const share = (steps: number, { min, max }: Field) => clamp(steps / (max - min), 0, 1);

/** What one slot of a report holds. */
interface Entry {
  touch: Touch;
  tip: boolean;
  /** Both coordinates are zero, as in a slot that was never filled in. */
  placeless: boolean;
}

/** Sizes count in the steps of the position, because the units that frames declare are unreliable. */
function readSlot(data: DataView, slot: Slot, index: number, time: number): Entry {
  const { x, y, width, height } = slot;
  const [across, down] = [width ?? height, height ?? width];
  const [rawX, rawY] = [readField(data, x), readField(data, y)];
  const touch = {
    id: slot.id ? readField(data, slot.id) : index,
    x: share(rawX - x.min, x),
    y: share(rawY - y.min, y),
    width: across ? share(readField(data, across), x) : 0,
    height: down ? share(readField(data, down), y) : 0,
    time,
  };
  return { touch, tip: readField(data, slot.tip) !== 0, placeless: rawX === 0 && rawY === 0 };
}

/** An unused slot is often all zeros, which is also how a lift of finger 0 may look. */
const isBlank = ({ touch, tip, placeless }: Entry) => placeless && !tip && touch.id === 0;

/** One pass of the frame over all its fingers, which may take several reports. */
interface Scan {
  count: number;
  /** How many of its slots are still to come. */
  owed: number;
  /** The ids that it has found down. */
  found: Set<number>;
  /** It counts more fingers than it lists, so those that it leaves out may still be down. */
  overcounts?: boolean;
}

export class TouchDecoder {
  private readonly fingers = new Fingers();
  private scan: Scan = { count: 0, owed: 0, found: new Set() };
  /** Whether this frame has shown that a blank slot after a scan's first is not a lift. */
  private blanksAreUnused = false;

  constructor(private readonly layout: TouchLayout) {}

  /** From the oldest to the newest. */
  get touches(): Touch[] {
    return this.fingers.touches;
  }

  /** Each report acts at once, so a scan that is never finished holds nothing back. */
  read(reportId: number, data: DataView, time: number): Outcome {
    const report = this.layout.get(reportId);
    if (!report) return 'other';
    if (data.byteLength < report.bytes) return 'short';
    const entries = report.slots.map((slot, index) => readSlot(data, slot, index, time));

    // In hybrid mode, a scan's first report has the count and the following ones have 0.
    const count = report.count ? readField(data, report.count) : entries.length;
    if (count > 0 && !this.repeatsCount(count, entries)) {
      const isEmpty = entries.length > 1 && entries.every(isBlank);
      this.scan = { count, owed: isEmpty ? 0 : count, found: new Set() };
    }
    if (this.scan.owed === 0) return this.readUncounted(entries);

    const { scan } = this;
    const spare = entries.slice(scan.owed);
    for (const entry of entries.slice(0, scan.owed)) this.readCounted(entry);
    // Slots beyond the count hold old data, or lifts if the frame counts only fingers that are down.
    for (const entry of spare) if (!scan.found.has(entry.touch.id)) this.readLiftInPlace(entry);
    if (scan.owed > 0) return 'partial';

    // A serial frame has one slot, and so leaves out all other fingers every time.
    if (report.count && entries.length > 1) this.fingers.endScan(scan);
    return 'complete';
  }

  /** Lifts the touches that were last reported at `time` or before, and returns their number. */
  expire(time: number): number {
    const lifted = this.fingers.expire(time);
    if (lifted > 0 && this.touches.length === 0) this.scan.owed = 0;
    return lifted;
  }

  private readCounted(entry: Entry): void {
    const { scan, fingers } = this;
    const { touch, tip, placeless } = entry;
    const isFirst = scan.owed-- === scan.count;
    if (isBlank(entry) && !isFirst) {
      scan.overcounts = true;
      if (scan.found.has(0) || !fingers.has(0)) this.blanksAreUnused = true;
      if (!this.blanksAreUnused) fingers.liftInDoubt(0);
    } else if (scan.found.has(touch.id)) {
      scan.overcounts = true;
    } else if (tip) {
      scan.found.add(touch.id);
      fingers.press(touch);
    } else if (!this.readLiftInPlace(entry)) {
      if (placeless && touch.id !== 0 && fingers.has(touch.id)) fingers.trustTipSwitch();
      fingers.lift(touch.id);
    }
  }

  /** Lifts a finger whose tip switch is off at its last place, and returns whether there was one. */
  private readLiftInPlace({ touch, tip, placeless }: Entry): boolean {
    if (tip || placeless || !this.fingers.isAt(touch)) return false;
    this.blanksAreUnused = true;
    this.fingers.trustTipSwitch();
    this.fingers.lift(touch.id);
    return true;
  }

  /** Reads a late part of a scan that the count did not cover, or word that nothing touches. */
  private readUncounted(entries: Entry[]): Outcome {
    const lifts = entries.filter((entry) => this.readLiftInPlace(entry));
    // A tip switch alone is no finger: some frames leave it on in their unused slots.
    if (entries.some(({ tip, placeless }) => tip && !placeless)) return 'partial';
    if (lifts.length === 0) this.fingers.liftAll(entries.every(isBlank) ? 'sure' : 'in doubt');
    return 'complete';
  }

  /** Some frames put the count in every report of a scan. The touches tell that from a new scan. */
  private repeatsCount(count: number, entries: Entry[]): boolean {
    const { owed, found } = this.scan;
    if (owed === 0 || count !== this.scan.count) return false;
    return entries.every(({ tip, touch, placeless }, i) =>
      i < owed ? !found.has(touch.id) || (placeless && !tip) : !tip,
    );
  }
}

/** A frame can be larger than the table. This far beyond the edge still counts as on it. */
const MARGIN = 0.02;

const isOnTable = (share: number) => Math.abs(share - 0.5) <= 0.5 + MARGIN;

export function touchContacts(touches: Touch[], corners: Corners, table: TableSize): Contact[] {
  return touches.flatMap((touch) => {
    const { x, y, areaScale } = frameToTable(corners, [touch.x, touch.y]);
    if (!isOnTable(x) || !isOnTable(y)) return [];
    const area = coveredArea(ellipseCover(touch.width, touch.height) * areaScale, table);
    return [{ id: touch.id, x, y, area, time: touch.time, resumed: touch.resumed }];
  });
}
