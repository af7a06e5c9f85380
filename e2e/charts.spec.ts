import type { Page } from '@playwright/test';
import { NEW_PLATE } from '../src/scene/scene';
import { solvedModes } from '../src/testing/plates';
import { formatFrequency } from '../src/ui/charts/modeText';
import { expect, test } from './fixtures';

test.use({ webgl: true });

const charts = (page: Page) => page.getByRole('region', { name: 'Charts' });
const modeList = (page: Page) => page.getByRole('listbox', { name: 'Modes' });

test('a mode picked in a chart is marked there and in the list', async ({ page }) => {
  await page.goto('/');
  // The dots move once, from the estimate to the solved modes.
  const lowest = formatFrequency(solvedModes(NEW_PLATE).modes[0].frequency);
  await expect(async () => {
    const dot = await charts(page).locator('.tracedots .point').first().boundingBox();
    if (!dot) throw new Error('The first mode is not drawn.');
    await page.mouse.move(dot.x + dot.width / 2, dot.y + dot.height / 2, { steps: 2 });
    await expect(charts(page).locator('.hovertext')).toContainText(lowest, { timeout: 2000 });
  }).toPass({ timeout: 30_000 });
  await expect(charts(page).locator('.hovertext')).toContainText(/Mode \d+, .*Hz, T60/);
  await page.mouse.down();
  await page.mouse.up();
  await expect(modeList(page).getByRole('option', { selected: true })).toHaveAttribute(
    'aria-posinset',
    '1',
  );
  await expect(charts(page).locator('.tracechosen .point')).toHaveCount(1);
  await page.getByRole('button', { name: 'All modes', exact: true }).click();
  await expect(charts(page).locator('.tracechosen .point')).toHaveCount(0);
});

test('the keyboard reaches the last mode, though few rows exist', async ({ page }) => {
  await page.goto('/');
  await modeList(page).press('End');
  const chosen = modeList(page).getByRole('option', { selected: true });
  await expect(chosen).toBeInViewport();
  const count = Number(await chosen.getAttribute('aria-setsize'));
  await modeList(page).press('ArrowUp');
  await expect(chosen).toHaveAttribute('aria-posinset', String(count - 1));
  expect(await modeList(page).getByRole('option').count()).toBeLessThan(40);
});

test('the 3D view loads when opened, and can be enlarged until Escape', async ({ page }) => {
  const requests: string[] = [];
  page.on('request', (request) => requests.push(request.url()));
  await page.goto('/');
  await expect(charts(page).getByText('thermoelastic')).toBeVisible();
  expect(requests.join()).not.toContain('scatter3d');
  await page.getByRole('tab', { name: 'Decay in 3D' }).click();
  const height = async () => (await charts(page).locator('canvas').first().boundingBox())?.height;
  await page.getByRole('button', { name: 'Enlarge the charts' }).click();
  await expect.poll(height, { timeout: 20_000 }).toBeGreaterThan(500);
  expect(requests.join()).toContain('scatter3d');
  await page.keyboard.press('Escape');
  await expect.poll(height).toBeLessThan(400);
});

test('without WebGL the 3D tab says what to do, and the others draw', async ({ page }) => {
  await page.addInitScript(() => {
    const { getContext } = HTMLCanvasElement.prototype;
    HTMLCanvasElement.prototype.getContext = function (this: HTMLCanvasElement, ...args: [string]) {
      return args[0] === 'webgl' ? null : getContext.apply(this, args);
    } as typeof getContext;
  });
  await page.goto('/');
  await page.getByRole('tab', { name: 'Decay in 3D' }).click();
  await expect(charts(page).getByRole('status')).toContainText('graphics acceleration');
  await page.getByRole('tab', { name: 'Radiation' }).click();
  await expect(charts(page).getByText('critical frequency')).toBeVisible();
});
