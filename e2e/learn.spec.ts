import axe from 'axe-core';
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { writeWav } from '../src/formats/wav';
import { recording } from '../src/testing/recordings';
import { tapOf } from '../src/testing/taps';
import { expect, test } from './fixtures';
import { button, centsToNearest, dropFile, record, spectralPeaks } from './sound';

const MICROPHONE = resolve('test-results/learn-microphone.wav');
const MODES = [523, 1310, 2870].map((frequency) => ({ frequency, t60: 0.6, gain: 0.2, phase: 0 }));
const wav = (samples) => writeWav({ sampleRate: 48_000, channels: [samples] });
const TAP = wav(tapOf(MODES, { at: [1], seconds: 2.5 }));
const FITTED = { timeout: 30_000 };

test.use({
  flags: ['--use-fake-device-for-media-stream', `--use-file-for-fake-audio-capture=${MICROPHONE}`],
  permissions: ['microphone'],
});

test.beforeAll(() => {
  mkdirSync(dirname(MICROPHONE), { recursive: true });
  writeFileSync(MICROPHONE, TAP);
});

test.beforeEach(async ({ page }) => {
  await page.goto('/#learn');
  await expect(button(page, 'Record a tap')).toBeVisible();
});

const found = (page) => page.getByRole('table', { name: 'Modes found' });
const mute = (page) => page.locator('button.mute');

test('a dropped tap becomes a layer that sounds the ticked modes, until undone', async ({
  page,
}) => {
  await dropFile(page, 'bowl.wav', TAP);
  await expect(page.getByRole('heading', { name: '3 modes' })).toBeVisible(FITTED);
  await found(page).getByRole('checkbox', { name: '1310.0 Hz' }).uncheck();

  await dropFile(page, 'quiet.wav', wav(new Float32Array(9600)));
  await expect(page.getByText(/quiet\.wav: The recording is silent/)).toBeVisible(FITTED);
  await expect(page.getByRole('heading', { name: '2 of 3 modes' })).toBeVisible();

  const peaks = spectralPeaks(
    await record(page, 1, () => button(page, 'Use as layer').click()),
    30,
  );
  expect(centsToNearest(523, peaks)).toBeLessThan(5);
  expect(centsToNearest(2870, peaks)).toBeLessThan(5);
  expect(centsToNearest(1310, peaks)).toBeGreaterThan(100);

  const undo = page.getByRole('banner').getByRole('button', { name: /^Undo/ });
  await undo.click();
  await expect(undo).toBeDisabled();
});

test('a tap at the microphone is recorded while the app is muted', async ({ page }) => {
  await button(page, 'Record a tap').click();
  await expect(mute(page)).toHaveAttribute('aria-pressed', 'true');
  await expect(page.getByRole('meter', { name: 'Microphone level' })).toBeVisible();
  await expect(found(page)).toBeVisible(FITTED);
  await expect(mute(page)).toHaveAttribute('aria-pressed', 'false');
  const listed = (await found(page).locator('td label').allInnerTexts()).map(parseFloat);
  for (const { frequency } of MODES) expect(centsToNearest(frequency, listed)).toBeLessThan(20);

  await button(page, 'Record a tap').click();
  await page.evaluate(() => (location.hash = 'zones'));
  await expect(mute(page)).toHaveAttribute('aria-pressed', 'false');
});

test('the example is labelled, plotted, playable and accessible', async ({ page }) => {
  await button(page, 'Try an example').click();
  await expect(page.getByText(/^Synthesised example/)).toBeVisible(FITTED);
  await expect(page.getByRole('img', { name: /^Spectra/ }).locator('.trace')).toHaveCount(
    3,
    FITTED,
  );
  await button(page, 'Play the resynthesis').click();
  await expect(button(page, 'Play the resynthesis')).toHaveAttribute('aria-pressed', 'true');
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate('axe.run()');
  const serious = violations.filter(({ impact }) => ['serious', 'critical'].includes(impact));
  expect(serious.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([]);
});

test('damaged, compressed and AIFF files are learned, with their remarks', async ({ page }) => {
  const mode = (name) => found(page).getByRole('checkbox', { name });
  const damaged = Buffer.from(wav(tapOf(MODES, { seconds: 0.5 })));
  damaged.writeUInt16LE(8, 32);
  await dropFile(page, 'phone.wav', damaged.subarray(0, -2));
  await expect(mode('523.0 Hz')).toBeVisible(FITTED);
  await expect(page.getByText(/block size of 8.*cut off.*middle of a frame/)).toBeVisible();

  await dropFile(page, 'cut.flac', recording('tap.flac').subarray(0, -300));
  await expect(page.getByText(/cut off or damaged\. Only 0\.\d+ s/)).toBeVisible(FITTED);

  for (const name of ['tap.aiff', 'tap.ogg']) {
    await dropFile(page, name, recording(name));
    await expect(page.locator('.learn-title')).toHaveText(name, FITTED);
    await expect(mode('700.0 Hz')).toBeVisible();
    await expect(mode('1900.0 Hz')).toBeVisible();
  }
});
