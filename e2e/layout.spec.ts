import axe from 'axe-core';
import { expect, test } from './fixtures';

const MAIN_SLIDERS = ['Blend', 'Length', 'Thickness', 'Damping', 'Felt to steel', 'Master'];

test('the main controls are in view at 1280 × 720 and 1920 × 1080', async ({ page }) => {
  await page.goto('/');
  for (const [width, height] of [
    [1280, 720],
    [1920, 1080],
  ]) {
    await page.setViewportSize({ width, height });
    for (const name of MAIN_SLIDERS) {
      await expect(page.getByRole('slider', { name, exact: true })).toBeInViewport({ ratio: 1 });
    }
    for (const name of ['Material', 'Top', 'Input']) {
      await expect(page.getByRole('combobox', { name, exact: true })).toBeInViewport({ ratio: 1 });
    }
  }
});

test('the header holds every control without overlap, down to 760 px', async ({ page }) => {
  await page.goto('/');
  const controls = page.getByRole('banner').locator('h1, button:visible, input:visible');
  await expect(controls.first()).toBeVisible();
  for (const width of [760, 1000, 1240, 1280, 1920]) {
    await page.setViewportSize({ width, height: 720 });
    const faults = await controls.evaluateAll((elements) =>
      elements
        .filter((element) => {
          const { left, right, y, height } = element.getBoundingClientRect();
          const shows = (x) => element.contains(document.elementFromPoint(x, y + height / 2));
          return !shows(left + 2) || !shows(right - 2);
        })
        .map((element) => element.outerHTML),
    );
    expect(faults, `at ${width} px`).toEqual([]);
  }
});

test('in every view, axe finds no serious violation and the console stays clean', async ({
  page,
}) => {
  const complaints = [];
  page.on('console', (message) => {
    if (['error', 'warning'].includes(message.type())) complaints.push(message.text());
  });
  await page.goto('/');
  await page.evaluate(axe.source);
  const tabsOf = (name) => page.getByRole('tablist', { name, exact: true }).getByRole('tab');

  async function inspect(tab) {
    await tab.click();
    await expect(page.locator('main > :visible')).toHaveCount(1);
    await expect(page.locator('[aria-busy=true]')).toHaveCount(0);
    const { violations } = await page.evaluate('axe.run({ resultTypes: ["violations"] })');
    const serious = violations.filter(({ impact }) => ['serious', 'critical'].includes(impact));
    const found = serious.map(({ id, nodes }) => `${id}: ${nodes[0].html}`);
    expect.soft(found, await tab.innerText()).toEqual([]);
  }

  await expect(tabsOf('Views')).toHaveCount(9);
  for (const tab of await tabsOf('Views').all()) await inspect(tab);
  for (const name of ['Calibration', 'Live']) await inspect(tabsOf('Rig').getByText(name));
  expect(complaints).toEqual([]);
});
