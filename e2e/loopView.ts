// Working the Rig view's calibration and live view, as a user would.

import type { Page } from '@playwright/test';
import type { Rig } from '../src/rig/rig';
import { expect } from './fixtures';
import { button } from './sound';

/** Opens the Rig view as `altar --rig` would. */
export async function launchWith(page: Page, rig: Rig) {
  await page.route('**/launch.json', (route) => route.fulfill({ json: { id: 'test', rig } }));
  await page.goto('/#rig');
}

export const showLiveView = (page: Page) => page.getByRole('tab', { name: 'Live' }).click();

export async function startMeasuring(page: Page) {
  await page.getByRole('tab', { name: 'Calibration' }).click();
  await button(page, 'Measure').click();
}

export async function calibrate(page: Page, timeout: number) {
  await startMeasuring(page);
  const [done, failed] = [button(page, 'Measure again'), page.getByRole('alert')];
  await expect(done.or(failed).first()).toBeVisible({ timeout });
  expect(await failed.allInnerTexts()).toEqual([]);
}

/** One pair's row of the live view. The figures, in dB and ms, are NaN unless it is locked. */
export async function readPair(page: Page, stream: number) {
  const row = page.getByRole('row', { name: `Inputs ${2 * stream + 1}–${2 * stream + 2}` });
  const [lock, cancellation, roundTrip] = await row.getByRole('cell').allInnerTexts();
  return { lock, cancellation: parseFloat(cancellation), roundTrip: parseFloat(roundTrip) };
}

/** Strikes, and looks at a pair while the plate rings, until it shows at least `least` dB. */
export async function expectCancellation(page: Page, stream: number, least: number) {
  let best = { cancellation: -Infinity, roundTrip: NaN };
  await page.getByRole('heading', { level: 1 }).click();
  await expect(async () => {
    await page.keyboard.press('Space');
    for (const end = Date.now() + 800; Date.now() < end;) {
      const reading = await readPair(page, stream);
      if (reading.cancellation > best.cancellation) best = reading;
      await page.waitForTimeout(80);
    }
    expect(best.cancellation).toBeGreaterThanOrEqual(least);
  }).toPass({ timeout: 20_000 });
  return best;
}
