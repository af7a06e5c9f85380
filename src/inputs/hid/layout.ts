// Finds the touches in a device's reports, from its own descriptor (HID Usage Tables, digitizers).

import { InputError } from '../../formats/errors';
import { fieldsOf, type Field } from './fields';
import type { HidCollection, HidReport } from './webhid';

export const TOUCH_SCREEN = { usagePage: 0x0d, usage: 0x04 };

const CONTACT_COUNT = 0x0d0054;

/** Confidence is left out on purpose: a frame doubts a palm, and the table wants it. */
const ROLES = new Map<number, keyof Slot>([
  [0x010030, 'x'],
  [0x010031, 'y'],
  [0x0d0042, 'tip'],
  [0x0d0048, 'width'],
  [0x0d0049, 'height'],
  [0x0d0051, 'id'],
]);

/** The place of one touch in a report. */
export interface Slot {
  x: Field;
  y: Field;
  tip: Field;
  id?: Field;
  width?: Field;
  height?: Field;
}

export interface TouchReport {
  slots: Slot[];
  count?: Field;
  /** The length that holds all of these fields. */
  bytes: number;
}

/** By report id. */
export type TouchLayout = Map<number, TouchReport>;

/** Devices nest their fingers in many ways, but all repeat one pattern: so we split where it restarts. */
function slotsOf(fields: Field[]): Partial<Slot>[] {
  const slots: Partial<Slot>[] = [];
  let leading: keyof Slot | undefined;
  for (const field of fields) {
    const role = ROLES.get(field.usage);
    if (!role) continue;
    leading ??= role;
    const last = slots.at(-1);
    if (!last || (role === leading && last.x && last.y)) slots.push({ [role]: field });
    else last[role] ??= field;
  }
  return slots;
}

/** The report's layout, or why it holds no touches. */
function touchReport(report: HidReport): TouchReport | string {
  const fields = fieldsOf(report);
  const placed = slotsOf(fields).filter(({ x, y }) => x && y);
  if (placed.length === 0) return 'It reports no X and Y position.';
  const slots = placed.filter((slot): slot is Slot => slot.tip !== undefined);
  if (slots.length === 0) return 'It has no tip switch, which tells when a finger is down.';
  const axes = slots.flatMap(({ x, y }) => [x, y]);
  if (axes.some(({ absolute }) => !absolute)) return 'It reports movements, not positions.';
  if (axes.some(({ min, max }) => max <= min)) return 'It declares no range for its positions.';

  const count = fields.find(({ usage }) => usage === CONTACT_COUNT);
  const used: Field[] = [
    ...slots.flatMap((slot) => Object.values(slot)),
    ...(count ? [count] : []),
  ];
  const bits = used.reduce((end, { offset, size }) => Math.max(end, offset + size), 0);
  return { slots, count, bytes: Math.ceil(bits / 8) };
}

export const isTouchScreen = ({ usagePage, usage }: HidCollection): boolean =>
  usagePage === TOUCH_SCREEN.usagePage && usage === TOUCH_SCREEN.usage;

/** Throws an `InputError` with the reason if the device gives no touches. */
export function touchLayout(collections: HidCollection[]): TouchLayout {
  const screens = collections.filter(isTouchScreen);
  if (screens.length === 0) throw new InputError('It does not describe itself as a touch screen.');
  const layout: TouchLayout = new Map();
  let reason = 'It has no input reports.';
  for (const report of screens.flatMap(({ inputReports }) => inputReports)) {
    const found = touchReport(report);
    if (typeof found === 'string') reason = found;
    else layout.set(report.reportId, found);
  }
  if (layout.size === 0) throw new InputError(reason);
  return layout;
}
