import type { Page } from '@playwright/test';
import { expect, test } from './fixtures';

test.use({ webgl: true });

const stage = (page: Page) => page.getByRole('application', { name: 'Playable plate' });
const readout = (page: Page) => page.getByText(/^Excitation at/);

/** Software rendering sharpens the picture once more, shortly after the last change. */
const settle = (page: Page) => page.waitForTimeout(1500);

async function open(page: Page) {
  await page.goto('/');
  // Labels get their places with the first picture.
  await expect(stage(page).locator('[data-side=left]')).toHaveAttribute('style', /translate/);
  const box = await stage(page).boundingBox();
  if (!box) throw new Error('The plate is not shown.');
  return { ...box, middleX: box.x + box.width / 2, middleY: box.y + box.height / 2 };
}

async function excitation(page: Page) {
  const [x, y] = (await readout(page).textContent())?.match(/\d\.\d+/g) ?? [];
  return { x: Number(x), y: Number(y) };
}

test('a press strikes the plate there, and a drag moves the excitation', async ({ page }) => {
  const { middleX, middleY } = await open(page);
  await expect(page.getByText('Click the plate to strike it')).toBeVisible();
  await page.mouse.move(middleX, middleY);
  await page.mouse.down();
  await expect(page.getByText(/^Slowed \d/)).toBeVisible();
  await expect(readout(page)).toHaveText('Excitation at x 0.50, y 0.50');
  await page.mouse.move(middleX + 80, middleY - 50);
  await expect.poll(async () => (await excitation(page)).x).toBeGreaterThan(0.6);
  expect((await excitation(page)).y).toBeGreaterThan(0.6);
});

test('a drag beside the plate turns it without a strike', async ({ page }) => {
  const { x, y } = await open(page);
  await page.mouse.move(x + 15, y + 65);
  await page.mouse.down();
  await page.mouse.move(x + 90, y + 90);
  await page.mouse.up();
  await page.getByRole('button', { name: 'Reset view' }).click();
  await expect(page.getByRole('button', { name: 'Top view' })).toBeVisible();
  await expect(page.getByText('Click the plate to strike it')).toBeVisible();
});

test('the keyboard plays the plate, which then stops drawing', async ({ page }) => {
  await page.addInitScript(() => {
    const { clear } = WebGL2RenderingContext.prototype;
    WebGL2RenderingContext.prototype.clear = function (mask) {
      if (this.canvas instanceof HTMLElement) {
        this.canvas.dataset.frames = `${Number(this.canvas.dataset.frames ?? 0) + 1}`;
      }
      clear.call(this, mask);
    };
  });
  await open(page);
  const before = await excitation(page);
  await stage(page).press('Shift+ArrowUp');
  await expect.poll(async () => (await excitation(page)).y).toBeCloseTo(before.y + 0.1);
  await stage(page).press('Enter');
  await expect(page.getByText(/^Slowed \d/)).toBeVisible();
  await expect(page.getByText(/^Slowed \d/)).toBeHidden({ timeout: 12_000 });
  const frames = () => stage(page).locator('canvas:visible').getAttribute('data-frames');
  await settle(page);
  const atRest = await frames();
  expect(Number(atRest)).toBeGreaterThan(5);
  await settle(page);
  expect(await frames()).toBe(atRest);
});

test('the 3D view returns after its context is lost', async ({ page }) => {
  await open(page);
  const context = await stage(page)
    .locator('canvas:visible')
    .evaluateHandle((canvas: HTMLCanvasElement) =>
      canvas.getContext('webgl2')?.getExtension('WEBGL_lose_context'),
    );
  const picture = () => settle(page).then(() => stage(page).screenshot());
  const before = await picture();
  await context.evaluate((extension) => extension?.loseContext());
  await expect(page.getByText('The 3D view was interrupted')).toBeVisible();
  await context.evaluate((extension) => extension?.restoreContext());
  await expect(page.getByText('The 3D view was interrupted')).toBeHidden();
  expect((await picture()).equals(before)).toBe(true);
});

test('without WebGL, a flat plate can still be struck', async ({ page }) => {
  await page.addInitScript(() => {
    HTMLCanvasElement.prototype.getContext = new Proxy(HTMLCanvasElement.prototype.getContext, {
      apply: (getContext, canvas, args) =>
        args[0] === '2d' ? Reflect.apply(getContext, canvas, args) : null,
    });
  });
  const { middleX, middleY } = await open(page);
  await expect(page.getByText(/No WebGL.*hardware acceleration/).first()).toBeVisible();
  const picture = () =>
    stage(page)
      .locator('canvas:visible')
      .evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL());
  await page.mouse.click(middleX, middleY);
  await expect(readout(page)).toHaveText('Excitation at x 0.50, y 0.50');
  await expect(page.getByText(/^Slowed \d/)).toBeVisible();
  const ringing = await picture();
  await expect.poll(async () => (await picture()) === ringing).toBe(false);
});
