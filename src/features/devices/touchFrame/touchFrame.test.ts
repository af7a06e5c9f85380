import { expect, onTestFinished, test, vi } from 'vitest';
import { watchedCore } from '../../../testing/devices';
import { collectionsOf, FRAME_DESCRIPTOR, frameReport, fromHex } from '../../../testing/hid';
import { createTouchFrame } from './touchFrame';

async function table() {
  const watched = watchedCore();
  const collections = collectionsOf(fromHex(FRAME_DESCRIPTOR));
  const device = { collections, opened: true, sendFeatureReport: vi.fn(), close: vi.fn() };
  const hid = Object.assign(new EventTarget(), { getDevices: async () => [device] });
  vi.stubGlobal('navigator', { hid });
  onTestFinished(createTouchFrame(watched.core).start());
  await vi.advanceTimersByTimeAsync(0);
  const send = (x, tip = 1) =>
    device.oninputreport({ reportId: 1, data: frameReport([{ x, y: 0.5, tip }]) });
  return { ...watched, send };
}

test('a finger that rests beyond the time-out comes back without a strike', async () => {
  const { send, wait, strikes, down } = await table();
  send(0.3);
  wait(3);
  expect(down()).toEqual([]);
  send(0.31);
  expect([strikes, down()]).toEqual([[0.3], [0.31]]);
  send(0.31, 0);
  send(0.31);
  expect(strikes).toEqual([0.3, 0.31]);
});

test('a finger that trembles on and off the table’s edge strikes once', async () => {
  const { core, send, strikes, down } = await table();
  const rightHalf = [
    [0.5, 0],
    [1, 0],
    [1, 1],
    [0.5, 1],
  ];
  core.rig.edit((rig) => (rig.touchFrame.corners = rightHalf));
  const counts = [0.5, 0.48, 0.5, 0.48, 0.5].map((x) => (send(x), down().length));
  expect([counts, strikes]).toEqual([[1, 0, 1, 0, 1], [0]]);
});
