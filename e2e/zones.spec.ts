import axe from 'axe-core';
import { readFile } from 'node:fs/promises';
import { presetRig } from '../src/rig/rig';
import { DEFAULT_PLATE } from '../src/scene/scene';
import { expect, test } from './fixtures';
import { button, centsToNearest, dropFile, record, spectralPeaks, typeValue } from './sound';

const surface = (page) => page.getByRole('application', { name: 'Zones on the table' });
const rows = (page) => page.getByRole('listbox', { name: 'Zones' }).getByRole('option');
const openMenu = (page) => page.getByRole('button', { name: /^Scene:/ }).click();

/** Returns a function from table positions to pixels. */
async function tablePixels(page) {
  const box = await surface(page).boundingBox();
  return ([x, y]) => ({ x: box.x + x * box.width, y: box.y + (1 - y) * box.height });
}

async function exported(page) {
  await openMenu(page);
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    button(page, 'Export').click(),
  ]);
  await page.keyboard.press('Escape');
  return JSON.parse(await readFile(await download.path(), 'utf8'));
}

const near = (outline) => outline.map((point) => point.map((value) => expect.closeTo(value, 2)));

test('an example opens ready to play, in tune, and the Plate view can pick its zones', async ({
  page,
}) => {
  await page.goto('/');
  const picker = page.getByRole('combobox', { name: 'Zone', exact: true });
  await expect(button(page, 'Strike')).toBeVisible();
  await expect(picker).toHaveCount(0);
  await openMenu(page);
  await button(page, 'Xylophone').click();
  const bar = await page.locator('[data-zone=a5]').boundingBox();
  const sound = await record(page, 1, async () => {
    for (let tap = 0; tap < 4; tap++)
      await page.mouse.click(bar.x + bar.width / 2, bar.y + bar.height / 2, { delay: 150 });
  });
  expect(centsToNearest(880, spectralPeaks(sound).slice(0, 1))).toBeLessThan(15);
  await expect(page.getByRole('option', { selected: true, name: 'A5' })).toBeVisible();

  await page.evaluate(axe.source);
  const { violations } = await page.evaluate('axe.run()');
  expect(violations.filter(({ impact }) => ['serious', 'critical'].includes(impact))).toEqual([]);
  await page.evaluate('location.hash = "play"');
  await expect(picker).toHaveValue('a5');
  await picker.selectOption('c6');
  await page.evaluate('location.hash = "zones"');
  await expect(page.getByRole('option', { selected: true, name: 'C6' })).toBeVisible();
  await button(page, 'Add layer').click(); // Marble, which is far stiffer across the bar.
  await expect(page.getByText('too high to hear')).toHaveCount(0);
  await button(page, 'Add clamped twin').click();
  await expect(page.getByText('too high to hear')).toBeInViewport();
});

test('zones are drawn and reshaped by mouse and keys, and each gesture is one undo step', async ({
  page,
}) => {
  await page.goto('/#zones');
  const at = await tablePixels(page);
  const move = (point, steps = 1) => page.mouse.move(at(point).x, at(point).y, { steps });
  const click = (point) => page.mouse.click(at(point).x, at(point).y);
  async function drag(from, ...path) {
    await move(from);
    await page.mouse.down();
    for (const point of path) await move(point, 3);
    await page.mouse.up();
  }

  await button(page, 'Rectangle').click();
  await drag([0.1, 0.1], [0.3, 0.4]);
  await drag([0.2, 0.2], [0.3, 0.3]); // Moves it.
  await drag([0.3, 0.5], [0.3, 0.35]); // Pulls a new corner out of the top side.
  await page.mouse.dblclick(at([0.2, 0.2]).x, at([0.2, 0.2]).y);
  await page.getByRole('textbox', { name: 'Zone name' }).fill('<b>Bell</b>');
  await expect(rows(page).first()).toHaveText('<b>Bell</b>');

  await button(page, 'Polygon').click();
  for (const point of [
    [0.405, 0.505],
    [0.7, 0.5],
    [0.6, 0.8],
    [0.405, 0.505],
  ])
    await click(point);
  await typeValue(page, 'Soft border', 10);
  await button(page, 'Add layer').click();
  await button(page, 'Add clamped twin').click();

  await button(page, 'Rectangle').click();
  await surface(page).focus();
  for (const key of [
    'Enter',
    'Shift+ArrowRight',
    'Shift+ArrowDown',
    'Enter',
    '.',
    'Shift+ArrowDown',
  ])
    await page.keyboard.press(key);

  const [, bell, triangle, typed] = (await exported(page)).zones;
  expect(bell.polygon).toEqual(
    near([
      [0.4, 0.2],
      [0.4, 0.5],
      [0.3, 0.35],
      [0.2, 0.5],
    ]),
  );
  expect(triangle.polygon).toEqual([
    bell.polygon[1],
    ...near([
      [0.7, 0.5],
      [0.6, 0.8],
    ]),
  ]);
  expect(triangle.softness).toBeCloseTo(0.1);
  expect(triangle.layers[1].models.map(({ edges }) => edges.top)).toEqual(['free', 'clamped']);
  expect(typed.polygon).toEqual([
    [0.5, 0.3],
    [0.6, 0.4],
    [0.6, 0.5],
    [0.5, 0.5],
  ]);

  for (let step = 0; step < 10; step++) await page.keyboard.press('Control+z');
  await expect(rows(page)).toHaveCount(2);
  await page.keyboard.press('Control+z');
  await expect(rows(page)).toHaveCount(1);
});

/** Opens Zones on a table of 1600 × 800 mm. Its `drag` goes between positions in millimetres. */
async function largeTable(page) {
  const rig = presetRig('laptop', { size: { length: 1.6, width: 0.8 } });
  await page.route('**/launch.json', (route) => route.fulfill({ json: { id: 'large', rig } }));
  await page.goto('/#zones');
  await expect(page.getByText('Table 1600 × 800 mm')).toBeVisible();
  async function move([x, y]) {
    const pixel = (await tablePixels(page))([x / 1600, y / 800]);
    await page.mouse.move(pixel.x, pixel.y);
  }
  async function drag(from, to, button = 'left') {
    await move(from);
    await page.mouse.down({ button });
    await move(to);
    await page.mouse.up({ button });
  }
  return { move, drag };
}

async function aspectOf(element) {
  const { width, height } = await element.boundingBox();
  return width / height;
}

const field = (page, label) => page.getByRole('textbox', { name: `${label} in mm`, exact: true });
const millimetres = async (page, label) => Number(await field(page, label).inputValue());

test('on a large table every view has its proportions, and a zone sounds as its own shape', async ({
  page,
}) => {
  const { drag } = await largeTable(page);
  const own = page.getByRole('checkbox', { name: 'Sounds as its own shape' });
  await button(page, 'Ellipse').click();
  await page.keyboard.down('Shift');
  await drag([100, 100], [548, 700]);
  await page.keyboard.up('Shift');
  await expect(own).toBeChecked();
  expect(Math.abs((await millimetres(page, 'Length')) - 448)).toBeLessThan(3);
  expect(await aspectOf(page.locator('[data-zone=zone-2]'))).toBeCloseTo(1, 1);
  await typeValue(page, 'Extent along y', 200);
  await expect(field(page, 'Width')).toHaveValue('200');

  await typeValue(page, 'Width', 300);
  await expect(page.getByText('now has a plate of free choice')).toBeVisible();
  await expect(own).not.toBeChecked();
  await own.check();
  await expect(field(page, 'Width')).toHaveValue('200');

  await button(page, 'Rectangle').click();
  await drag([800, 200], [1200, 600]);
  await drag([800, 200], [1400, 400]);
  await expect(page.locator('#zone-hint')).toHaveText(/crosses itself near 1\d{3}, 4\d\d mm/);
  expect(Math.abs((await millimetres(page, 'Length')) - 400)).toBeLessThan(3);
  await button(page, 'Repair').click();
  await expect(page.locator('#zone-hint')).not.toContainText('crosses');
  const [, round, repaired] = (await exported(page)).zones.map((zone) => zone.layers[0].models[0]);
  expect([round.outline.length, repaired.outline.length]).toEqual([96, 3]);

  await page.evaluate('location.hash = "play"');
  await expect(own).toHaveCount(0);
  await page.getByRole('checkbox', { name: 'Follow the zone’s shape', checked: true }).click();
  expect((await exported(page)).zones.map((zone) => zone.ownShape)).toEqual([
    undefined,
    true,
    undefined,
  ]);

  for (const view of ['draw', 'perform']) {
    await page.evaluate((name) => (location.hash = name), view);
    expect(await aspectOf(page.locator(`.${view} .table-map`))).toBeCloseTo(2, 2);
  }
});

test('the wheel, the buttons and the keys zoom and pan, and the picture is moved and scaled', async ({
  page,
}) => {
  const { move, drag } = await largeTable(page);
  const whole = await surface(page).boundingBox();
  const zoom = async () => (await surface(page).boundingBox()).width / whole.width;
  const left = async () => ((await surface(page).boundingBox()).x - whole.x) / whole.width;
  await move([400, 400]);
  await expect(page.getByText(/^At (39\d|40\d), (39\d|40\d) mm$/)).toBeVisible();
  await page.mouse.wheel(0, -600);
  await expect.poll(zoom).toBeCloseTo(4, 2);
  // A quarter of the table's length is still left of the pointer.
  expect(await left()).toBeCloseTo(0.25 - 1, 1);
  await drag([500, 400], [400, 400], 'right');
  expect(await left()).toBeCloseTo(-1, 1);
  await page.keyboard.press('Control+ArrowRight');
  expect(await left()).toBeCloseTo(-1.1, 1);
  await page.keyboard.press('z');
  expect(await zoom()).toBeCloseTo(8, 2);
  await button(page, 'Rectangle').click();
  await drag([600, 390], [620, 410]);
  expect(Math.abs((await millimetres(page, 'Extent along x')) - 20)).toBeLessThan(0.5);
  await button(page, 'Zoom out').click();
  await button(page, '400 %').click();
  expect(await surface(page).boundingBox()).toEqual(whole);

  const square = '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>';
  await dropFile(page, 'square.svg', Buffer.from(square));
  await button(page, 'Move and scale the picture').click();
  await drag([1200, 799], [800, 400]);
  await drag([600, 200], [1000, 400]);
  const { backgroundBox, ...stored } = await exported(page);
  expect([Object.values(backgroundBox)]).toEqual(near([[0.5, 0.25, 0.25, 0.5]]));
  const picture = page.locator('.table-map img');
  expect(await aspectOf(picture)).toBeCloseTo(1, 2);

  // With no box, it keeps the share of the table that it has on A2, and so stays under its zones.
  await dropFile(page, 'stored.json', Buffer.from(JSON.stringify(stored)));
  const share = async () => (await picture.boundingBox()).width / whole.width;
  await expect.poll(share).toBeCloseTo(420 / 594, 2);
});

test('a bare table offers the examples, and a mapped zone says what overrides it', async ({
  page,
}) => {
  await page.goto('/#zones');
  await button(page, 'Try Data map').click();
  await expect(page).toHaveURL(/#data$/);
  await page.evaluate('location.hash = "zones"');
  await expect(page.getByText(/^Mappings in the Data view override: \w/)).toBeInViewport();
  await expect(button(page, 'Try Data map')).toHaveCount(0);
});

test.describe('on a touch screen', () => {
  test.use({ hasTouch: true });

  test('a finger draws and moves a zone over a picture', async ({ page }) => {
    await page.goto('/#zones');
    const picture = page.locator('input[accept="image/*"]');
    await picture.setInputFiles({
      name: 'notes.png',
      mimeType: 'image/png',
      buffer: Buffer.from('text'),
    });
    await expect(page.getByText('It is not a picture')).toBeVisible();
    const wide = await page.evaluate(() => {
      const canvas = Object.assign(document.createElement('canvas'), { width: 4096, height: 64 });
      canvas.getContext('2d').fillRect(0, 0, 2000, 64);
      return canvas.toDataURL().split(',')[1];
    });
    await picture.setInputFiles({
      name: 'wide.png',
      mimeType: 'image/png',
      buffer: Buffer.from(wide, 'base64'),
    });
    await expect(page.locator('.table-map img')).toHaveJSProperty('naturalWidth', 2048);

    const at = await tablePixels(page);
    const session = await page.context().newCDPSession(page);
    async function stroke(path) {
      for (const [i, point] of path.entries()) {
        await session.send('Input.dispatchTouchEvent', {
          type: i ? 'touchMove' : 'touchStart',
          touchPoints: [at(point)],
        });
      }
      await session.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
    }
    await button(page, 'Freehand').tap();
    await stroke([
      [0.2, 0.2],
      [0.4, 0.2],
      [0.6, 0.2],
      [0.6, 0.6],
      [0.4, 0.6],
      [0.2, 0.6],
    ]);
    await stroke([
      [0.4, 0.4],
      [0.5, 0.4],
      [0.6, 0.5],
    ]);
    await page.touchscreen.tap(at([0.8, 0.7]).x, at([0.8, 0.7]).y);
    await button(page, 'Remove corner').tap();
    await button(page, 'Remove picture').tap();
    const { zones, background } = await exported(page);
    expect(zones[1].polygon).toEqual(
      near([
        [0.4, 0.3],
        [0.8, 0.3],
        [0.4, 0.7],
      ]),
    );
    expect(background).toBeUndefined();
  });
});

test('a full scene lists only the rows in view, and refuses one more zone', async ({ page }) => {
  const zones = Array.from({ length: 1024 }, (_, i) => ({
    id: `cell-${i}`,
    polygon: [
      [0, 0],
      [1, 0],
      [1, 1],
      [0, 1],
    ].map(([x, y]) => [((i % 32) + x) / 32, ((i >> 5) + y) / 32]),
    layers: [{ models: [DEFAULT_PLATE] }],
  }));
  await page.goto('/#zones');
  await dropFile(page, 'full.json', Buffer.from(JSON.stringify({ version: 1, zones })));
  await expect(page.getByRole('option', { name: 'cell-0', exact: true })).toBeInViewport();
  await page.getByRole('listbox', { name: 'Zones' }).press('Home');
  await expect(page.getByRole('option', { name: 'cell-1023', selected: true })).toBeInViewport();
  expect(await rows(page).count()).toBeLessThan(40);
  await button(page, 'Duplicate zone').click();
  await expect(page.getByText('at most 1024 zones')).toBeVisible();
});
