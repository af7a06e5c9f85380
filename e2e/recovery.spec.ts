import type { Page } from '@playwright/test';
import { createSocket } from 'node:dgram';
import { message } from '../src/testing/osc';
import { hurry, instrument, skipCharts } from './faults';
import { expect, serve, test } from './fixtures';
import { button, chooseInput, expectMalletToSound, level, typeValue } from './sound';

// The flags of failures.spec.ts, so that one browser serves both.
test.use({ flags: ['--use-fake-device-for-media-stream', '--deny-permission-prompts'] });

test.beforeEach(({ context }) => skipCharts(context));

const SOON = { intervals: [50], timeout: 20_000 };
const hosts = (page: Page) => page.evaluate(() => made.AudioWorkletNode.length);
const workers = (page: Page, name: string) =>
  page.workers().filter((worker) => worker.url().includes(`/${name}.worker`));

async function expectSoundAfter(page: Page, fault: () => Promise<unknown>, silent = false) {
  const before = await hosts(page);
  await fault();
  await expect
    .poll(async () => (silent && (await hurry(page)), hosts(page)), SOON)
    .toBeGreaterThan(before);
  await expect(page.getByText('The sound has stopped')).toBeHidden();
  const peak = () =>
    page.evaluate(() => {
      const node = made.AudioWorkletNode.at(-1);
      node.analyser ??= node.connect(new AnalyserNode(node.context, { fftSize: 32_768 }));
      const samples = new Float32Array(32_768);
      node.analyser.getFloatTimeDomainData(samples);
      return Math.max(...samples.map(Math.abs));
    });
  await expect.poll(peak, SOON).toBeGreaterThan(0.01);
  // The limiter's ceiling at the master level of −3 dB, which a new engine must have been told.
  expect(await peak()).toBeLessThan(0.631);
}

test('sound returns with no click after each fault of the audio host', async ({ context }) => {
  const page = await context.newPage(); // Errors are expected on this one.
  await instrument(page);
  await page.goto('/');
  await expectMalletToSound(page);

  await page.evaluate(() => made.AudioContext[0].suspend());
  await expect
    .poll(() => page.evaluate(() => (hurry(), made.AudioContext[0].state)), SOON)
    .toBe('running');
  expect(await hosts(page)).toBe(1);

  const inPerformer = (job) => () => workers(page, 'performer').at(-1).evaluate(job);
  await test.step('a trap', () =>
    expectSoundAfter(page, () => page.evaluate(() => (fault[0] = 1))));
  await test.step('a worklet that stops', () =>
    expectSoundAfter(page, () => page.evaluate(() => (fault[0] = 2)), true));
  await test.step('a crashed performer', () =>
    expectSoundAfter(
      page,
      inPerformer(() => void setTimeout(() => null.crash)),
    ));
  await test.step('a deaf performer', () =>
    expectSoundAfter(
      page,
      inPerformer(() => void (onmessage = null)),
      true,
    ));
});

test('a solver that hangs, and workers that did not load, are replaced', async ({ context }) => {
  const page = await context.newPage();
  await instrument(page);
  await page.route('**/shedding.worker*', (route) => route.abort(), { times: 1 });
  await page.goto('/');
  await expectMalletToSound(page);
  await expect.poll(() => workers(page, 'shedding').length, SOON).toBe(1);

  // The first makes drafts, and the second finishes them.
  await expect.poll(() => workers(page, 'mindlin').length, SOON).toBe(2);
  const [, hung] = workers(page, 'mindlin');
  await hung.evaluate(() => void (onmessage = null));
  await typeValue(page, 'Length', 411);
  const notice = page.getByText('The plate solver has stopped');
  await expect.poll(async () => (await hurry(page), notice.isVisible()), SOON).toBe(true);
  await expect(notice).toBeHidden();
  expect(workers(page, 'mindlin')).toHaveLength(2);
  expect(workers(page, 'mindlin')).not.toContain(hung);
});

test('an input that is unplugged comes back', async ({ page, context }) => {
  await context.grantPermissions(['microphone']);
  await page.addInitScript(() => {
    const open = navigator.mediaDevices.getUserMedia.bind(navigator.mediaDevices);
    navigator.mediaDevices.getUserMedia = async (wanted) => {
      if (window.unplugged) throw new DOMException('', 'NotFoundError');
      return (window.stream = await open(wanted));
    };
  });
  await page.goto('/');
  await chooseInput(page, 'Fake Audio Input 1');
  await expect(page.getByText('Open loudspeakers can howl')).toBeVisible();
  await page.evaluate(() => {
    window.unplugged = true;
    stream.getTracks()[0].dispatchEvent(new Event('ended'));
  });
  await expect(page.getByRole('alert')).toContainText('has gone');
  await page.evaluate(() => (window.unplugged = false));
  await expect(page.getByText('has gone')).toBeHidden();
  expect(await page.evaluate(() => stream.active)).toBe(true);
});

test('a view that was missing and OSC return with the server', async ({ context }) => {
  let server = await serve();
  const udp = createSocket('udp4');
  try {
    const page = await context.newPage();
    await page.goto(server.url);
    await typeValue(page, 'Thickness', 7);
    await server.stop();
    const failed = page.waitForEvent('requestfailed', (request) => /Zones/.test(request.url()));
    await page.evaluate(() => (location.hash = 'zones'));
    await failed;
    const reloaded = page.waitForEvent('load');
    server = await serve('--port', new URL(server.url).port);
    await reloaded;
    await expect(button(page, 'Record')).toBeVisible();
    await expect(page.getByRole('main')).not.toBeEmpty();
    await page.evaluate(() => (location.hash = 'play'));
    await expect(page.getByRole('textbox', { name: /^Thickness in/ })).toHaveValue('7');
    const strike = () => udp.send(message('/altar/strike', 0.3, 0.4), server.oscPort, '127.0.0.1');
    await expect.poll(() => (strike(), level(page)()), SOON).toBeGreaterThan(-40);
  } finally {
    udp.close();
    await server.stop();
  }
});
