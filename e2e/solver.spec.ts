import { readFileSync } from 'node:fs';
import solids from '../src/testing/reference/solids.json' with { type: 'json' };
import { skipCharts } from './faults';
import { expect, test } from './fixtures';
import { button, dropFile, typeValue } from './sound';

const SQUARE = {
  material: {
    youngsModulusX: 2e11,
    youngsModulusY: 2e11,
    density: 7800,
    poisson: 0.3,
    hardness: 150,
    metallicity: 1,
  },
  length: 0.2,
  width: 0.2,
  thickness: 0.004,
  edges: { left: 'free', right: 'free', bottom: 'free', top: 'free' },
};
/** NAFEMS FV12 gives the cross and the ring as 19.60 and 24.27 in these units. */
const UNIT = (0.004 * Math.sqrt(2e11 / (12 * 0.91 * 7800))) / (2 * Math.PI * 0.04);

async function downloaded(page, name) {
  const download = page.waitForEvent('download');
  await page.getByRole('button', { name }).click();
  return readFileSync(await (await download).path());
}

test('a free square shows, sounds and exports its true modes', async ({ page }) => {
  await page.goto('/');
  await dropFile(page, 'square.json', Buffer.from(JSON.stringify(SQUARE)));
  const rows = page.getByRole('option').filter({ hasText: 'Hz' });
  await expect(rows.nth(1)).toContainText(/47[78]/);
  await expect(rows.nth(2)).toContainText(/59[12]/);
  await page.getByRole('button', { name: 'compare the solvers' }).click();
  // One term gives 22.37 for both, a free beam's first mode.
  await expect(rows.nth(1)).toContainText('+229');
  await expect(rows.nth(2)).toContainText('−141');

  const csv = (await downloaded(page, 'Modes, CSV')).toString().split('\r\n');
  expect(Number(csv[3].split(',')[3]) / (24.27 * UNIT)).toBeCloseTo(1, 3);
  expect((await downloaded(page, 'Response, WAV')).length).toBeGreaterThan(48_000 * 4);
});

const modeList = (page) => page.getByRole('listbox', { name: 'Modes' });
const mark = (page) => page.getByText('Estimate', { exact: true });

test('an estimate is marked until its solution comes, with the reason if that fails', async ({
  page,
  context,
}) => {
  let fail;
  const failing = new Promise((resolve) => (fail = resolve));
  await skipCharts(context);
  await context.route('**/ritz.worker-*.js', (route) => failing.then(() => route.abort()));
  await page.goto('/');
  await dropFile(page, 'square.json', Buffer.from(JSON.stringify(SQUARE)));
  const cross = modeList(page).getByRole('option').nth(1);
  const places = () =>
    Promise.all([cross, button(page, 'All modes')].map((one) => one.boundingBox()));
  await expect(cross).toHaveAccessibleName(/≈ ?54[56]/);
  await expect(mark(page)).toBeVisible();
  await expect(modeList(page)).toHaveAccessibleDescription(/^Estimate.*being computed/);
  const marked = await places();

  fail();
  await expect(modeList(page)).toHaveAccessibleDescription(/^Estimate.*failed.*did not load/);
  await expect(page.getByText(/solver has failed.*did not load/)).toBeVisible();
  expect(await places()).toEqual(marked);

  await context.unroute('**/ritz.worker-*.js');
  await expect(mark(page)).toBeHidden();
  expect(await cross.innerText()).toMatch(/47[78]/);
  await expect(cross).not.toHaveAccessibleName(/≈/);
  await expect(modeList(page)).toHaveAccessibleDescription('');
  expect(await places()).toEqual(marked);
});

test('the mark is steady while solutions come between the steps of a drag', async ({
  page,
  context,
}) => {
  await skipCharts(context);
  await page.clock.install({ time: 0 });
  await page.goto('/');
  await page.getByRole('combobox', { name: 'Solver' }).selectOption('ritz');
  await button(page, 'Δ¢: compare the solvers').click();
  // This column is empty for exactly as long as the modes are an estimate.
  const solved = () => expect(modeList(page).getByRole('option').nth(1)).toContainText(/[+−]\d/);
  await solved();
  await expect(mark(page)).toBeHidden();
  await page.clock.pauseAt(3_600_000);
  for (const length of [310, 320, 330]) {
    await typeValue(page, 'Length', length);
    await solved();
    await page.clock.runFor(200);
    await expect(mark(page)).toBeVisible();
  }
  await page.clock.resume();
  await expect(mark(page)).toBeHidden();
});

test('a shaped plate is drafted and then solved, and opens solved the second time', async ({
  page,
  context,
}) => {
  await skipCharts(context);
  await page.addInitScript(() => {
    window.answers = [];
    window.Worker = class extends Worker {
      constructor(...args) {
        super(...args);
        this.addEventListener(
          'message',
          ({ data }) =>
            data.answer?.deflections && answers.push(data.answer.draft ? 'draft' : 'full'),
        );
      }
    };
  });
  const answers = () => page.evaluate(() => window.answers.splice(0));
  const { plate, frequencies } = solids.find(({ name }) => name === 'aluminium L');
  const lowest = modeList(page).getByRole('option').first();
  const solved = async () => {
    await expect(lowest).toContainText(`${Math.round(frequencies[0])}`);
    await expect(mark(page)).toBeHidden();
  };
  await page.goto('/');
  await expect.poll(() => page.evaluate(() => answers.at(-1))).toBe('full');
  await answers();
  await dropFile(page, 'l.json', Buffer.from(JSON.stringify(plate)));
  await solved();
  expect(await answers()).toEqual(['draft', 'full']);
  await page.reload();
  await solved();
  expect(new Set(await answers())).toEqual(new Set(['full']));
});
