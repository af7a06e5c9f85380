import type { Page } from '@playwright/test';
import axe from 'axe-core';
import { readFileSync } from 'node:fs';
import { skipCharts } from './faults';
import { expect, test } from './fixtures';
import { button, centsToNearest, dropFile, record, spectralPeaks, typeValue } from './sound';

const sheet = (page: Page) => page.getByRole('application', { name: 'Shape editor' });
const field = (page: Page, label: string) =>
  page.getByRole('textbox', { name: `${label} in mm`, exact: true });
const parts = (page: Page) => page.getByRole('combobox', { name: 'Part' });
const firstMode = (page: Page) =>
  page.getByRole('listbox', { name: 'Modes' }).getByRole('option').first();

async function lowest(page: Page) {
  await expect(page.getByText('Estimate', { exact: true })).toBeHidden({ timeout: 30_000 });
  return parseFloat(await firstMode(page).locator('.mode-frequency').innerText());
}

/** The opacity of the flat plate's canvas at a point of the window. */
const opacityAt = (page: Page, point: number[]) =>
  page.locator('.plate-stage canvas:visible').evaluate((canvas: HTMLCanvasElement, [x, y]) => {
    const { left, top } = canvas.getBoundingClientRect();
    return canvas.getContext('2d').getImageData(x - left, y - top, 1, 1).data[3];
  }, point);

async function middleOf(locator) {
  const { x, y, width, height } = await locator.boundingBox();
  return [x + width / 2, y + height / 2];
}

test.beforeEach(async ({ page, context }) => {
  await skipCharts(context);
  await page.goto('/');
});

test('a drawn plate gets a hole, and sounds as the list says', async ({ page }) => {
  await button(page, 'Draw').click();
  const [x, y] = await middleOf(sheet(page));
  await page.mouse.move(x + 200, y);
  await page.mouse.down();
  for (let i = 1; i <= 25; i++) {
    const angle = (Math.PI * i) / 12;
    await page.mouse.move(x + 200 * Math.cos(angle), y + 150 * Math.sin(angle));
  }
  await page.mouse.up();
  await expect(button(page, 'Rim free')).toHaveAttribute('aria-pressed', 'true');
  const [length, width] = await Promise.all(
    ['Length', 'Width'].map((side) => field(page, side).inputValue()),
  );
  expect(Number(length) / Number(width)).toBeCloseTo(4 / 3, 1);
  await expect.poll(() => opacityAt(page, [x + 185, y + 135])).toBe(0);
  const whole = await lowest(page);

  await button(page, 'Hole').click();
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x + 90, y, { steps: 3 });
  // The plate follows before the button is up.
  await expect.poll(() => opacityAt(page, [x + 60, y])).toBe(0);
  await page.mouse.up();
  expect(await opacityAt(page, [x + 120, y])).toBe(255);
  const holed = await lowest(page);
  expect(holed / whole).toBeLessThan(0.9);

  await page.mouse.click(x + 180, y + 20);
  const heard = await record(page, 1, () => page.mouse.click(x + 180, y + 20));
  expect(centsToNearest(holed, spectralPeaks(heard, 60))).toBeLessThan(10);

  await button(page, 'Undo').click();
  await expect.poll(() => opacityAt(page, [x, y])).toBe(255);
  await button(page, 'Undo').click();
  await expect(button(page, 'Rectangle')).toHaveAttribute('aria-pressed', 'true');
});

test('a dragged corner sets the size, and a bad drag leaves the last good plate', async ({
  page,
}) => {
  await button(page, 'Triangle').click();
  await expect(page.getByRole('combobox', { name: 'Solver' }).locator('option')).toHaveCount(1);
  await button(page, 'Edit shape').click();
  const corners = page.locator('.shape-corner');
  await expect(corners).toHaveCount(3);
  const [[, base], [x, top]] = [await middleOf(corners.nth(0)), await middleOf(corners.nth(1))];
  const width = Number(await field(page, 'Width').inputValue());
  await page.mouse.move(x, top);
  await page.mouse.down();
  await page.mouse.move(x, (top + base) / 2);
  await expect(field(page, 'Width')).toHaveValue(String(width / 2));
  await page.mouse.move(x, base);
  await expect(page.getByText('no area. The last good plate stays.')).toBeVisible();
  await expect(field(page, 'Width')).toHaveValue(String(width / 2));
  await page.keyboard.press('Escape');
  await page.mouse.up();
  await expect(field(page, 'Width')).toHaveValue(String(width));
});

test('the keyboard shapes a plate, which is there again after a reload', async ({ page }) => {
  await button(page, 'Edit shape').press('Enter');
  await button(page, 'Hole').press('Enter');
  await typeValue(page, 'Diameter', 40);
  await sheet(page).press('Shift+ArrowLeft');
  await expect(field(page, 'x')).toHaveValue('140');
  await button(page, 'Support').press('Enter');
  await button(page, 'Mass').press('Enter');
  for (const key of ['n', 'a', 'Shift+ArrowDown', 'p', 'Delete']) await page.keyboard.press(key);
  await expect(field(page, 'Width')).toHaveValue('210');
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate(
    'axe.run(".plate-view", { resultTypes: ["violations"] })',
  );
  expect(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([]);

  await parts(page).selectOption({ label: 'Hole 1' });
  await typeValue(page, 'x', 290);
  await expect(page.getByText('A hole that reached the rim became part')).toBeVisible();
  await sheet(page).press('Control+z');
  await page.reload();
  await button(page, 'Edit shape').click();
  await expect(parts(page).locator('option')).toContainText([
    'Corner 4',
    'Hole 1',
    'Support 1',
    'Mass 1',
  ]);
});

test('a dropped SVG is the outline, runs and fetches nothing, and is exported again', async ({
  page,
}) => {
  const fetched = [];
  page.on(
    'request',
    (request) => request.url().includes('asked-for') && fetched.push(request.url()),
  );
  const file = `<svg xmlns="http://www.w3.org/2000/svg" width="20cm" viewBox="0 0 2000 2000" onload="document.title='ran'">
    <script>document.title = 'ran'</script><image href="/asked-for.png" width="9" height="9"/>
    <g fill="none" stroke="red"><ellipse cx="900" cy="900" rx="800" ry="500"/><circle cx="900" cy="900" r="200"/>
    <circle cx="400" cy="900" r="50" stroke="blue"/></g></svg>`;
  await dropFile(page, 'gong.svg', Buffer.from(file));
  await expect(
    page.getByText(/160 × 100 mm, with 1 hole.*engraving.*Pictures were left/),
  ).toBeVisible();
  await button(page, 'Cut engraving').click();
  await expect(page.getByText('with 2 holes')).toBeVisible();

  // A click into the hole strikes nothing.
  const [x, y] = await middleOf(page.locator('.plate-stage'));
  await page.mouse.click(x, y);
  await expect(page.getByText('Click the plate to strike it')).toBeVisible();
  await page.mouse.click(x + 120, y);
  await expect(page.getByText('Click the plate to strike it')).toBeHidden();

  const [download] = await Promise.all([
    page.waitForEvent('download'),
    button(page, 'Outline, SVG').click(),
  ]);
  const buffer = readFileSync(await download.path());
  await button(page, 'Disc').click();
  const chooser = page.waitForEvent('filechooser');
  await button(page, 'Open SVG').click();
  await (await chooser).setFiles({ name: 'again.svg', mimeType: 'image/svg+xml', buffer });
  await expect(
    page.getByText('“again.svg” gives a plate of 160 × 100 mm, with 2 holes.'),
  ).toBeVisible();

  await dropFile(page, 'open.svg', Buffer.from('<svg><path d="M0 0H99" stroke="red"/></svg>'));
  await expect(page.getByRole('alert')).toContainText('None of its lines closes');
  await expect(field(page, 'Length')).toHaveValue('160');
  expect(await page.title()).not.toBe('ran');
  expect(fetched).toEqual([]);
});
