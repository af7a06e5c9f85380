// What to tell the user about the browser's permission to open a frame.
//
// Chromium keeps that permission only for a device with a product name and a serial number. A page
// sees the name but not the number, so it also notes which frame it had, to notice when that is gone.

import * as z from 'zod';
import { errorMessage } from '../../../formats/errors';
import { readLocal, tryWriteLocal } from '../../../runtime/localStore';

const frameSchema = z.object({ productName: z.string(), vendorId: z.int(), productId: z.int() });
export type FrameIdentity = z.output<typeof frameSchema>;

const STORAGE_KEY = 'altar-touch-frame';

export function lastFrame(): FrameIdentity | undefined {
  try {
    return frameSchema.parse(JSON.parse(readLocal(STORAGE_KEY) ?? ''));
  } catch {
    return undefined;
  }
}

export const noteLastFrame = (frame: FrameIdentity | undefined): void =>
  tryWriteLocal(STORAGE_KEY, frame && JSON.stringify(frame));

export const nameOf = ({ productName }: FrameIdentity) => productName || 'The touch frame';

const hex = (id: number) => id.toString(16).padStart(4, '0');

const SNAP =
  'The snap of Chromium, which Ubuntu installs, cannot open any frame: use Chrome or a Chromium ' +
  'that is no snap.';
const WINDOWS = 'Windows keeps touch screens for itself: there, touch the table on this page.';

export const NONE_CHOSEN = `No frame was chosen. If yours was not listed, check its cable. ${SNAP} ${WINDOWS}`;

export const openFailure = (frame: FrameIdentity, error: unknown) =>
  `${nameOf(frame)} could not be opened: ${errorMessage(error)} On Linux, copy ` +
  `udev/70-altar-table.rules to /etc/udev/rules.d, with the ids ${hex(frame.vendorId)} and ` +
  `${hex(frame.productId)} in it, and replug the frame. ${SNAP} ${WINDOWS}`;

/** The browser policy that lets this origin open this frame without asking. */
export const policyFor = ({ vendorId, productId }: FrameIdentity, origin: string): string =>
  JSON.stringify({
    WebHidAllowDevicesForUrls: [
      { devices: [{ vendor_id: vendorId, product_id: productId }], urls: [origin] },
    ],
  });
