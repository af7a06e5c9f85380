import axe from 'axe-core';
import { expect, test } from './fixtures';

const MAIN_SLIDERS = ['Blend', 'Length', 'Thickness', 'Damping', 'Felt to steel', 'Master'];

for (const [width, height] of [
  [1280, 720],
  [1920, 1080],
]) {
  test(`the main controls are in view at ${width} × ${height}`, async ({ page }) => {
    await page.setViewportSize({ width, height });
    await page.goto('/');
    for (const name of MAIN_SLIDERS) {
      await expect(page.getByRole('slider', { name, exact: true })).toBeInViewport({ ratio: 1 });
    }
    for (const name of ['Material', 'Top', 'Input']) {
      await expect(page.getByRole('combobox', { name, exact: true })).toBeInViewport({ ratio: 1 });
    }
  });
}

test('axe finds no serious violation, and the console stays clean', async ({ page }) => {
  const complaints = [];
  page.on('console', (message) => message.type() === 'error' && complaints.push(message.text()));
  await page.goto('/');
  await expect(page.getByText('thermoelastic')).toBeVisible();
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate('axe.run()');
  const serious = violations.filter(({ impact }) => ['serious', 'critical'].includes(impact));
  expect(serious.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([]);
  expect(complaints).toEqual([]);
});
