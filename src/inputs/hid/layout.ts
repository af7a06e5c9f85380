// Finds the touches in a device's reports, from its own descriptor (HID Usage Tables, digitizers).

import { InputError } from '../../formats/errors';
import { fieldsOf, reportBytes, writeField, type Field } from './fields';
import type { HidCollection, HidDevice, HidReport } from './webhid';

export const TOUCH_SCREEN = { usagePage: 0x0d, usage: 0x04 };

const CONTACT_COUNT = 0x0d0054;

/** The Confidence usage is ignored on purpose: frames use it to reject palms, which we need to damp. */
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

const DEVICE_MODE = 0x0d0052;
const MULTI_INPUT = 2;
/** Some frames made for Windows 8 wait until this has been read. */
const CERTIFICATE = 0xff0000c5;

/** Many frames act as a mouse until the computer shows that it understands touches. */
export async function enterMultiTouch(device: HidDevice): Promise<void> {
  for (const report of device.collections.flatMap(({ featureReports }) => featureReports)) {
    const fields = fieldsOf(report);
    if (fields.some(({ usage }) => usage === CERTIFICATE)) {
      // Others declare it and never answer, and work all the same.
      await device.receiveFeatureReport(report.reportId).catch(() => undefined);
    }
    const mode = fields.find(({ usage }) => usage === DEVICE_MODE);
    if (!mode) continue;
    const bytes = new Uint8Array(reportBytes(report));
    writeField(bytes, mode, MULTI_INPUT);
    await device.sendFeatureReport(report.reportId, bytes);
  }
}
