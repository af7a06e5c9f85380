// The virtual table in the page. No test here is allowed the microphone.

import { presetRig } from '../src/rig/rig';
import { db, peak } from '../src/testing/signals';
import { expect, test } from './fixtures';
import * as loop from './loopView';
import { button, record, typeValue } from './sound';

test('an uncalibrated virtual table howls at a bearable level, and the guard says so', async ({
  page,
}) => {
  await page.goto('/#rig');
  await loop.showLiveView(page);
  await button(page, 'Try the virtual table').click();
  await typeValue(page, 'Input gain', 30);
  const { channels } = await record(page, 1, () => button(page, 'Tap the table').click());
  expect(channels).toHaveLength(2);
  for (const channel of channels) {
    expect(db(peak(channel))).toBeGreaterThan(-20);
    expect(db(peak(channel))).toBeLessThanOrEqual(-10);
  }
  await expect(page.getByRole('group', { name: 'Guard' })).toContainText('Ducking');
  await expect(page.getByRole('group', { name: 'DSP load' })).toContainText(/[1-9]\d* %/);
  await page.goto('/#play');
  await expect(page.getByText('The guard is ducking a howl')).toBeVisible();
});

test('a calibrated virtual table cancels its feedback, and again after a jump', async ({
  page,
}) => {
  await loop.launchWith(page, presetRig('single', { soundCard: 'virtual' }));
  await loop.calibrate(page, 30_000);
  await loop.showLiveView(page);
  // Loud enough that hum and noise do not hide the cancellation.
  await typeValue(page, 'Input gain', 18);
  const { roundTrip } = await loop.expectCancellation(page, 0, 25);
  // The table is built with 2816 to 3584 samples. The first tap of a path comes a little earlier.
  expect(48 * roundTrip).toBeGreaterThan(2816 - 64);
  expect(48 * roundTrip).toBeLessThan(3584);

  await button(page, 'Jump the delay of inputs 1–2').click();
  await button(page, 'Tap the table').click();
  const moved = async () => Math.abs((await loop.readPair(page, 0)).roundTrip - roundTrip);
  await expect.poll(moved).toBeGreaterThan(2);
  await loop.expectCancellation(page, 0, 25);
});

test('with too few channels the page says which are missing, and will not measure', async ({
  page,
}) => {
  const rig = presetRig('paper');
  // Beyond any sound card that the test machine may have.
  rig.transducers.push({ kind: 'exciter', x: 0.3, y: 0.3, channel: 15 });
  await loop.launchWith(page, rig);
  await loop.startMeasuring(page);
  const refusal = page.getByRole('group', { name: 'Calibration' }).getByRole('alert');
  await expect(refusal).toContainText(/needs 16 output channels, but the browser gives \d/);
  await page.goto('/#play');
  await expect(page.getByRole('alert')).toContainText('No device is chosen for inputs 1, 2, 3');
});
