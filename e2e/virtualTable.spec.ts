import { presetRig } from '../src/rig/rig';
import { expect, test } from './fixtures';
import * as loop from './loopView';
import { typeValue } from './sound';

test('the virtual table is calibrated and cancelled at the paper’s round trip', async ({
  page,
}) => {
  await loop.launchWith(page, presetRig('single', { soundCard: 'virtual' }));
  await loop.showLiveView(page);
  await page.getByRole('combobox', { name: 'Round trip' }).selectOption('paper');
  await loop.calibrate(page, 30_000);
  await loop.showLiveView(page);
  // Loud enough that the hum does not hide the cancellation.
  await typeValue(page, 'Input gain', 18);
  expect((await loop.expectCancellation(page, 0, 25)).roundTrip).toBe(3.7);
});
