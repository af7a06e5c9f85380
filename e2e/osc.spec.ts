// Real UDP packets to the real bridge, on ports that the tests open.

import { setTimeout as sleep } from 'node:timers/promises';
import { valueAt } from '../src/formats/parameter';
import { BODY_PARAMETERS, defaultBody } from '../src/scene/body/schema';
import { TARGETS } from '../src/scene/data/mappingSchema';
import { DEFAULT_PLATE, NEW_PLATE } from '../src/scene/scene';
import { bundle, message, openPeer, penPose, typed } from '../src/testing/osc';
import { solvedModes } from '../src/testing/plates';
import { expect, serve, test as base } from './fixtures';
import * as sound from './sound';

const panel = (page, name = 'OSC and TUIO') => page.getByRole('group', { name, exact: true });
const marks = (page) => page.locator('.contact-mark');

const test = base.extend({
  peer: async ({ page, server }, use) => {
    const peer = await openPeer(server.oscPort);
    await page.goto('/#devices');
    await expect(panel(page)).toContainText(`UDP port ${server.oscPort} of 127.0.0.1`);
    await use(peer);
    peer.close();
  },
});

const tuio = (profile, frame, ...sets) =>
  bundle([
    message(`/tuio/${profile}`, 'alive', ...sets.map(([id]) => id)),
    ...sets.map((set) => message(`/tuio/${profile}`, 'set', ...set)),
    message(`/tuio/${profile}`, 'fseq', frame),
  ]);

/** The destination is set before anything is played, so nothing goes to the default one. */
async function sendTo(page, peer) {
  await panel(page).getByRole('textbox', { name: /^Port/ }).fill(String(peer.port));
  await page.keyboard.press('Enter');
  await panel(page).getByLabel('Send contacts and strikes').check();
}

test('parameters are set and queried, and faults are shown', async ({ page, peer }) => {
  const numeric = [...TARGETS].map(([path, parameter]) => [
    `/altar/${path}`,
    Number(valueAt(parameter, 0.4).toPrecision(3)),
  ]);
  const setAndAsk = async (setting) => {
    const tags = setting.slice(1).map((value) => (typeof value === 'string' ? 's' : 'f'));
    peer.sendPacket(typed(setting[0], tags.join(''), setting.slice(1)));
    expect(await peer.ask(setting[0])).toEqual(setting);
  };
  // A body's numbers exist only on a layer with that kind of body.
  for (const [kind, parameters] of Object.entries(BODY_PARAMETERS)) {
    const scene = {
      version: 1,
      name: kind,
      zones: [{ id: 'plate', layers: [{ body: defaultBody(kind) }] }],
    };
    await sound.dropFile(page, 'body.json', Buffer.from(JSON.stringify(scene)));
    await expect(page.locator('.scene-name')).toContainText(kind);
    for (const key of Object.keys(parameters)) {
      await setAndAsk(numeric.find(([address]) => address === `/altar/layer/body/${key}`));
    }
  }
  await sound.dropFile(page, 'plate.json', Buffer.from(JSON.stringify(DEFAULT_PLATE)));
  await expect(page.locator('.scene-name')).toContainText('Plate');
  for (const setting of [
    ...numeric.filter(([address]) => !address.includes('/body/')),
    ['/altar/plate/thickness', 0.005],
    ['/altar/plate/material', 'glass'],
    ['/altar/plate/edges/left', 'clamped'],
    ['/altar/zones/plate/layers/0/level', -6],
    ['/altar/levelMatching', 0],
    ['/altar/rig/masterLevel', -12],
    ['/altar/contact', 0.25, 0.75],
  ]) {
    await setAndAsk(setting);
  }
  peer.sendPacket(Buffer.from('no OSC'));
  peer.send('/altar/plate/thickness', NaN);
  await expect(panel(page)).toContainText(/2 refused.*NaN/);
  peer.send('/altar/plate/<b>', 1);
  peer.send('/altar/plate/material', 'cheese');
  peer.send('/altar/plate/thickness', 5);
  await expect(panel(page)).toContainText(/5 refused.*thickness 5.*must be from/);
  const path = '/altar/zones/0/layers/0/models/0/thickness';
  expect(await peer.ask(path)).toEqual([path, 0.005]);
});

test('a strike sounds its plate through 4,000 messages, and all arrive', async ({ page, peer }) => {
  const plate = { ...NEW_PLATE, thickness: 0.005 };
  await page.getByRole('heading', { level: 1 }).click();
  const wav = await sound.record(page, 2, async () => {
    const setUp = [message('/altar/plate/thickness', 0.005), message('/altar/strike', 0.3, 0.2)];
    peer.sendPacket(bundle(setUp, Date.now()));
    const start = performance.now();
    for (let n = 1; n <= 2000; n++) {
      peer.send('/altar/contact', n / 2000, 0.5);
      peer.send('/altar/mallet/hardness', n / 2000);
      while (performance.now() < start + n) await sleep(1);
    }
  });
  await expect(panel(page)).toContainText('4002 received');
  await expect(panel(page)).not.toContainText('refused');
  expect(await peer.ask('/altar/contact')).toEqual(['/altar/contact', 1, 0.5]);
  const frequencies = solvedModes(plate).modes.map(({ frequency }) => frequency);
  const peaks = sound.spectralPeaks(wav).slice(0, 3);
  expect(peaks).toHaveLength(3);
  for (const found of peaks) expect(sound.centsToNearest(found, frequencies)).toBeLessThan(10);
});

test('/mt and TUIO touch, are sent on, and lift', async ({ page, peer }) => {
  await sendTo(page, peer);
  peer.send('/mt', 0, 9, 0.25, 0.5, -1, -1, -1);
  peer.sendPacket(tuio('2Dcur', 1, [1, 0.5, 0.25, 0, 0, 0]));
  peer.sendPacket(tuio('2Dblb', 2, [2, 0.75, 0.5, 0, 0.2, 0.2, 0.04, 0, 0, 0, 0, 0]));
  await expect(marks(page)).toHaveCount(3);
  await expect(page.getByTestId('resting')).toContainText('3 touching · 101 cm²');
  peer.sendPacket(bundle([tuio('2Dcur', 3), tuio('2Dblb', 3)]));
  await expect(marks(page)).toHaveCount(1);
  peer.send('/mt', 0, -1, -1, -1, -1, -1, -1);
  await expect(marks(page)).toHaveCount(0);
  await expect
    .poll(() => peer.received)
    .toEqual(
      expect.arrayContaining([
        ['/altar/touch', 1, 0.25, 0.5, 8e-5],
        ['/altar/strike', 0.5, 0.75, 1],
        ['/altar/contact', 0.75, 0.5],
        ['/altar/lift', 1],
      ]),
    );
});

test('two nameless trackers strike once each, and lift when they have died', async ({
  page,
  peer,
  server,
}) => {
  await page.clock.install();
  await sendTo(page, peer);
  const second = await openPeer(server.oscPort);
  for (let frame = 1; frame <= 30; frame++) {
    peer.sendPacket(tuio('2Dcur', frame, [1, 0.25, 0.5, 0, 0, 0]));
    second.sendPacket(tuio('2Dcur', frame, [1, 0.75, 0.5, 0, 0, 0]));
  }
  await expect(panel(page)).toContainText('180 received');
  second.close();
  await page.clock.fastForward(10_000);
  await expect(marks(page)).toHaveCount(2);
  await page.clock.fastForward(30_000);
  await expect(marks(page)).toHaveCount(0);
  peer.sendPacket(tuio('2Dcur', 31, [1, 0.26, 0.5, 0, 0, 0]));
  await expect.poll(() => peer.received).toContainEqual(['/altar/contact', 0.26, 0.5]);
  expect(peer.received.filter(([address]) => address === '/altar/strike')).toEqual([
    ['/altar/strike', 0.25, 0.5, 1],
    ['/altar/strike', 0.75, 0.5, 1],
  ]);
});

test('a clock that is ahead and TUIO 2 each get a hint', async ({ page, peer }) => {
  peer.sendPacket(bundle([message('/altar/contact', 0.5, 0.5)], Date.now() + 5000));
  peer.sendPacket(bundle([message('/tuio2/frm', 1), message('/tuio2/alv')]));
  await expect(panel(page)).toContainText(/\d s ahead.*clock is ahead/);
  await expect(panel(page)).toContainText(/TUIO 2.*Switch it to TUIO 1\.1/);
  await expect(panel(page)).not.toContainText('refused');
  await sound.button(page, 'Dismiss').click();
  await expect(panel(page)).not.toContainText('TUIO 2');
});

test('the guide finds the tip and the corners, and the pen then plays', async ({ page, peer }) => {
  const pen = panel(page, 'Tracked pen');
  await pen.getByText('Tracker settings').click();
  await pen.getByRole('textbox', { name: 'Address' }).fill('/mocap');
  await page.keyboard.press('Enter');

  let shift = 0;
  let pose;
  function stream() {
    peer.send('/mocap/2/transformation', shift, 0.7, 0, 0, 0, 0, 1);
    peer.send('/mocap', 1, 'Pen', ...pose.position, ...pose.orientation);
  }
  async function hold(x, y, height = 0, lean = 0.3, heading = 1) {
    pose = penPose([shift + 0.6 * x, 0.7 + height, -0.4 * y], [0, -0.12, 0.05], lean, heading);
    stream();
    return peer.ask('/altar/contact');
  }
  await hold(0.5, 0.5);
  const tracker = setInterval(stream, 50);
  try {
    await sound.button(page, 'Find the tip').click();
    for (let i = 0; i < 20; i++) await hold(0.5, 0.5, 0, 0.5, 0.3 * i);
    await sound.button(page, 'Finish').click();
    await expect(pen).toContainText('The tip is 130 mm');
    await sound.button(page, 'Find the corners').click();
    for (const [x, y] of [
      [0, 0],
      [1, 0],
      [1, 1],
      [0, 1],
    ]) {
      await hold(x, y);
      await sound.button(page, 'Take this corner').click();
    }
    await expect(pen).toContainText('600 × 400 mm');

    shift = 0.5;
    await hold(0.2, 0.6, 0.02);
    await expect(pen).toContainText('Tip at 0.20, 0.60 · 20 mm above');
    await expect(marks(page)).toHaveCount(0);
    const [, x, y] = await hold(0.3, 0.8, 0, 0.6, 4);
    expect([x, y]).toEqual([expect.closeTo(0.3, 4), expect.closeTo(0.8, 4)]);
    await expect(marks(page)).toHaveCount(1);
  } finally {
    clearInterval(tracker);
  }
  await expect(pen).toContainText('Lost');
  await expect(marks(page)).toHaveCount(0);
});

test('a lost bridge releases its contacts, and is found again', async ({ page }) => {
  let server = await serve();
  const peers = [await openPeer(server.oscPort)];
  try {
    await page.goto(`${server.url}/#devices`);
    await expect(panel(page)).toContainText('Connected');
    peers[0].send('/mt', 0, 1, 0.5, 0.5, 0, 0.1, 0.1);
    await expect(marks(page)).toHaveCount(1);
    await server.stop();
    await expect(panel(page)).toContainText('Lost');
    expect(await marks(page).count()).toBe(0);

    server = await serve('--port', new URL(server.url).port);
    peers.push(await openPeer(server.oscPort));
    await expect(panel(page)).toContainText('Connected');
    expect(await peers[1].ask('/altar/contact')).toEqual(['/altar/contact', 0.5, 0.5]);
  } finally {
    peers.forEach((peer) => peer.close());
    await server.stop();
  }
});
