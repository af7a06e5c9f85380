// Keeps one touch frame open. The browser remembers the user's choice, so a reload needs no prompt.

import { createStore } from 'zustand';
import { onEvent, stateOf, stopAll, type Core, type Stop } from '../../../core';
import { errorMessage } from '../../../formats/errors';
import { touchContacts, TouchDecoder, type Touch } from '../../../inputs/hid/decoder';
import {
  enterMultiTouch,
  isTouchScreen,
  TOUCH_SCREEN,
  touchLayout,
} from '../../../inputs/hid/layout';
import type { Hid, HidDevice } from '../../../inputs/hid/webhid';
import { WHOLE_FRAME } from '../../../rig/touchFrame';
import { createAlignment } from './alignment';

export const webHid = (): Hid | undefined => (navigator as { hid?: Hid }).hid;

export const TOUCH_FRAME = 'touchFrame';

const nameOf = (device: HidDevice) => device.productName || 'The touch frame';
const hex = (id: number) => id.toString(16).padStart(4, '0');

function describe(touches: Touch[]): string {
  const newest = touches.at(-1);
  if (!newest) return 'no touch';
  return `${touches.length} down, newest at ${newest.x.toFixed(3)} ${newest.y.toFixed(3)}`;
}

const openFailure = (device: HidDevice, error: unknown) =>
  `${nameOf(device)} could not be opened: ${errorMessage(error)} On Linux, copy ` +
  `udev/70-altar-table.rules to /etc/udev/rules.d, with the ids ${hex(device.vendorId)} and ` +
  `${hex(device.productId)} in it, and replug the frame. Windows keeps touch screens for itself: ` +
  'there, touch the table on this page.';

export function createTouchFrame(core: Core) {
  const alignment = stateOf(core, createAlignment);

  const store = createStore<{ device?: HidDevice }>(() => ({}));

  let expiry: ReturnType<typeof setTimeout> | undefined;
  let lastJob = Promise.resolve();

  /** Opening takes time, and a replug or a click must not overtake it. */
  function inTurn(job: () => unknown): Promise<void> {
    const fail = (error: unknown) =>
      core.devices.reportState(TOUCH_FRAME, 'failed', errorMessage(error));
    return (lastJob = lastJob.then(async () => void (await job())).catch(fail));
  }

  function publish(decoder: TouchDecoder): void {
    const { corners = WHOLE_FRAME, timeout } = core.rig.current().touchFrame;
    const cutOff = performance.now() - 1000 * timeout;
    const expired = decoder.expire(cutOff);
    if (expired > 0)
      core.devices.reportFault(TOUCH_FRAME, 'A touch went quiet and was lifted.', expired);
    const { touches } = decoder;
    core.contacts.set(
      TOUCH_FRAME,
      alignment.alignWith(touches) ? [] : touchContacts(touches, corners),
    );

    clearTimeout(expiry);
    if (touches.length === 0) return;
    const oldest = touches.reduce((least, { time }) => Math.min(least, time), Infinity);
    expiry = setTimeout(publish, oldest - cutOff + 1, decoder);
  }

  function listen(device: HidDevice, decoder: TouchDecoder): void {
    device.oninputreport = ({ reportId, data }) => {
      // The time of arrival, not the event's: after the page has stalled, held touches are not stale.
      const outcome = decoder.read(reportId, data, performance.now());
      if (outcome === 'short') {
        core.devices.reportFault(
          TOUCH_FRAME,
          `Report ${reportId} is too short, at ${data.byteLength} bytes.`,
        );
      } else if (outcome === 'other') {
        core.devices.reportMessage(TOUCH_FRAME, `report ${reportId}, which holds no touches`);
      } else {
        publish(decoder);
        core.devices.reportMessage(TOUCH_FRAME, describe(decoder.touches));
      }
    };
  }

  function release(): HidDevice | undefined {
    const { device } = store.getState();
    if (device) device.oninputreport = null;
    clearTimeout(expiry);
    alignment.endAlignment();
    core.contacts.release(TOUCH_FRAME);
    store.setState({ device: undefined });
    return device;
  }

  async function open(device: HidDevice): Promise<void> {
    let decoder: TouchDecoder;
    try {
      decoder = new TouchDecoder(touchLayout(device.collections));
    } catch (error) {
      const refusal = `${nameOf(device)} cannot be used. ${errorMessage(error)}`;
      return core.devices.reportState(TOUCH_FRAME, 'failed', refusal);
    }
    try {
      if (!device.opened) await device.open();
    } catch (error) {
      return core.devices.reportState(TOUCH_FRAME, 'failed', openFailure(device, error));
    }
    listen(device, decoder);
    store.setState({ device });
    core.devices.reportState(TOUCH_FRAME, 'connected', nameOf(device));
    // Not awaited: a frame that never answers must not hold up the next job.
    enterMultiTouch(device).catch((error) =>
      core.devices.reportFault(
        TOUCH_FRAME,
        `It did not switch to multi-touch: ${errorMessage(error)}`,
      ),
    );
  }

  /** One plug can bring several devices, of which one has the touches. */
  async function openFirst(devices: HidDevice[]): Promise<void> {
    for (const device of devices.filter(({ collections }) => collections.some(isTouchScreen))) {
      if (!store.getState().device) await open(device);
    }
  }

  /** Shows the browser's list of frames. Call it from a click. */
  function chooseTouchFrame(): Promise<void> {
    return inTurn(async () => {
      await openFirst((await webHid()?.requestDevice({ filters: [TOUCH_SCREEN] })) ?? []);
    });
  }

  /** Gives the permission back, so that the frame stays off after a reload. */
  function forgetTouchFrame(): Promise<void> {
    return inTurn(async () => {
      const device = release();
      core.devices.reportState(TOUCH_FRAME, 'off');
      await device?.close();
      await device?.forget();
    });
  }

  function onUnplugged(device: HidDevice): void {
    if (device !== store.getState().device) return;
    release();
    core.devices.reportState(TOUCH_FRAME, 'lost', `${nameOf(device)} was unplugged.`);
  }

  function start(): Stop {
    const hid = webHid();
    const on = (type: string, job: (device: HidDevice) => unknown) =>
      onEvent(hid, type, ({ device }: Event & { device: HidDevice }) => inTurn(() => job(device)));
    if (hid) void inTurn(async () => openFirst(await hid.getDevices()));
    else core.devices.reportState(TOUCH_FRAME, 'off', 'This browser has no WebHID. Chromium has.');
    return stopAll(
      on('connect', (device) => openFirst([device])),
      on('disconnect', onUnplugged),
      () => void inTurn(() => release()?.close()),
    );
  }

  return { ...store, chooseTouchFrame, forgetTouchFrame, start };
}
