import { readFileSync } from 'node:fs';
import { expect, test } from './fixtures';
import { button } from './sound';

const thickness = (page) => page.getByRole('textbox', { name: 'Thickness in mm' });
const openMenu = (page) => page.getByRole('button', { name: /^Scene:/ }).click();

async function setThickness(page, millimetres) {
  await thickness(page).fill(millimetres);
  await thickness(page).press('Enter');
}

async function importScene(page, document) {
  await openMenu(page);
  const chooser = page.waitForEvent('filechooser');
  await page.getByRole('button', { name: 'Import', exact: true }).click();
  const buffer = Buffer.from(JSON.stringify(document));
  await (await chooser).setFiles({ name: 'scene.json', mimeType: 'application/json', buffer });
}

test.beforeEach(({ page }) => page.goto('/'));

test('in the Rig view, the header’s buttons undo the rig, as the keys do', async ({ page }) => {
  await page.goto('/#rig');
  const [undo, exciter] = [button(page, 'Undo'), button(page, 'exciter on output 1')];
  await expect(undo).toBeDisabled();
  await button(page, 'One piezo, one exciter').click();
  await undo.click();
  await expect(exciter).toBeHidden();
  await page.keyboard.press('Control+y');
  await expect(exciter).toBeVisible();
  await expect(button(page, 'Redo')).toBeDisabled();
});

test('edits can be undone and redone, and outlast a reload', async ({ page }) => {
  await setThickness(page, '7');
  await page.getByRole('button', { name: 'Undo' }).click();
  await expect(thickness(page)).toHaveValue('4');
  await page.keyboard.press('Control+Shift+Z');
  await expect(thickness(page)).toHaveValue('7');
  await page.reload();
  await expect(thickness(page)).toHaveValue('7');
});

test('a preset keeps its name as plain text and brings its plate back', async ({ page }) => {
  const name = '<b>Bell</b> & co';
  await setThickness(page, '9');
  await openMenu(page);
  await page.getByLabel('Preset name').fill(name);
  await page.getByRole('button', { name: 'Save', exact: true }).click();
  await expect(page.getByRole('button', { name, exact: true })).toBeVisible();
  await page.getByRole('button', { name: 'Steel sheet' }).click();
  await expect(thickness(page)).toHaveValue('1.2');
  await openMenu(page);
  await page.getByRole('button', { name, exact: true }).click();
  await expect(thickness(page)).toHaveValue('9');
});

test('an exported scene imports, and a bad one changes nothing', async ({ page }) => {
  await setThickness(page, '6');
  await openMenu(page);
  const download = page.waitForEvent('download');
  await page.getByRole('button', { name: 'Export', exact: true }).click();
  const scene = JSON.parse(readFileSync(await (await download).path(), 'utf8'));
  await page.keyboard.press('Escape');
  await setThickness(page, '2');

  const bad = structuredClone(scene);
  bad.zones[0].layers[0].models[0].thickness = -1;
  await importScene(page, bad);
  await expect(page.getByRole('alert')).toContainText('models[0].thickness must be at least');
  await expect(thickness(page)).toHaveValue('2');

  await importScene(page, scene);
  await expect(thickness(page)).toHaveValue('6');
});
