import { NEW_PLATE } from '../src/scene/scene';
import { solvedModes } from '../src/testing/plates';
import { peak } from '../src/testing/signals';
import { expect, test } from './fixtures';
import * as sound from './sound';

const FREQUENCIES = solvedModes(NEW_PLATE).modes.map(({ frequency }) => frequency);

test.use({ flags: ['--autoplay-policy=document-user-activation-required'] });

test('the first click of a first visit makes sound', async ({ page }) => {
  await sound.listen(page);
  await page.goto('/');
  await sound.button(page, 'Strike').click();
  await expect.poll(sound.peakSoFar(page)).toBeGreaterThan(-35);
});

test('M mutes, and brings the sound back', async ({ page }) => {
  await page.goto('/');
  await sound.expectMalletToSound(page);
  await page.keyboard.press('m');
  await expect(sound.button(page, 'Mute (M)')).toHaveAttribute('aria-pressed', 'true');
  await expect.poll(sound.level(page)).toBe(sound.SILENT);
  const { channels } = await sound.record(page, 1, () => sound.button(page, 'Strike').click());
  expect(peak(channels[0])).toBeLessThan(1e-5);
  await page.keyboard.press('m');
  await expect.poll(sound.level(page), { intervals: [50] }).toBeGreaterThan(-30);
});

test('a chosen mode is heard alone', async ({ page }) => {
  await page.goto('/');
  await page.getByRole('listbox', { name: 'Modes' }).getByRole('option').nth(2).click();
  await sound.button(page, 'Keep striking').click();
  const alone = sound.spectralPeaks(await sound.record(page, 2), 30);
  expect(alone).toHaveLength(1);
  expect(sound.centsToNearest(alone[0], [FREQUENCIES[2]])).toBeLessThan(10);
  await sound.button(page, 'All modes').click();
  expect(sound.spectralPeaks(await sound.record(page, 2), 30).length).toBeGreaterThan(3);
});

test('a chosen mode is let go on leaving the Plate view', async ({ page }) => {
  await page.goto('/');
  await page.getByRole('listbox', { name: 'Modes' }).getByRole('option').nth(2).click();
  await expect(sound.button(page, 'Whole plate')).toBeVisible();
  await page.getByRole('tab', { name: 'Contact' }).click();
  await page.getByRole('tab', { name: 'Plate' }).click();
  await expect(sound.button(page, 'All modes')).toBeDisabled();
});

test('a dropped audio file plays through the plate, and a bad one is refused', async ({ page }) => {
  await page.goto('/');
  await sound.dropFile(page, 'taps.wav', sound.tapsWav());
  await sound.button(page, 'Loop the file').click();
  if (await sound.button(page, 'Play the file').isVisible()) {
    await sound.button(page, 'Play the file').click();
  }
  await sound.dropFile(page, 'notes.mp3', new TextEncoder().encode('No sound here.'));
  await expect(page.getByRole('alert')).toContainText(/notes\.mp3.*Try WAV/);
  const peaks = sound.spectralPeaks(await sound.record(page, 2)).slice(0, 4);
  expect(peaks).toHaveLength(4);
  for (const found of peaks) expect(sound.centsToNearest(found, FREQUENCIES)).toBeLessThan(10);
});
