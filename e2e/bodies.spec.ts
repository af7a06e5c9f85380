import type { Page } from '@playwright/test';
import { NEW_PLATE } from '../src/scene/scene';
import { solvedModes } from '../src/testing/plates';
import { expect, test } from './fixtures';
import * as sound from './sound';

const chooseBody = (page: Page, label: string) =>
  page.getByRole('combobox', { name: 'Body', exact: true }).selectOption({ label });
const listed = (page: Page) => page.getByRole('listbox', { name: 'Modes' }).getByRole('option');

test.beforeEach(({ page }) => page.goto('/'));

test('a bar is shown and heard in place of the plate, and the plate comes back', async ({
  page,
}) => {
  await chooseBody(page, 'Clamped bar');
  await sound.typeValue(page, 'Bar pitch', 500);
  await expect(listed(page)).toHaveText([/500 Hz/, /1378 Hz/, /2702 Hz/, /4466 Hz/, /6672 Hz/]);
  await expect(page.getByRole('application', { name: 'Playable bar' })).toContainText('clamped');
  await expect(page.getByRole('tab', { name: 'Radiation' })).toHaveCount(0);

  await listed(page).nth(1).click();
  await sound.expectMalletToSound(page);
  const peaks = sound.spectralPeaks(await sound.record(page, 1), 20);
  expect(sound.centsToNearest(peaks[0], [1378.3])).toBeLessThan(10);

  await chooseBody(page, 'Volume (box)');
  await sound.typeValue(page, 'Box length', 1715);
  await expect(listed(page).first()).toHaveText(/\(1, 0, 0\)100 Hz/);
  await chooseBody(page, 'Plate');
  await expect(page.getByRole('slider', { name: 'Thickness' })).toBeVisible();
});

test('a frozen plate can be edited row by row, and is kept over a reload', async ({ page }) => {
  await sound.typeValue(page, 'Modes', 3);
  await sound.button(page, 'Freeze this plate into a list').click();
  const [, second] = solvedModes(NEW_PLATE).modes.map(({ frequency }) => Math.round(frequency));
  await sound.typeValue(page, 'Frequency of row 1', 4000);
  await sound.button(page, 'Remove row 3').click();
  await sound.button(page, 'Add mode').click();
  const rows = [new RegExp(`^2${second} Hz`), /^3/, /^14000 Hz/];
  await expect(listed(page)).toHaveText(rows);
  await page.reload();
  await expect(listed(page)).toHaveText(rows);
});

test('under a low ceiling, modes are shed, the page says so, and they come back', async ({
  page,
}) => {
  await sound.typeValue(page, 'Thickness', 0.3);
  await sound.typeValue(page, 'Modes', 1024);
  await sound.expectMalletToSound(page);
  const gauge = page.getByRole('button', { name: /^Processor time/ });
  await gauge.click();
  await sound.typeValue(page, 'Load ceiling', 0.5);
  await expect(gauge).toHaveAccessibleName(/\d+ quiet modes are left out/);
  await expect.poll(sound.level(page), { intervals: [50] }).toBeGreaterThan(-50);
  await sound.typeValue(page, 'Load ceiling', 100);
  await expect(gauge).toHaveAccessibleName(/All modes sound/, { timeout: 15_000 });
});
