import { readFile } from 'node:fs/promises';
import { readWav, writeWav } from '../src/formats/wav';
import { presetRig } from '../src/rig/rig';
import { expect, test } from './fixtures';
import { button, typeValue } from './sound';

const panel = (page) => page.getByRole('group', { name: 'Calibration', exact: true });
const showPanel = (page) => page.getByRole('tab', { name: 'Calibration' }).click();

/** The header and Rig must show the same words. */
async function expectVerdict(page, words, timeout?) {
  const inRig = page.getByRole('group', { name: 'Verdict' }).locator('strong');
  await expect(inRig).toHaveText(words, { timeout });
  await expect(page.getByRole('banner').getByRole('button', { name: words })).toBeVisible();
}

async function openRig(page, rig) {
  const buffer = Buffer.from(JSON.stringify(rig));
  await page
    .locator('input[accept^=".json"]')
    .last()
    .setInputFiles({ name: 'rig.json', mimeType: 'application/json', buffer });
}

const importWav = (page, bytes) =>
  panel(page)
    .locator('input[type=file]')
    .setInputFiles({ name: 'paths.wav', mimeType: 'audio/wav', buffer: Buffer.from(bytes) });

async function exportWav(page) {
  const download = page.waitForEvent('download');
  await button(page, 'Export WAV').click();
  return readFile(await (await download).path());
}

const VIRTUAL = presetRig('single', { soundCard: 'virtual', masterLevel: -10 });

test.beforeEach(async ({ page }) => {
  await page.goto('/#rig');
  await showPanel(page);
  await openRig(page, VIRTUAL);
});

test('the virtual table is measured and rung out, and keeps its calibration', async ({ page }) => {
  test.setTimeout(150_000);
  await expectVerdict(page, 'Measure first');
  await button(page, 'Measure').click();
  await expect(panel(page)).toContainText('Found 1 path', { timeout: 40_000 });
  await expect(panel(page)).toContainText('no microphone');
  await expectVerdict(page, 'Ring out next');
  const plot = page.getByRole('img', { name: 'Frequency response at each pickup' });
  await expect(plot).toHaveAttribute('aria-busy', 'false');
  const measured = await exportWav(page);
  expect(readWav(measured).channels[0].length).toBeGreaterThan(2816 + 4096);

  await button(page, 'Measure again').click();
  await expect(panel(page)).toContainText('Checking levels');
  await button(page, 'Cancel').click();
  await expect(panel(page)).toContainText('Cancelled. The calibration is as it was.');

  await button(page, 'Ring out').click();
  await button(page, 'Set the input gain to 0 dB').click({ timeout: 100_000 });
  await expect(button(page, 'Go live')).toBeVisible();
  await expectVerdict(page, /Ready, \d+ dB margin/);

  await page.reload();
  await showPanel(page);
  await expect(panel(page)).toContainText(/Safe gain \d+ dB/);
  expect((await exportWav(page)).equals(measured)).toBe(true);

  await page.getByRole('tab', { name: 'Live' }).click();
  await page.getByRole('checkbox', { name: 'Anti-resonators' }).uncheck();
  await page.getByRole('checkbox', { name: 'Frequency shift' }).uncheck();
  await expectVerdict(page, /Gain \d+ dB too high/, 30_000);
  await button(page, 'Lower the gain').click();
  await expectVerdict(page, 'Ready, 0 dB margin');
});

test('the header leads to Rig, and does not alarm a laptop’s user', async ({ page }) => {
  await openRig(page, presetRig('laptop'));
  await page.getByRole('tab', { name: 'Plate' }).click();
  await button(page, 'No live input').click();
  await expectVerdict(page, 'No live input');
});

test('responses are imported, and bad files and failed runs leave them', async ({ page }) => {
  const response = new Float32Array(4802);
  response.set([0.5, -0.25], 4800);
  await importWav(page, writeWav({ sampleRate: 48_000, channels: [response] }));
  await expect(panel(page)).toContainText('Round trip 100 ms');

  await importWav(page, writeWav({ sampleRate: 44_100, channels: [response] }));
  await expect(page.getByText('Its sample rate is 44100 Hz')).toBeVisible();
  await typeValue(page, 'Sweep level', -50);
  await button(page, 'Measure again').click();
  await expect(panel(page).getByRole('alert')).toContainText('pickup on input 1', {
    timeout: 30_000,
  });
  expect(readWav(await exportWav(page)).channels).toEqual([response]);
});

test('a calibration of other wiring is marked as out of date', async ({ page }) => {
  const calibration = { sampleRate: 48_000, wiring: 'virtual exciter0', delays: [], paths: [] };
  await openRig(page, { ...VIRTUAL, calibration });
  await expectVerdict(page, 'Measure anew');
  await expect(button(page, 'Ring out')).toBeDisabled();
  await button(page, 'Remove').click();
  await expectVerdict(page, 'Measure first');
});

test('calibrating the virtual table keeps a real table’s calibration', async ({ page }) => {
  const calibration = { sampleRate: 48_000, wiring: 'system exciter0', delays: [], paths: [] };
  await openRig(page, { ...VIRTUAL, calibration });
  await expect(button(page, 'Remove')).toBeDisabled();
  const response = new Float32Array(4802).fill(0.5, 4800);
  await importWav(page, writeWav({ sampleRate: 48_000, channels: [response] }));
  await expect(panel(page)).toContainText('Found 1 path');
  const download = page.waitForEvent('download');
  await button(page, 'Save rig').click();
  const saved = JSON.parse(await readFile(await (await download).path(), 'utf8'));
  expect(saved.calibration.paths).toHaveLength(1);
  expect(saved.setAside.calibration).toMatchObject(calibration);
});
