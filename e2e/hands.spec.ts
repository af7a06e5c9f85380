import { expect, test } from './fixtures';
import { level, listen, peakSoFar, SILENT } from './sound';

test.use({ hasTouch: true });

test('fingers are drawn as they touch, and a palm mutes the plate', async ({ page }) => {
  await listen(page);
  await page.goto('/#devices');
  const table = page.getByRole('group', { name: 'Table', exact: true });
  const { x, y, width, height } = await table.boundingBox();
  await page.getByRole('heading', { level: 1 }).click();
  const client = await page.context().newCDPSession(page);
  const touch = (type, ...points) =>
    client.send('Input.dispatchTouchEvent', {
      type,
      touchPoints: points.map(([u, radius], id) => ({
        id,
        x: x + u * width,
        y: y + 0.8 * height,
        radiusX: radius,
        radiusY: radius,
      })),
    });

  await touch('touchStart', [0.2, 8], [0.7, 8]);
  await expect(table.locator('.contact-mark')).toHaveCount(2);
  await touch('touchEnd');
  await expect(table.locator('.contact-mark')).toHaveCount(0);
  await expect.poll(peakSoFar(page)).toBeGreaterThan(-40);

  // A disc of 10 cm.
  await touch('touchStart', [0.5, 189]);
  await expect(page.getByTestId('resting')).toContainText(/1 touching · 78\.\d cm².*\+118\/s/);
  await expect.poll(level(page)).toBe(SILENT);
  await touch('touchEnd');
  await expect(page.getByTestId('resting')).toContainText('+0/s');
});
