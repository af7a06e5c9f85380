import { readFileSync } from 'node:fs';
import { expect, test } from './fixtures';
import { dropFile } from './sound';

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

async function downloaded(page, button) {
  const download = page.waitForEvent('download');
  await page.getByRole('button', { name: button }).click();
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
