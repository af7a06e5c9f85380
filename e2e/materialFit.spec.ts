import solids from '../src/testing/reference/solids.json' with { type: 'json' };
import { expect, test } from './fixtures';
import { button, typeValue } from './sound';

const FITTING = { timeout: 30_000 };
const result = (page) => page.getByRole('group', { name: 'Fitted material' });
const field = (page, name) => page.getByRole('textbox', { name });

async function stiffness(page) {
  await expect(result(page)).toHaveAttribute('aria-busy', 'false', FITTING);
  return parseFloat(await result(page).getByRole('definition').first().innerText());
}

test('a measured plate is fitted, used, resized and undone', async ({ page }) => {
  await page.goto('/#learn');
  // The wood's fit is stale before it ends.
  await button(page, 'Wood plate').click();
  await button(page, 'Copper plate').click();
  const copper = await stiffness(page);
  expect(Math.abs(copper / 101 - 1)).toBeLessThan(0.05);
  await expect(result(page).getByRole('row')).toHaveCount(7);
  await expect(result(page).getByRole('row').nth(1)).toContainText('73.2(0, 1)');

  await button(page, 'Use this plate').click();
  await button(page, 'Resize it').click();
  await expect(field(page, 'Length in mm')).toHaveValue('100');
  await expect(field(page, 'Stiffness in GPa')).toHaveValue(String(copper));
  await typeValue(page, 'Length', 200);
  await page.keyboard.press('Control+z');
  await expect(field(page, 'Length in mm')).toHaveValue('100');
  await page.keyboard.press('Control+z');
  await expect(field(page, 'Thickness in mm')).not.toHaveValue('0.81');
});

test('the example tap is fitted as its own plate, whatever the form held', async ({ page }) => {
  await page.goto('/#learn');
  await button(page, 'Copper plate').click();
  await button(page, 'Try an example').click();
  await expect(field(page, 'Length in mm')).toHaveValue('300', FITTING);
  await button(page, 'Fit the plate').click();
  expect(await stiffness(page)).toBeCloseTo(72, 0);
  await expect(page.getByText('16 of 16 frequencies fit')).toBeVisible();
});

test('typed frequencies and a mass give the modulus, and slips are named', async ({ page }) => {
  await page.goto('/#learn');
  await typeValue(page, 'Mass', 450);
  await typeValue(page, 'Thickness', 2);
  await expect(field(page, 'Density in kg/m³')).toHaveValue('3750');
  for (const side of ['Left', 'Right', 'Bottom', 'Top']) {
    await page.getByRole('combobox', { name: side, exact: true }).selectOption('hinged');
  }
  const frequencies = field(page, 'Measured frequencies in Hz');
  await frequencies.fill('52,98');
  await button(page, 'Fit the plate').click();
  await expect(page.getByText('"52,98" could be one number or two')).toBeVisible();

  // Navier's solution for 80 GPa, without its fundamental, and with mains hum.
  const speed = Math.sqrt(80e9 / (12 * 0.91 * 3750));
  const hertz = ([m, n]) => (Math.PI / 2) * 0.002 * speed * ((m / 0.3) ** 2 + (n / 0.2) ** 2);
  const modes = ['21', '12', '31', '22', '41', '13'].map((mn) => hertz([...mn]).toFixed(1));
  await frequencies.fill(['50', ...modes].join('; ').replaceAll('.', ','));
  expect(await stiffness(page)).toBeCloseTo(80, 0);
  await expect(result(page)).toContainText('50.0no mode of this plate');
  await expect(result(page)).toContainText(`${modes[0]}(2, 1)`);
});

test('a disc is fitted as a disc, and stays one', async ({ page }) => {
  const { plate, frequencies } = solids.find(({ name }) => name === 'brass disc');
  await page.goto('/#learn');
  await button(page, 'Disc').click();
  for (const [name, value] of Object.entries({
    Diameter: 250,
    Thickness: 3,
    Density: 8500,
    Poisson: 0.33,
  })) {
    await field(page, new RegExp(`^${name}`)).fill(`${value}`);
    await page.keyboard.press('Enter');
  }
  await expect(field(page, /^Mass/)).toHaveValue('1251');
  await field(page, 'Measured frequencies in Hz').fill(frequencies.slice(1, 12).join(', '));
  await button(page, 'Fit the plate').click();
  expect(
    Math.abs((1e9 * (await stiffness(page))) / plate.material.youngsModulusX - 1),
  ).toBeLessThan(0.01);
  await button(page, 'Use this plate').click();
  await button(page, 'Resize it').click();
  await expect(button(page, 'Disc')).toHaveAttribute('aria-pressed', 'true');
});
