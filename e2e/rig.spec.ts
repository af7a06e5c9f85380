import axe from 'axe-core';
import { readFile } from 'node:fs/promises';
import { expect, test } from './fixtures';
import { button, level, SILENT } from './sound';

test.use({
  flags: ['--use-fake-ui-for-media-stream', '--use-fake-device-for-media-stream=device-count=2'],
});
test.beforeEach(({ page }) => page.goto('/#rig'));

const field = (page, name) => page.getByRole('textbox', { name });
const choice = (page, name) => page.getByRole('combobox', { name, exact: true });

test('parts are moved, rewired and removed, and a preset can be undone', async ({ page }) => {
  await button(page, 'One piezo, one exciter').click();
  const plate = await page.getByRole('group', { name: 'The table from above' }).boundingBox();
  await button(page, 'pickup on input 1').hover();
  await page.mouse.down();
  await page.mouse.move(plate.x + plate.width / 2, plate.y - 40, { steps: 4 });
  await page.mouse.up();
  expect(Math.abs(Number(await field(page, 'From the left').inputValue()) - 297)).toBeLessThan(3);
  await expect(field(page, 'From the front')).toHaveValue('420');
  await page.keyboard.press('ArrowDown');
  await page.keyboard.press('Shift+ArrowDown');
  await expect(field(page, 'From the front')).toHaveValue('409');

  await button(page, 'Add loudspeaker').click();
  await choice(page, 'Channel of the loudspeaker on output 2').selectOption('Output 1');
  await button(page, 'exciter on output 2').press('Delete');
  await expect(button(page, 'exciter on output 2')).toHaveCount(0);

  await button(page, 'Laptop').click();
  await page.keyboard.press('Control+z');
  await button(page, 'Undo rig edit').click();
  await expect(button(page, 'exciter on output 2')).toBeVisible();
  await button(page, 'pickup on input 1').focus();
  await expect(field(page, 'From the front')).toHaveValue('409');
});

test('a finger drags a part', async ({ page }) => {
  const { x, y, width, height } = await button(page, 'pickup on input 1').boundingBox();
  const session = await page.context().newCDPSession(page);
  const touch = (type, ...touchPoints) =>
    session.send('Input.dispatchTouchEvent', { type, touchPoints });
  await touch('touchStart', { x: x + width / 2, y: y + height / 2 });
  for (const down of [50, 200, 450]) await touch('touchMove', { x: x + width / 2, y: y + down });
  await touch('touchEnd');
  await expect(field(page, 'From the front')).toHaveValue('0');
});

test('one click gives a virtual table whose pickups hear a test tone', async ({ page }) => {
  await button(page, 'Try the virtual table').click();
  await expect(field(page, 'Input gain in')).toHaveValue('0');
  const [exciter, pickup, other] = [
    'exciter on output 3',
    'pickup on input 3',
    'loudspeaker on output 6',
  ].map((name) => level(page, `Level of the ${name}`));
  await expect(async () => {
    await button(page, 'Test the exciter on output 3').click();
    await expect.poll(exciter, { intervals: [30], timeout: 3000 }).toBeGreaterThan(-25);
    expect(await pickup()).toBeGreaterThan(-45);
    expect(await other()).toBeLessThan(SILENT + 25);
  }).toPass();
  await page.evaluate(axe.source);
  expect((await page.evaluate('axe.run()')).violations).toEqual([]);
});

test('missing channels are named, devices are assigned, and the rig travels as a file', async ({
  page,
}) => {
  await button(page, 'The paper’s table').click();
  await expect(page.getByRole('alert')).toContainText('No device is chosen for inputs 1, 2, 3');
  await choice(page, 'Inputs 1–2').selectOption('Fake Audio Input 1');
  await choice(page, 'Inputs 3–4').selectOption('Fake Audio Input 2');
  await expect(page.getByRole('alert')).toContainText(
    'No device is chosen for inputs 5, 6, 7 and 8',
  );

  const [download] = await Promise.all([
    page.waitForEvent('download'),
    button(page, 'Save rig').click(),
  ]);
  const buffer = await readFile(await download.path());
  await button(page, 'Laptop').click();
  const open = (buffer) =>
    page
      .getByRole('main')
      .locator('input[type=file]')
      .setInputFiles({ name: 'rig.json', mimeType: 'application/json', buffer });
  await open(buffer.subarray(0, 99));
  await expect(page.getByText('“rig.json” was not opened.')).toBeVisible();
  await open(buffer);
  await expect(button(page, 'exciter on output 5')).toBeVisible();
  await expect(choice(page, 'Inputs 3–4').locator('option:checked')).toHaveText(
    'Fake Audio Input 2',
  );
});
