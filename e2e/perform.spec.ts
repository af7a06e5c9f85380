import type { Page } from '@playwright/test';
import { DEFAULT_INPUT } from '../src/host/format';
import { defaultRig } from '../src/rig/rig';
import { dataMapScene } from '../src/scene/examples/dataMap';
import { xylophoneScene } from '../src/scene/examples/xylophone';
import { DEFAULT_PLATE } from '../src/scene/scene';
import { openPeer } from '../src/testing/osc';
import { expect, test } from './fixtures';
import { withKiosk } from './kiosk';
import { dropFile } from './sound';

async function perform(page: Page, launch: object) {
  await page.route('**/launch.json', (route) => route.fulfill({ json: { id: 'test', ...launch } }));
  await page.goto('/?autostart#perform');
  await expect(page.getByText(/^Tap the \w+, and listen/)).toBeVisible();
}

test('visitors can play and cannot edit, and a long press lets the staff out', async ({
  page,
  server,
}) => {
  const scene = xylophoneScene();
  await perform(page, { scene });
  await expect(page.locator('button, input, select, a')).toHaveCount(0);
  await expect(page.locator('.zone-shapes text').first()).toBeVisible();

  const peer = await openPeer(server.oscPort);
  await expect(async () => {
    peer.send('/mt', 0, 1, 0.25, 0.5, -1, -1, -1);
    await expect(page.locator('.contact-mark')).toHaveCount(1, { timeout: 500 });
  }).toPass();
  peer.send('/mt', 0, -1, -1, -1, -1, -1, -1);
  peer.close();
  await expect(async () => {
    await page.mouse.click(620, 450);
    await expect(page.locator('.ripple').last()).toBeAttached({ timeout: 1000 });
  }).toPass();
  await expect(page.locator('.invitation')).toBeHidden();
  await expect.poll(() => page.evaluate(() => document.getAnimations().length)).toBeLessThan(1);

  // Each would put another scene in place of the one that was opened.
  await page.keyboard.press('Control+z');
  await dropFile(page, 'plate.json', Buffer.from(JSON.stringify(DEFAULT_PLATE)));
  await page.mouse.click(10, 10);
  const framesAsked = await page.evaluate(async () => {
    let count = 0;
    const ask = requestAnimationFrame;
    window.requestAnimationFrame = (draw) => (count++, ask(draw));
    await new Promise((resolve) => setTimeout(resolve, 2200));
    return count;
  });
  expect(framesAsked).toBe(0);
  await expect(page.locator('.perform h1')).toHaveText(scene.name);

  await page.mouse.down();
  await expect(page).toHaveURL(/#play$/);
});

test('data has its legend, a fault is one quiet line, and Escape leaves', async ({ page }) => {
  const inputDevices = [{ id: 'gone', label: 'Table pickup' }];
  await perform(page, { scene: dataMapScene(), rig: { ...defaultRig(), inputDevices } });
  await expect(page.getByRole('table', { name: 'Legend' })).toBeVisible();
  await expect(page.getByRole('status')).toContainText(/Table pickup|microphone/);
  const invitation = await page.locator('.invitation').boundingBox();
  const trouble = await page.getByRole('status').boundingBox();
  expect(trouble.x).toBeGreaterThan(invitation.x + invitation.width);
  await page.keyboard.press('Escape');
  await expect(page).toHaveURL(/#play$/);
});

test.describe('from a cold start, with no click, the kiosk', () => {
  test.skip(process.platform === 'win32', 'The wrapper is a shell script.');
  const AUDIBLE = 0.003;

  test('rings with the taps that its microphone hears', () => {
    const rig = { ...defaultRig(), inputDevices: [DEFAULT_INPUT] };
    return withKiosk(test.info().outputPath(), DEFAULT_PLATE, rig, async ({ read }) => {
      await expect.poll(() => read('peak()'), { intervals: [100] }).toBeGreaterThan(AUDIBLE);
      await expect.poll(() => read('document.querySelector(".trouble")?.innerText')).toBe('');
    });
  });

  test('sounds an OSC strike', () => {
    const scene = xylophoneScene();
    return withKiosk(test.info().outputPath(), scene, defaultRig(), async ({ read, oscPort }) => {
      await expect.poll(() => read('document.querySelector("h1")?.innerText')).toBe(scene.name);
      expect(await read('peak()')).toBe(0);
      const peer = await openPeer(oscPort);
      const strike = () => (peer.send('/altar/strike', 0.48, 0.3), read('peak()'));
      await expect.poll(strike, { intervals: [200] }).toBeGreaterThan(AUDIBLE);
      peer.close();
    });
  });
});
