import type { Page } from '@playwright/test';
import { createSocket } from 'node:dgram';
import { readFileSync } from 'node:fs';
import { message } from '../src/testing/osc';
import { instrument, skipCharts, stored } from './faults';
import { expect, serve, test } from './fixtures';
import { button, dropFile, typeValue } from './sound';

const RIG_FILE = 'src/testing/documents/rig-1.json';
const RIG = JSON.parse(readFileSync(RIG_FILE, 'utf8'));

test.beforeEach(({ context }) => skipCharts(context));

const thickness = (page: Page) => page.getByRole('textbox', { name: /^Thickness in/ });
const savedThickness = (page: Page) => async () =>
  (await stored(page, 'scene'))?.zones[0].layers[0].models[0].thickness;
const waiting = (page: Page) => page.getByText('Another tab is playing the table');

test('one tab drives and saves, and the other takes over', async ({ page, context, server }) => {
  await page.goto('/');
  await expect(thickness(page)).toBeVisible();
  const second = await context.newPage();
  await instrument(second);
  await second.goto('/');
  await expect(waiting(second)).toBeVisible();
  await typeValue(second, 'Thickness', 9);

  const udp = createSocket('udp4');
  const send = () =>
    udp.send(message('/altar/plate/thickness', 2 ** -7), server.oscPort, '127.0.0.1');
  await expect.poll(() => (send(), savedThickness(page)())).toBe(2 ** -7);
  udp.close();
  await expect(thickness(second)).toHaveValue('9');
  expect(await second.evaluate(() => made.AudioContext.length)).toBe(0);

  await button(second, 'Take over').click();
  await expect(thickness(second)).toHaveValue('7.81');
  await expect(waiting(page)).toBeVisible();
  await expect.poll(() => second.evaluate(() => made.AudioContext[0]?.state)).toBe('running');

  // A killed tab runs no handler on its way out.
  await typeValue(second, 'Thickness', 6);
  await expect.poll(savedThickness(second)).toBe(0.006);
  await second.close({ runBeforeUnload: false });
  await expect(waiting(page)).toBeHidden();
  await expect(thickness(page)).toHaveValue('6');
});

test('full storage is reported, and saving resumes; a newer scene is left alone', async ({
  page,
}) => {
  await page.goto('/');
  await expect(thickness(page)).toBeVisible();
  await page.evaluate(() => {
    const { put } = IDBObjectStore.prototype;
    window.makeRoom = () => (IDBObjectStore.prototype.put = put);
    IDBObjectStore.prototype.put = () => {
      throw new DOMException('', 'QuotaExceededError');
    };
  });
  await typeValue(page, 'Thickness', 7);
  await expect(page.getByText(/scene is not being saved.*storage is full/)).toBeVisible();
  await dropFile(page, 'study.json', readFileSync('src/testing/documents/study-1.json'));
  await expect(page.getByText(/study.json.*storage is full/)).toBeVisible();
  await page.evaluate(() => void makeRoom());
  await expect.poll(savedThickness(page)).toBe(0.007);
  await expect(page.getByText('not being saved')).toBeHidden();

  const newer = { version: 2, zones: 'of the future' };
  await stored(page, 'scene', newer);
  await page.reload();
  await expect(page.getByText(/saved scene cannot be opened: version is 2/)).toBeVisible();
  await typeValue(page, 'Thickness', 5);
  await dropFile(page, 'rig.json', Buffer.from(JSON.stringify({ ...RIG, version: 2 })));
  await expect(page.getByText(/rig.json.*version is 2/)).toBeVisible();
  expect(await stored(page, 'scene')).toEqual(newer);
  expect(await stored(page, 'rig')).toBeUndefined();
});

test('a rig from the command line keeps its gain, and the old one can be had back', async ({
  page,
}) => {
  const server = await serve('--rig', RIG_FILE);
  try {
    await page.goto(server.url);
    await expect.poll(() => stored(page, 'rig')).toEqual(RIG);

    const own = { ...RIG, inputGain: -20, calibration: { ...RIG.calibration, safeGain: -5 } };
    await dropFile(page, 'own.json', Buffer.from(JSON.stringify(own)));
    await expect.poll(() => stored(page, 'rig')).toEqual(own);
    await stored(page, 'launch', 'an earlier one');
    await page.reload();
    await expect.poll(() => stored(page, 'rig')).toEqual(RIG);
    await button(page, 'Bring it back').click();
    await expect.poll(() => stored(page, 'rig')).toEqual(own);
  } finally {
    await server.stop();
  }
});
