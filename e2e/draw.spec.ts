import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { savedDocument } from '../src/testing/arbitraries';
import { draw, sheet, thirdOctaves } from '../src/testing/pen';
import { SHARED_DATA } from '../src/testing/shared';
import { db, rms } from '../src/testing/signals';
import { stored } from './faults';
import { expect, test } from './fixtures';
import { button, dropFile, level, SILENT } from './sound';

const drawing = (page) => page.getByRole('img', { name: 'Drawing' });

async function open(page) {
  await page.goto('/#draw');
  await expect(drawing(page)).toHaveAttribute('aria-busy', 'false');
}

/** Points are shares of the table, with y upwards. */
async function moveTo(page, [x, y], steps = 1) {
  const box = await drawing(page).boundingBox();
  await page.mouse.move(box.x + x * box.width, box.y + (1 - y) * box.height, { steps });
}

async function stroke(page, from, to) {
  await moveTo(page, from);
  await page.mouse.down();
  await moveTo(page, to, 6);
  await page.mouse.up();
}

/** Red, green, blue and alpha of the ink at a point. */
const inkAt = (page, point) => () =>
  page.locator('canvas.ink').evaluate((canvas, [x, y]) => {
    const context = canvas.getContext('2d');
    return [...context.getImageData(x * canvas.width, (1 - y) * canvas.height, 1, 1).data];
  }, point);

const [RED, NONE] = [
  [0xe5, 0x42, 0x3a, 255],
  [0, 0, 0, 0],
];

test('a pen sounds while it moves, and not while it rests', async ({ page }) => {
  await open(page);
  await button(page, 'Plain paper').click();
  await moveTo(page, [0.2, 0.5]);
  await page.mouse.down();
  await expect.poll(level(page)).toBe(SILENT);
  let side = 0;
  const scribble = async () => {
    await moveTo(page, [side++ % 2 ? 0.2 : 0.8, 0.5], 8);
    return level(page)();
  };
  await expect.poll(scribble, { intervals: [10] }).toBeGreaterThan(-35);
  await expect.poll(level(page)).toBe(SILENT);
});

test('ink is erased, taken back, kept and saved', async ({ page }) => {
  await open(page);
  await button(page, 'Marker').click();
  await button(page, 'Red').click();
  await stroke(page, [0.2, 0.5], [0.8, 0.5]);
  const [left, middle] = [inkAt(page, [0.3, 0.5]), inkAt(page, [0.5, 0.5])];
  await expect.poll(middle).toEqual(RED);
  await button(page, 'Eraser').click();
  await stroke(page, [0.5, 0.3], [0.5, 0.7]);
  await expect.poll(middle).toEqual(NONE);
  await page.keyboard.press('Control+z');
  await expect.poll(middle).toEqual(RED);
  await button(page, 'Clear the drawing').click();
  await expect.poll(left).toEqual(NONE);
  await button(page, 'Take back a stroke').click();

  await page.goto('/#zones');
  await page.getByRole('combobox', { name: 'Surface' }).selectOption('wood');
  await open(page);
  await expect.poll(left).toEqual(RED);
  await expect(page.getByRole('combobox', { name: 'Surface' })).toHaveValue('wood');
  await page.reload();
  await expect.poll(left).toEqual(RED);

  const [file] = await Promise.all([
    page.waitForEvent('download'),
    button(page, 'Save as PNG').click(),
  ]);
  const saved = await page.evaluate(
    async (base64) => {
      const bytes = Uint8Array.from(atob(base64), (c) => c.charCodeAt(0));
      const image = await createImageBitmap(new Blob([bytes]));
      const context = new OffscreenCanvas(image.width, image.height).getContext('2d');
      context.drawImage(image, 0, 0);
      return [...context.getImageData(image.width / 2, image.height / 2, 1, 1).data];
    },
    await readFile(await file.path(), 'base64'),
  );
  expect([file.suggestedFilename(), saved]).toEqual(['glass-plate.png', RED]);
});

test('the header’s buttons and the keys undo and redo the same', async ({ page }) => {
  await open(page);
  const [undo, redo] = [button(page, 'Undo'), button(page, 'Redo')];
  const middle = inkAt(page, [0.5, 0.5]);
  await button(page, 'Marker').click();
  await page.reload(); // Keeps the marker, and forgets that choosing it was an edit.
  await open(page);
  await button(page, 'Red').click();
  await expect(undo).toBeDisabled();
  await stroke(page, [0.2, 0.5], [0.8, 0.5]);

  const key = (keys) => () => page.keyboard.press(keys);
  for (const [back, forth] of [
    [() => undo.click(), key('Control+Shift+z')],
    [key('Control+z'), () => redo.click()],
    [() => undo.click(), key('Control+y')],
  ]) {
    await expect(redo).toBeDisabled();
    await back();
    await expect.poll(middle).toEqual(NONE);
    await expect(undo).toBeDisabled();
    await forth();
    await expect.poll(middle).toEqual(RED);
  }

  // Elsewhere the strokes are out of sight, and out of reach.
  await page.getByRole('tab', { name: 'Zones' }).click();
  await expect(undo).toBeDisabled();
  await page.keyboard.press('Control+z');
  await open(page);
  await expect.poll(middle).toEqual(RED);
});

test('a drawing of version 1 opens, and follows its scene to other names', async ({ page }) => {
  async function expectDrawing(name) {
    await expect(button(page, `Scene: ${name}`)).toBeVisible();
    await open(page);
    await expect.poll(inkAt(page, [0.3, 0.5])).toEqual(RED);
    expect(await inkAt(page, [0.5, 0.5])()).toEqual(NONE);
  }
  await page.goto('/#zones');
  await stored(page, 'drawing', savedDocument('drawing'));
  await page.reload();

  // Draw has not been shown since the page was loaded.
  await dropFile(page, 'rain.csv', Buffer.from('mm\n1\n5\n3\n'));
  await expect(button(page, 'Scene: rain')).toBeVisible();
  await page.reload();
  await expectDrawing('rain');

  await button(page, 'Scene: rain').click();
  await page.getByRole('textbox', { name: 'Preset name' }).fill('Mine');
  await button(page, 'Save').click();
  await page.keyboard.press('Escape');
  await expectDrawing('Mine');
  await button(page, 'Undo').click();
  await expectDrawing('rain');
  await button(page, 'Redo').click();
  await page.reload();
  await expectDrawing('Mine');

  await button(page, 'Open the colouring book').click();
  await expect.poll(inkAt(page, [0.27, 0.78])).toEqual(RED);
  expect(await inkAt(page, [0.3, 0.5])()).toEqual(NONE);
});

test('the colouring book is coloured inside the lines, or across them', async ({ page }) => {
  await open(page);
  await button(page, 'Open the colouring book').click();
  const inside = page.getByRole('checkbox', { name: 'Stay inside the lines' });
  await expect(inside).toBeChecked();
  await button(page, 'Marker').click();
  await button(page, 'Red').click();
  const [sky, sun] = [
    [0.27, 0.78],
    [0.13, 0.82],
  ];
  await stroke(page, sky, sun);
  await expect.poll(inkAt(page, sky)).toEqual(RED);
  expect(await inkAt(page, sun)()).toEqual(NONE);
  await inside.uncheck();
  await stroke(page, sky, sun);
  await expect.poll(inkAt(page, sun)).toEqual(RED);
});

test('a stylus draws wider as it presses harder', async ({ page }) => {
  await open(page);
  await button(page, 'Marker').click();
  const box = await drawing(page).boundingBox();
  const session = await page.context().newCDPSession(page);
  const pen = (type, x, force) =>
    session.send('Input.dispatchMouseEvent', {
      ...{ type, force, pointerType: 'pen', button: 'left', buttons: force > 0 ? 1 : 0 },
      ...{ x: box.x + x * box.width, y: box.y + box.height / 2 },
    });
  await pen('mousePressed', 0.1, 0.05);
  for (const x of [0.2, 0.3, 0.4, 0.6, 0.7, 0.8]) await pen('mouseMoved', x, x < 0.5 ? 0.05 : 1);
  await pen('mouseReleased', 0.8, 0);
  await expect.poll(async () => (await inkAt(page, [0.7, 0.51])())[3]).toBe(255);
  expect(await inkAt(page, [0.2, 0.51])()).toEqual(NONE);
});

test('the pencil has the spectrum of a recorded one', async ({ page }) => {
  const path = `${SHARED_DATA}recordings/pencil-on-paper.mp3`;
  test.skip(!existsSync(path), 'needs third-party files in ../shared/data');
  const decoded = await page.evaluate(
    async (base64) => {
      const { buffer } = Uint8Array.from(atob(base64), (c) => c.charCodeAt(0));
      const sound = await new OfflineAudioContext(1, 1, 48_000).decodeAudioData(buffer);
      return sound.getChannelData(0);
    },
    await readFile(path, 'base64'),
  );
  // Hatching at the recording's pace.
  const swing = (t) => 0.008 * Math.sin(2 * Math.PI * 3.33 * t);
  const hatching = (t) => ({ x: 0.3 + swing(t), y: 0.2 + swing(t) });
  const made = draw(sheet('pencil', { plateLevel: -60 }), hatching, { seconds: 2, rate: 60 });

  // Below 1 kHz the recording is mostly the room.
  const centres = Array.from({ length: 13 }, (_, band) => 1000 * 2 ** (band / 3));
  const [a, b] = [Float32Array.from(decoded), made].map((sound) => {
    const powers = thirdOctaves(sound, centres);
    return powers.map((power) => db(power / powers.reduce((sum, p) => sum + p)) / 2);
  });
  const error = rms(a.map((level, band) => level - b[band]));
  expect(error).toBeLessThan(3);
});
