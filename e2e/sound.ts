// Playing the page and listening to it, as a user would.

import type { Page } from '@playwright/test';
import FFT from 'fft.js';
import { readFile } from 'node:fs/promises';
import { cents } from '../src/dsp/math';
import { readWav, writeWav, type Wav } from '../src/formats/wav';
import { db, join } from '../src/testing/signals';
import { expect } from './fixtures';

export const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true });

/** Types a value, in the unit on screen, into the field beside the slider with this label. */
export async function typeValue(page: Page, label: string, value: number) {
  const field = page.getByRole('textbox', { name: new RegExp(`^${label} (in|as a number)`) });
  await field.fill(String(value));
  await field.press('Enter');
}

/** A meter's reading in dB, for `expect.poll`. Silence reads `SILENT`. */
export const level =
  (page: Page, name = 'Output level') =>
  async () =>
    Number(await page.getByRole('meter', { name }).getAttribute('aria-valuenow'));

export const SILENT = -72;

/**
 * Listens to the loudspeakers from the next page load on, for `peakSoFar`. A meter shows one strike
 * so briefly that a busy machine can miss it.
 */
export const listen = (page: Page) =>
  page.addInitScript(() => {
    const { connect } = AudioNode.prototype;
    window.heard = [];
    AudioNode.prototype.connect = function (to, ...ports) {
      if (to instanceof AudioDestinationNode) {
        const copy = connect.call(this, this.context.createMediaStreamDestination());
        const recorder = new MediaRecorder(copy.stream);
        recorder.ondataavailable = ({ data }) => window.heard.push(data);
        recorder.start(200);
      }
      return connect.call(this, to, ...ports);
    };
  });

/** The highest level in dB that `listen` has heard, for `expect.poll`. */
export function peakSoFar(page: Page) {
  const highest = async () => {
    const bytes = await new Blob(window.heard).arrayBuffer();
    return new OfflineAudioContext(1, 1, 48_000).decodeAudioData(bytes).then(
      (sound) => sound.getChannelData(0).reduce((peak, x) => Math.max(peak, Math.abs(x)), 0),
      () => 0, // Too little has been recorded to decode.
    );
  };
  return async () => db(await page.evaluate(highest));
}

/** Records the output during `action`, and until the recorder's own clock shows `seconds`. */
export async function record(page: Page, seconds: number, action?: () => unknown): Promise<Wav> {
  await button(page, 'Record').click();
  const stop = button(page, 'Stop recording');
  const clock = async () =>
    (await stop.innerText()).split(':').reduce((total, part) => 60 * total + Number(part), 0);
  await action?.();
  await expect
    .poll(clock, { intervals: [100], timeout: 10_000 + 3000 * seconds })
    .toBeGreaterThanOrEqual(seconds);
  const [download] = await Promise.all([page.waitForEvent('download'), stop.click()]);
  return readWav(await readFile(await download.path()));
}

/** The frequencies of the spectrum's peaks within `range` dB of the highest, strongest first. */
export function spectralPeaks({ channels, sampleRate }: Wav, range = 40, channel = 0): number[] {
  const signal = channels[channel];
  const size = 2 ** Math.ceil(Math.log2(2 * signal.length));
  const windowed = new Float64Array(size);
  signal.forEach((x, i) => (windowed[i] = x * Math.sin((Math.PI * i) / signal.length) ** 2));
  const fft = new FFT(size);
  const bins = fft.createComplexArray();
  fft.realTransform(bins, windowed);
  const levels = Array.from({ length: size / 2 }, (_, k) =>
    db(Math.hypot(bins[2 * k], bins[2 * k + 1])),
  );
  const floor = levels.reduce((a, b) => Math.max(a, b)) - range;
  // Repeated taps split a resonance into lines. Only the highest within 1 % counts.
  const standsOut = (k: number) =>
    levels.slice(Math.floor(0.99 * k), Math.ceil(1.01 * k) + 1).every((l) => l <= levels[k]);
  return [...levels.keys()]
    .filter((k) => k > 0 && levels[k] > floor && standsOut(k))
    .sort((a, b) => levels[b] - levels[a])
    .map((k) => (k * sampleRate) / size);
}

/** How far `frequency` lies from the nearest of `others`, in cents. */
export const centsToNearest = (frequency: number, others: number[]) =>
  Math.min(...others.map((other) => Math.abs(cents(frequency, other))));

/** A WAV file of dry taps, 0.2 ms long, with no pitch of their own. */
export function tapsWav(gaps = [0.31, 0.43, 0.37, 0.53], sampleRate = 48_000) {
  const tap = Float32Array.from({ length: 10 }, (_, i) => 0.8 * Math.sin((Math.PI * i) / 10) ** 2);
  const parts = gaps.flatMap((gap) => [new Float32Array(Math.round(gap * sampleRate)), tap]);
  return writeWav({ sampleRate, channels: [join(...parts, new Float32Array(480))] });
}

export async function dropFile(page: Page, name: string, bytes: Uint8Array) {
  const dataTransfer = await page.evaluateHandle(
    ([name, base64]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([Uint8Array.from(atob(base64), (c) => c.charCodeAt(0))], name));
      return transfer;
    },
    [name, Buffer.from(bytes).toString('base64')],
  );
  await page.getByRole('main').dispatchEvent('drop', { dataTransfer });
}

export const inputSelect = (page: Page) =>
  page.getByRole('combobox', { name: 'Input', exact: true });

/** Picks an input. The key is the gesture that `selectOption` lacks. */
export async function chooseInput(page: Page, label: string) {
  await inputSelect(page).press('Shift');
  await inputSelect(page).selectOption({ label });
}

export async function expectMalletToSound(page: Page) {
  await button(page, 'Keep striking').click();
  await expect.poll(level(page), { intervals: [50] }).toBeGreaterThan(-30);
}
