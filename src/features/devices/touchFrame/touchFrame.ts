// Keeps one touch frame open. While the browser remembers the user's choice, a reload needs no prompt.

import { onEvent, stateOf, stopAll, storeOf, type Core, type Stop } from '../../../core';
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
import {
  lastFrame,
  nameOf,
  NONE_CHOSEN,
  noteLastFrame,
  openFailure,
  type FrameIdentity,
} from './permission';

export const webHid = (): Hid | undefined => (navigator as { hid?: Hid }).hid;

export const TOUCH_FRAME = 'touchFrame';

const hasTouches = ({ collections }: HidDevice) => collections.some(isTouchScreen);

function describe(touches: Touch[]): string {
  const newest = touches.at(-1);
  if (!newest) return 'no touch';
  return `${touches.length} down, newest at ${newest.x.toFixed(3)} ${newest.y.toFixed(3)}`;
}

interface FrameState {
  device?: HidDevice;
  /** The frame that was last open, even in an earlier visit, unless the user has disconnected it. */
  known?: FrameIdentity;
}

export function createTouchFrame(core: Core) {
  const { reportState, reportMessage, reportFault } = core.devices;
  const alignment = stateOf(core, createAlignment);
  const store = storeOf<FrameState>({});
  let expiry: ReturnType<typeof setTimeout> | undefined;
  /** The ids of the touches that were last published, on the table or beside it. */
  let landed = new Set<number>();
  let lastJob: Promise<unknown> = Promise.resolve();
  const fail = (why: string) => reportState(TOUCH_FRAME, 'failed', why);

  /** Runs jobs one after another: opening takes time, and a replug or a click must not overtake it. */
  function inTurn(job: () => unknown): Promise<unknown> {
    return (lastJob = lastJob.then(job).catch((error) => fail(errorMessage(error))));
  }

  function publish(decoder: TouchDecoder): void {
    const { corners = WHOLE_FRAME, timeout } = core.rig.current().touchFrame;
    const cutOff = performance.now() - 1000 * timeout;
    const expired = decoder.expire(cutOff);
    if (expired > 0) reportFault(TOUCH_FRAME, 'A touch went quiet and was lifted.', expired);
    const { touches } = decoder;
    // A finger that rests at the table's edge slips on and off it, and only its landing may strike.
    const marked = touches.map((touch) =>
      landed.has(touch.id) ? { ...touch, resumed: true } : touch,
    );
    landed = new Set(touches.map(({ id }) => id));
    const contacts = touchContacts(marked, corners, core.rig.current().size);
    core.contacts.set(TOUCH_FRAME, alignment.take(touches) ? [] : contacts);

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
        reportFault(TOUCH_FRAME, `Report ${reportId} is too short, at ${data.byteLength} bytes.`);
      } else if (outcome === 'other') {
        reportMessage(TOUCH_FRAME, `report ${reportId}, which holds no touches`);
      } else {
        publish(decoder);
        reportMessage(TOUCH_FRAME, describe(decoder.touches));
      }
    };
  }

  function release(): HidDevice | undefined {
    const { device } = store.getState();
    if (device) device.oninputreport = null;
    clearTimeout(expiry);
    landed.clear();
    alignment.end();
    core.contacts.release(TOUCH_FRAME);
    store.setState({ device: undefined });
    return device;
  }

  function setKnown(known: FrameIdentity | undefined): void {
    store.setState({ known });
    noteLastFrame(known);
  }

  async function open(device: HidDevice): Promise<void> {
    let decoder: TouchDecoder;
    try {
      decoder = new TouchDecoder(touchLayout(device.collections));
    } catch (error) {
      return fail(`${nameOf(device)} cannot be used. ${errorMessage(error)}`);
    }
    try {
      if (!device.opened) await device.open();
    } catch (error) {
      return fail(openFailure(device, error));
    }
    listen(device, decoder);
    store.setState({ device });
    const { productName, vendorId, productId } = device;
    setKnown({ productName, vendorId, productId });
    reportState(TOUCH_FRAME, 'connected', nameOf(device));
    // Not awaited: a frame that never answers must not hold up the next job.
    enterMultiTouch(device).catch((error) =>
      reportFault(TOUCH_FRAME, `It did not switch to multi-touch: ${errorMessage(error)}`),
    );
  }

  /** One plug can bring several devices, of which one has the touches. */
  async function openFirst(devices: HidDevice[]): Promise<void> {
    for (const device of devices.filter(hasTouches)) {
      if (!store.getState().device) await open(device);
    }
  }

  async function reopen(hid: Hid): Promise<void> {
    const known = lastFrame();
    store.setState({ known });
    const devices = await hid.getDevices();
    if (known && !devices.some(hasTouches)) {
      const why = `${nameOf(known)} is unplugged, or the browser has forgotten its permission.`;
      reportState(TOUCH_FRAME, 'lost', why);
    }
    await openFirst(devices);
  }

  async function choose(): Promise<void> {
    const devices = (await webHid()?.requestDevice({ filters: [TOUCH_SCREEN] })) ?? [];
    if (devices.length === 0 && !store.getState().device)
      reportState(TOUCH_FRAME, 'off', NONE_CHOSEN);
    await openFirst(devices);
  }

  async function forget(): Promise<void> {
    setKnown(undefined);
    await (await switchOff())?.forget();
  }

  async function switchOff(): Promise<HidDevice | undefined> {
    const device = release();
    reportState(TOUCH_FRAME, 'off');
    await device?.close();
    return device;
  }

  function onUnplugged(device: HidDevice): void {
    if (device !== store.getState().device) return;
    release();
    reportState(TOUCH_FRAME, 'lost', `${nameOf(device)} was unplugged.`);
  }

  return {
    ...store,
    /** Shows the browser's list of frames. Call it from a click. */
    choose: () => inTurn(choose),
    /** Gives the permission back, so that the frame stays off after a reload. */
    forget: () => inTurn(forget),
    start(): Stop {
      const hid = webHid();
      const on = (type: string, job: (device: HidDevice) => unknown) =>
        onEvent(hid, type, ({ device }: Event & { device: HidDevice }) =>
          inTurn(() => job(device)),
        );
      if (hid) void inTurn(() => reopen(hid));
      else reportState(TOUCH_FRAME, 'off', 'This browser has no WebHID. Chromium has.');
      return stopAll(
        on('connect', (device) => openFirst([device])),
        on('disconnect', onUnplugged),
        () => void inTurn(switchOff),
      );
    },
  };
}
