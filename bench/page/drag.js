// The longest task while a slider is dragged, with the sound running and every view loaded.

import { loaded, strike, viewTabs } from './app.js';
import { taskTimes, traced } from './trace.js';

/** @typedef {import('@playwright/test').Page} Page */

const LONG_TASK_MILLISECONDS = 50;
const MOVES = 16;
const MOST_ZONES = 1024;

/**
 * Out and back over a sixth of the track. Each drag ends a little further on, so that the plate's
 * proportions are new and must be solved.
 * @param {Page} page
 * @param {string} name
 */
async function drag(page, name) {
  const slider = page.getByRole('slider', { name, exact: true });
  const box = await slider.boundingBox();
  if (!box) throw new Error(`There is no slider for ${name}.`);
  const before = await slider.inputValue();
  const [x, y] = [box.x + 8 + Number(before) * (box.width - 16), box.y + box.height / 2];
  const events = await traced(page, async () => {
    await page.mouse.move(x, y);
    await page.mouse.down();
    await page.mouse.move(x + box.width / 6, y, { steps: MOVES / 2 });
    await page.mouse.move(x + 1.3, y, { steps: MOVES / 2 });
    await page.mouse.up();
    await page.waitForTimeout(800); // The last solution, chart and fine picture follow the release.
  });
  if ((await slider.inputValue()) === before) throw new Error(`${name} did not move.`);
  return taskTimes(events);
}

/**
 * @param {Page} page
 * @param {string} name
 */
async function dragFigures(page, name) {
  await loaded(page);
  await strike(page);
  const drags = [await drag(page, 'Length'), await drag(page, 'Thickness')];
  const [ours, plotly] = [drags.flatMap((d) => d.ours), drags.flatMap((d) => d.plotly)];
  return [
    { name, value: Math.max(...ours), unit: 'ms', atMost: LONG_TASK_MILLISECONDS },
    { name: `${name}: plotly`, value: Math.max(0, ...plotly), unit: 'ms' },
  ];
}

/** A zone for each row of a table. @param {Page} page */
async function openManyZones(page) {
  const rows = Array.from({ length: MOST_ZONES }, (_, i) => `${i % 32},${i >> 5},${i % 7}`);
  await viewTabs(page).getByText('Data').click();
  await page.getByRole('button', { name: 'Open CSV' }).waitFor();
  await page.locator('main input[type=file]').setInputFiles({
    name: 'grid.csv',
    mimeType: 'text/csv',
    buffer: Buffer.from(['x,y,depth', ...rows].join('\n')),
  });
  await page.getByRole('combobox', { name: 'Layout' }).selectOption({ label: 'Zones at x and y' });
  await viewTabs(page).first().click();
}

/** @param {Page} page */
export async function* dragging(page) {
  await page.goto('/');
  await loaded(page);
  for (const tab of (await viewTabs(page).all()).reverse()) {
    await tab.click();
    await loaded(page);
  }
  const charts = await page.getByRole('tablist', { name: 'Chart' }).getByRole('tab').all();
  const modeCount = page.getByRole('textbox', { name: /^Modes/ });
  for (const count of [100, 1024]) {
    await modeCount.fill(String(count));
    await modeCount.press('Enter');
    for (const chart of charts) {
      await chart.click();
      yield* await dragFigures(page, `${count} modes, ${await chart.innerText()}`);
    }
  }
}

/** @param {Page} page */
export async function* draggingAmongZones(page) {
  await page.goto('/');
  await openManyZones(page);
  yield* await dragFigures(page, `${MOST_ZONES} zones`);
}
