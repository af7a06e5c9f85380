// The page as the control of `altar --jack`, with a second client in the sound card's place.

import { mkdirSync, writeFileSync } from 'node:fs';
import { findChromium } from '../scripts/chromium.js';
import { writeWav } from '../src/formats/wav';
import { unpack } from '../src/host/jack/protocol';
import { fingerprint } from '../src/rig/adapted';
import { presetRig } from '../src/rig/rig';
import { db, peak, rms, sine, tone } from '../src/testing/signals';
import { tapOf } from '../src/testing/taps';
import { connectToKiosk } from './exhibit/devTools';
import { waitFor } from './exhibit/processes';
import { skipCharts, stored } from './faults';
import { expect, test } from './jack/fixtures';
import { answerToClick, ONE_MODE, probedRig } from './jack/listening';
import { wiredTo } from './jack/programs';
import * as loop from './loopView';
import { button, centsToNearest, dropFile, level, record, spectralPeaks, typeValue } from './sound';

const SOON = { timeout: 30_000 };
const RINGING = { ...ONE_MODE, viscousDamping: 2 };
const wav = (samples, sampleRate = 48_000) => writeWav({ sampleRate, channels: [samples] });
const hostButton = (page) => page.getByTitle('Where the sound is made');

async function open(page, url, view = '') {
  await page.goto(`${url}/#${view}`);
  await expect(hostButton(page)).toHaveText(/^JACK/, SOON);
}

async function withProbe(studio, page, { view = '', scene = ONE_MODE, ...options } = {}) {
  const { server, ...start } = await studio('jackd', { period: 512, ...options });
  const probe = await start.peer('probe');
  const altar = await start.altar({ scene, rig: probedRig() });
  await skipCharts(page.context());
  await open(page, altar.url, view);
  const hear = async (seconds = 0.3) => (await probe.exchange(48_000 * seconds))[0];
  return { server, probe, altar, hear };
}

const pitchOf = (samples) => spectralPeaks({ channels: [samples], sampleRate: 48_000 })[0];

test('the paper’s rig is calibrated and played at a round trip of 128 frames', async ({
  studio,
  page,
}) => {
  test.setTimeout(400_000);
  const { altar, peer } = await studio('jackd', { period: 64 });
  const rig = wiredTo('table', presetRig('paper', { inputGain: -40 }));
  // JACK adds one period to a loop between two clients.
  const table = await peer('table', { layout: rig, delay: 64 });
  const { url, enginePid } = await altar({ rig });
  await open(page, url, 'rig');

  await loop.calibrate(page, 150_000);
  await button(page, 'Ring out').click();
  await page.getByRole('button', { name: /^Set the input gain to/ }).click({ timeout: 200_000 });
  await expect(page.getByRole('banner')).toContainText(/Ready, \d+ dB margin/, SOON);
  // 128 frames are 2.67 ms. The converters ring for a frame or two before a sound arrives.
  await expect(hostButton(page)).toHaveText(/^JACK 2\.[67] ms$/);

  /** The glass plate answers a tap at once, and then rings down: the loop does not howl. */
  async function expectRing() {
    const outputs = await table.tap({ x: 0.3, y: 0.35 }, 3 * 48_000);
    const at = (from, to) => Math.max(...outputs.map((o) => rms(o.subarray(from, to))));
    expect(db(at(4800, 24_000))).toBeGreaterThan(-60);
    expect(db(at(120_000, 144_000) / at(4800, 24_000))).toBeLessThan(-10);
  }
  await loop.showLiveView(page);
  await expectRing();
  for (const stream of [0, 1, 2]) {
    expect(await loop.readPair(page, stream)).toMatchObject({ lock: 'Locked' });
    expect([2.6, 2.7]).toContain((await loop.expectCancellation(page, stream, 25)).roundTrip);
  }

  // The calibration is the page's, but outlasts both the page and the engine's process.
  await page.close();
  await table.exchange(96_000);
  await expectRing();
  process.kill(enginePid(), 'SIGKILL');
  await expect(expectRing).toPass({ timeout: 60_000 });
});

test('what adaptation has learned is stored, and the next page offers it to the engine', async ({
  studio,
  page,
}) => {
  test.setTimeout(150_000);
  const { altar, peer } = await studio('jackd', { period: 256 });
  const rig = wiredTo('table', presetRig('single', { inputGain: -40 }));
  const table = await peer('table', { layout: rig, delay: 64 });
  await skipCharts(page.context());
  await open(page, (await altar({ rig })).url, 'rig');
  await loop.calibrate(page, 60_000);
  await loop.showLiveView(page);
  await typeValue(page, 'Input gain', 20);
  await expect(async () => {
    await table.tap({ x: 0.3, y: 0.35 }, 48_000, { frequency: 1.005, damping: 1.2 });
    expect(await stored(page, 'adapted paths')).toBeDefined();
  }).toPass({ timeout: 60_000, intervals: [0] });

  const sent = [];
  page.on('websocket', (socket) => {
    if (socket.url().includes('/jack'))
      socket.on('framesent', ({ payload }) => sent.push(...unpack(payload)));
  });
  await page.reload();
  const { args } = await waitFor('the calibration', () =>
    sent.find(({ method }) => method === 'setCalibration'),
  );
  expect(args[1].from).toBe(fingerprint(args[0]));
  expect(args[1].paths).not.toEqual(args[0].paths);
});

test('on PipeWire, a table is measured and its feedback cancelled', async ({ studio, page }) => {
  test.setTimeout(200_000);
  const { altar, peer } = await studio('PipeWire', { period: 1024 });
  const rig = wiredTo('table', presetRig('single', { inputGain: -40 }));
  await peer('table', { layout: rig, delay: 64 });
  await open(page, (await altar({ rig })).url, 'rig');
  await loop.calibrate(page, 150_000);
  await loop.showLiveView(page);
  const { roundTrip } = await loop.expectCancellation(page, 0, 25);
  expect(roundTrip).toBeCloseTo((1024 + 64) / 48, 0);
});

test('strikes, sliders, meters, recording and a file work', async ({ studio, page }) => {
  const { hear } = await withProbe(studio, page, { scene: RINGING });
  // At the usual level, the meter passes −30 dB too briefly to be seen for sure.
  await typeValue(page, 'Master', 0);
  await button(page, 'Keep striking').click();
  await expect.poll(level(page), { intervals: [50] }).toBeGreaterThan(-30);
  const thin = pitchOf(await hear(1));
  await typeValue(page, 'Thickness', 8);
  await expect.poll(async () => pitchOf(await hear(1)) / thin).toBeCloseTo(2, 1);
  const recorded = await record(page, 1);
  expect(recorded.channels).toHaveLength(2);
  expect(centsToNearest(2 * thin, spectralPeaks(recorded))).toBeLessThan(10);
  await button(page, 'Keep striking').click();

  // A tone beside the mode comes through at its own pitch, only if the file is resampled and has no gaps.
  await dropFile(page, 'tone.wav', wav(sine(1500, 6, 0.5, 22_050), 22_050));
  await expect
    .poll(async () => {
      const heard = await hear(0.5);
      const [right, wrong] = [1500, 1500 + 48_000 / 512].map((f) => tone(heard, f).amplitude);
      return right > 1e-6 && right > 100 * wrong;
    })
    .toBe(true);
  // The file's gain must not meet the microphones, which are live again when it ends.
  await typeValue(page, 'Input gain', 30);
  await expect(button(page, 'Play the file')).toBeVisible(SOON);
  await expect.poll(async () => (await stored(page, 'rig')).inputGain).toBe(-6);
});

test('modes are shed under a low ceiling, and the spectrum shows the outputs', async ({
  studio,
  page,
}) => {
  await withProbe(studio, page, { scene: { ...RINGING, thickness: 0.0003, modeCount: 1024 } });
  await button(page, 'Keep striking').click();
  const gauge = page.getByRole('button', { name: /^Processor time/ });
  await gauge.click();
  await typeValue(page, 'Load ceiling', 0.5);
  await expect(gauge).toHaveAccessibleName(/\d+ quiet modes are left out/, SOON);
  await page.keyboard.press('Escape');

  await page.getByRole('tab', { name: 'Rig', exact: true }).click();
  await loop.showLiveView(page);
  /** The heights in a trace. A silent one is flat. */
  const heights = async (side) => {
    const points = await page.locator(`.loop-spectrum g.${side} polyline`).getAttribute('points');
    return new Set(points.split(' ').map((point) => point.split(',')[1])).size;
  };
  await page.getByRole('heading', { level: 1 }).click();
  await expect
    .poll(() => page.keyboard.press('Space').then(() => heights('output')))
    .toBeGreaterThan(10);
  expect(await heights('input')).toBe(1);
});

test('it rings on through a reload, and a page that goes takes its hands away', async ({
  studio,
  page,
}) => {
  const { hear, probe, altar } = await withProbe(studio, page, { scene: RINGING });
  const pid = altar.enginePid();
  await page.getByRole('heading', { level: 1 }).click();
  await page.keyboard.press('Space');
  await expect.poll(async () => peak(await hear(0.1))).toBeGreaterThan(0.01);
  const during = hear(2);
  await page.reload();
  const heard = await during;
  const levels = Array.from({ length: 40 }, (_, i) =>
    db(rms(heard.subarray(2400 * i, 2400 * (i + 1)))),
  );
  // It decays by 1 dB in each of these steps.
  levels.slice(1).forEach((now, i) => expect(Math.abs(now - levels[i])).toBeLessThan(2));

  await open(page, altar.url, 'devices');
  const { x, y, width, height } = await page
    .getByRole('group', { name: 'Table', exact: true })
    .boundingBox();
  const palm = { x: x + width / 2, y: y + 0.8 * height, radiusX: 189, radiusY: 189 };
  const client = await page.context().newCDPSession(page);
  await client.send('Input.dispatchTouchEvent', { type: 'touchStart', touchPoints: [palm] });
  const ringing = async () => {
    const [left] = await answerToClick(probe);
    return rms(left.subarray(9600)) / rms(left.subarray(0, 2400));
  };
  await expect.poll(ringing).toBeLessThan(0.01);
  await page.close();
  await expect.poll(ringing).toBeGreaterThan(0.3);
  expect(altar.enginePid()).toBe(pid);
});

test('a tap is learned from a JACK input, and auditioned on its outputs', async ({
  studio,
  page,
}) => {
  const { probe, hear } = await withProbe(studio, page, { view: 'learn' });
  await button(page, 'Record a tap').click();
  await expect(page.getByText('Tap the object now')).toBeVisible(SOON);
  const modes = [523, 1310].map((frequency) => ({ frequency, t60: 0.6, gain: 0.2, phase: 0 }));
  const tap = tapOf(modes, { at: [0.1], seconds: 3 });
  await probe.exchange(tap.length, [tap]);
  await expect(page.getByRole('checkbox', { name: '1310.0 Hz' })).toBeVisible(SOON);

  const heard = hear(3);
  await button(page, 'Play the resynthesis').click();
  const peaks = spectralPeaks({ channels: [await heard], sampleRate: 48_000 });
  for (const { frequency } of modes) expect(centsToNearest(frequency, peaks)).toBeLessThan(10);
});

test('a study plays, and the table returns to the user’s scene if the page goes', async ({
  studio,
  page,
}) => {
  const { probe, hear } = await withProbe(studio, page, { view: 'study' });
  const ownPitch = async () => pitchOf((await answerToClick(probe))[0]);
  await expect.poll(ownPitch).toBeGreaterThan(400);
  const own = await ownPitch();
  const levels = ['a', 'b'].map((name) => ({ name, answer: name }));
  const study = {
    version: 1,
    name: 'Thick',
    question: 'Which?',
    answers: ['a', 'b'],
    presentation: { kind: 'strike', x: 0.5, y: 0.5, plays: 20 },
    scene: { ...RINGING, thickness: 0.012 },
    factors: [{ name: 'any', levels }],
    repetitions: 2,
    practice: { trials: 1, feedback: true },
  };
  await dropFile(page, 'study.json', Buffer.from(JSON.stringify(study)));
  await expect(page.getByRole('button', { name: /Thick/, pressed: true })).toBeVisible();
  await button(page, 'Start').click();
  const heard = hear(4);
  await button(page, 'Practise').click();
  expect(pitchOf(await heard) / own).toBeCloseTo(3, 1);

  // The study had shut the inputs.
  await page.close();
  await expect.poll(async () => (await ownPitch()) / own, SOON).toBeCloseTo(1, 1);
});

test('the Rig view chooses ports, shows lost periods, and runs the virtual table', async ({
  studio,
  page,
}) => {
  const { server, altar, hear } = await withProbe(studio, page, { view: 'rig', patient: false });
  await page.getByText('Each channel’s port').click();
  await page
    .getByRole('combobox', { name: 'Input 2', exact: true })
    .selectOption('system:capture_5');
  await page.getByRole('combobox', { name: 'Output 2', exact: true }).selectOption('Not connected');
  await expect
    .poll(server.connections)
    .toEqual({ in_1: ['probe:out_1'], in_2: ['system:capture_5'], out_1: ['probe:in_1'] });
  await expect(page.getByText('No JACK port is connected to output 2').first()).toBeVisible();
  await expect
    .poll(async () => (await stored(page, 'rig')).jackPorts.inputs[1])
    .toBe('system:capture_5');

  await hostButton(page).click();
  await expect(page.getByText('no real-time priority')).toBeVisible();
  const lost = async () =>
    Number(/(\d+) periods? lost/.exec(await page.getByText('lost so far').innerText())[1]);
  const before = await lost();
  // One second is 94 periods.
  process.kill(altar.enginePid(), 'SIGSTOP');
  await page.waitForTimeout(1000);
  process.kill(altar.enginePid(), 'SIGCONT');
  await expect.poll(lost).toBeGreaterThan(before + 40);
  await page.keyboard.press('Escape');

  await page.getByRole('combobox', { name: 'Ports of' }).selectOption('probe');
  await page.getByRole('combobox', { name: 'Sound card' }).selectOption('Virtual table');
  await loop.showLiveView(page);
  await expect(page.getByRole('group', { name: 'DSP load' })).toContainText(
    'simulation adds',
    SOON,
  );
  await page.getByRole('heading', { level: 1 }).click();
  await expect(async () => {
    const heard = hear(1);
    await page.keyboard.press('Space');
    expect(peak(await heard)).toBeGreaterThan(0.01);
  }).toPass(SOON);
});

test('unconnected inputs are named, and a card that is chosen by name takes every channel', async ({
  studio,
  page,
}) => {
  const { server, altar } = await studio('PipeWire', { period: 1024 });
  const { url } = await altar({
    rig: presetRig('laptop', { jackPorts: { inputs: ['', ''], outputs: [] } }),
  });
  await skipCharts(page.context());
  await open(page, url);
  const [unheard, mayHowl] = [
    'No JACK port is connected to inputs 1 and 2',
    'Open loudspeakers can howl',
  ].map((text) => page.getByRole('main').getByText(text));
  await expect(unheard).toBeVisible();
  await expect(page.getByRole('banner')).toContainText('Check channels');

  // One microphone is enough for a laptop, also when it is connected by hand.
  await server.tool('jack_connect', 'card:capture_FR', 'altar:in_2');
  await expect(mayHowl).toBeVisible();
  await expect(unheard).toBeHidden();
  await server.tool('jack_disconnect', 'card:capture_FR', 'altar:in_2');
  await expect(unheard).toBeVisible();

  await page.getByRole('tab', { name: 'Rig', exact: true }).click();
  await page.getByRole('combobox', { name: 'Ports of' }).selectOption('card');
  const pinned = (kind) => [`card:${kind}_FL`, `card:${kind}_FR`, ...Array(14).fill('')];
  await expect
    .poll(async () => (await stored(page, 'rig')).jackPorts)
    .toEqual({ inputs: pinned('capture'), outputs: pinned('playback') });
  await expect.poll(server.connections).toEqual({
    in_1: ['card:capture_FL'],
    in_2: ['card:capture_FR'],
    out_1: ['card:playback_FL'],
    out_2: ['card:playback_FR'],
  });
  // The card's monitors would have been next.
  expect(await server.tool('jack_lsp')).toContain('card:monitor_FL');
});

test('a second browser waits through the first one’s reload, until that has gone', async ({
  studio,
  page,
  browser,
}) => {
  const { altar } = await withProbe(studio, page);
  const other = await browser.newPage();
  await skipCharts(other.context());
  await other.goto(altar.url);
  await expect(other.getByRole('alert')).toContainText('another browser controls the table', SOON);
  await page.goto('about:blank');
  await page.waitForTimeout(1500);
  await open(page, altar.url);
  await expect(hostButton(other)).toHaveText('Waiting for JACK');
  await page.close();
  await expect(hostButton(other)).toHaveText('JACK', SOON);
  await other.close();
});

test('a gain that was saved in the browser’s host goes down on JACK', async ({ studio, page }) => {
  const { altar } = await studio('jackd', { period: 512 });
  const { url } = await altar();
  await skipCharts(page.context());
  await page.route('**/launch.json', (route) => route.fulfill({ json: { id: 'without --jack' } }));
  await page.goto(`${url}/#rig`);
  await loop.showLiveView(page);
  await typeValue(page, 'Input gain', 30);
  await expect.poll(async () => (await stored(page, 'rig'))?.inputGain).toBe(30);
  await page.unroute('**/launch.json');
  await page.reload();
  await expect(page.getByText(/The input gain went down to [−-]6 dB/)).toBeVisible(SOON);
  await expect(hostButton(page)).toHaveText('JACK', SOON);
});

test('the kiosk controls it with no click', async ({ studio }, { outputDir }) => {
  const { altar, peer } = await studio('jackd', { period: 512 });
  const probe = await peer('probe');
  mkdirSync(outputDir, { recursive: true });
  const flags = `--headless --disable-3d-apis --remote-debugging-port=0${process.getuid() === 0 ? ' --no-sandbox' : ''}`;
  writeFileSync(`${outputDir}/browser`, `#!/bin/sh\nexec "${findChromium()}" ${flags} "$@"\n`, {
    mode: 0o755,
  });
  const env = { ALTAR_CHROMIUM: `${outputDir}/browser`, XDG_DATA_HOME: outputDir };
  const { log } = await altar({ scene: RINGING, rig: probedRig(), env, args: ['--kiosk'] });
  const { send } = await waitFor('the kiosk', () => connectToKiosk(`${outputDir}/altar-kiosk`));
  await expect(async () => {
    const expression = `document.body.dispatchEvent(new KeyboardEvent('keydown', { key: ' ', code: 'Space', bubbles: true }))`;
    await send('Runtime.evaluate', { expression });
    expect(peak((await probe.exchange(14_400))[0])).toBeGreaterThan(0.01);
  }).toPass(SOON);
  expect(log()).not.toContain('Starting the browser again');
});
