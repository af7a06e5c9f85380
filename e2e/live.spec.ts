// A WAV file stands in for the microphone. From getUserMedia on, everything is real.

import type { Page } from '@playwright/test';
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { readWav, writeWav } from '../src/formats/wav';
import { NEW_PLATE } from '../src/scene/scene';
import { solvedModes } from '../src/testing/plates';
import { expect, test } from './fixtures';
import * as sound from './sound';

const TAPS = resolve('build/e2e/taps.wav');
const DEVICE = 'Fake Audio Input 1';

test.use({
  flags: ['--use-fake-device-for-media-stream', `--use-file-for-fake-audio-capture=${TAPS}`],
  permissions: ['microphone'],
});

test.beforeAll(() => {
  mkdirSync(dirname(TAPS), { recursive: true });
  writeFileSync(TAPS, sound.tapsWav());
});

const howlWarning = (page: Page) => page.getByText('Open loudspeakers can howl');
const expectRinging = (page: Page) =>
  expect.poll(sound.level(page), { intervals: [50] }).toBeGreaterThan(-50);

async function listen(page: Page) {
  await page.goto('/');
  await sound.chooseInput(page, DEVICE);
  await expect(howlWarning(page)).toBeVisible();
  await expectRinging(page);
}

test('taps ring at the frequencies of the model, which follow the thickness', async ({ page }) => {
  const modelAt = (thickness: number) =>
    solvedModes({ ...NEW_PLATE, thickness }).modes.map(({ frequency }) => frequency);
  async function expectModes(model: number[]) {
    const recording = await sound.record(page, 2);
    const peaks = sound.spectralPeaks(recording, 60);
    for (const peak of peaks.slice(0, 6))
      expect(sound.centsToNearest(peak, model)).toBeLessThan(10);
    for (const mode of model.slice(0, 3))
      expect(sound.centsToNearest(mode, peaks)).toBeLessThan(10);
    // At 60 dB down, the ripple between the resonances has peaks at any frequency.
    return sound.spectralPeaks(recording, 50);
  }

  await listen(page);
  const before = modelAt(NEW_PLATE.thickness);
  expect(sound.centsToNearest(before[0], await expectModes(before))).toBeLessThan(10);
  await sound.typeValue(page, 'Thickness', 5.5);
  const peaks = await expectModes(modelAt(0.0055));
  expect(sound.centsToNearest(before[0], peaks)).toBeGreaterThan(50);
});

test('the device is remembered across a reload', async ({ page }) => {
  await listen(page);
  await page.reload();
  await expect(sound.inputSelect(page).locator('option:checked')).toHaveText(DEVICE);
  await page.getByRole('heading', { level: 1 }).click();
  await expect(howlWarning(page)).toBeVisible();
  await expectRinging(page);
});

test('a newly chosen device starts at a safe gain', async ({ page }) => {
  await listen(page);
  await sound.typeValue(page, 'Input gain', 25);
  await sound.chooseInput(page, 'Fake Audio Input 2');
  const gain = page.getByRole('textbox', { name: 'Input gain' });
  await expect(gain).toHaveValue(/^[-−]6/);
});

test('an unplugged device is named, and plays again once it is back', async ({ page }) => {
  // Chromium's fake devices cannot be unplugged, so this does what the browser would.
  await page.addInitScript(() => {
    const devices = navigator.mediaDevices;
    const open = devices.getUserMedia.bind(devices);
    let [plugged, tracks] = [true, [] as MediaStreamTrack[]];
    devices.getUserMedia = async (constraints) => {
      if (!plugged) throw new DOMException('', 'NotFoundError');
      const stream = await open(constraints);
      tracks = stream.getTracks();
      return stream;
    };
    addEventListener('plug', () => {
      plugged = !plugged;
      for (const track of tracks.splice(0)) {
        track.stop();
        track.onended?.(new Event('ended'));
      }
      devices.dispatchEvent(new Event('devicechange'));
    });
  });
  const togglePlug = () => page.evaluate(() => dispatchEvent(new Event('plug')));
  await listen(page);
  await togglePlug();
  await expect(page.getByRole('alert')).toContainText(new RegExp(`${DEVICE}.*Plug it in`));
  const input = sound.level(page, 'Input level');
  await expect.poll(input).toBe(sound.SILENT);
  await togglePlug();
  await expect(howlWarning(page)).toBeVisible();
  await expect.poll(input, { intervals: [50] }).toBeGreaterThan(-30);
});

test('a file whose channels cancel is heard, and the page says why', async ({ page }) => {
  const { sampleRate, channels } = readWav(sound.tapsWav());
  const miswired = writeWav({ sampleRate, channels: [channels[0], channels[0].map((x) => -x)] });
  await page.goto('/');
  await sound.button(page, 'File').waitFor();
  await sound.dropFile(page, 'pair.wav', miswired.subarray(0, -8));
  await expect(page.getByText(/pair\.wav.*cut off.*channel 2 was inverted/)).toBeVisible();
  await sound.button(page, 'Loop the file').click();
  await expectRinging(page);
});
