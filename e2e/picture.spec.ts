import type { Page } from '@playwright/test';
import { readFileSync } from 'node:fs';
import { skipCharts } from './faults';
import { expect, test } from './fixtures';
import { button, dropFile } from './sound';

test.beforeEach(({ context }) => skipCharts(context));

const picture = (page: Page) => page.locator('.table-map img');
const svg = (attributes: string, content: string) =>
  Buffer.from(`<svg xmlns="http://www.w3.org/2000/svg" ${attributes}>${content}</svg>`);

const BLUE = [0x20, 0x60, 0xe0, 255];
const BLUE_SVG = svg('viewBox="0 0 4 2"', '<rect width="4" height="2" fill="#2060e0"/>');

async function bluePicture(page: Page, type: string) {
  const url = await page.evaluate((type) => {
    const context = document.createElement('canvas').getContext('2d');
    context.fillStyle = '#2060e0';
    context.fillRect(0, 0, 300, 150);
    return context.canvas.toDataURL(type);
  }, type);
  return Buffer.from(url.split(',')[1], 'base64');
}

/** Expects a colour, within what compression changes, at a share of an image's or a canvas's size. */
async function expectColour(element, share: number, colour: number[]) {
  const pixel = () =>
    element.evaluate((source, share) => {
      const context = new OffscreenCanvas(100, 100).getContext('2d');
      context.drawImage(source, 0, 0, 100, 100);
      return [...context.getImageData(100 * share, 100 * share, 1, 1).data];
    }, share);
  const error = async () => Math.max(...(await pixel()).map((x, i) => Math.abs(x - colour[i])));
  await expect.poll(error).toBeLessThan(12);
}

test('a dropped picture of any format, in any view, is shown as the background until undone', async ({
  page,
}) => {
  await page.goto('/');
  const drops = [
    ['Plate', 'photo.PNG', await bluePicture(page, 'image/png')],
    ['Learn', 'photo.jpg', await bluePicture(page, 'image/jpeg')],
    ['Contact', 'photo.webp', await bluePicture(page, 'image/webp')],
    ['Data', 'plan.svg', BLUE_SVG],
    ['Study', 'photo.gif', readFileSync('e2e/pictures/blue.gif')],
    ['Rig', 'photo.avif', readFileSync('e2e/pictures/blue.avif')],
    ['Devices', 'misnamed.heic', await bluePicture(page, 'image/jpeg')],
  ];
  for (const [view, name, bytes] of drops) {
    await page.getByRole('tab', { name: view, exact: true }).click();
    await expect(page.locator('main > *')).toBeVisible();
    await dropFile(page, name, bytes);
    await expect(page.getByText(`“${name}” is now the table’s background`)).toBeVisible();
    await expect(page).toHaveURL(/#zones$/);
    await expectColour(picture(page), 0.5, BLUE);
    await button(page, 'Undo').click();
    await expect(picture(page)).toHaveCount(0);
    await expect(button(page, 'Undo')).toBeDisabled();
  }
});

test('in Draw the picture goes under the ink, and outlasts a reload', async ({ page }) => {
  await page.goto('/#draw');
  const paper = page.locator('.sheet canvas').first();
  await expect(paper).toBeVisible();
  await dropFile(page, 'plan.svg', BLUE_SVG);
  await expectColour(paper, 0.5, BLUE);
  await page.reload();
  await expectColour(paper, 0.5, BLUE);
});

test('an SVG is made sharp, runs no script, and gets a white ground if it is dark', async ({
  page,
}) => {
  await page.goto('/#zones');
  const dot = (fill: string) =>
    svg(
      'width="24" height="12" onload="throw new Error()"',
      `<circle cx="12" cy="6" r="3" fill="${fill}"/><foreignObject width="1" height="1"/>`,
    );
  await dropFile(page, 'black.svg', dot('black'));
  await expect(picture(page)).toHaveJSProperty('naturalWidth', 2048);
  await expect(picture(page)).toHaveJSProperty('naturalHeight', 1024);
  await expectColour(picture(page), 0.5, [0, 0, 0, 255]);
  await expectColour(picture(page), 0.1, [255, 255, 255, 255]);
  await dropFile(page, 'white.svg', dot('white'));
  await expectColour(picture(page), 0.5, [255, 255, 255, 255]);
  await expectColour(picture(page), 0.1, [0, 0, 0, 0]);
});

test('a picture that cannot be read is refused as a picture, and changes nothing', async ({
  page,
}) => {
  await page.goto('/#data'); // The Plate view would take an SVG for an outline.
  const files = {
    'phone.heic': Buffer.from('\0\0\0\x18ftypheic\0\0\0\0mif1heic'),
    'scan.tiff': Buffer.from('II*\0\x08\0\0\0'),
    'cut.png': (await bluePicture(page, 'image/png')).subarray(0, 30),
    'cut.svg': BLUE_SVG.subarray(0, 70),
    'flat.svg': svg('width="0" height="0"', ''),
    'empty.jpg': Buffer.alloc(0),
  };
  for (const [name, bytes] of Object.entries(files)) {
    await dropFile(page, name, bytes);
    await expect(page.getByRole('alert')).toContainText(
      `“${name}” was not opened. It is not a picture that this browser reads.`,
    );
  }
  await expect(button(page, 'Undo')).toBeDisabled();
  await expect(page).not.toHaveURL(/#zones/);
});
