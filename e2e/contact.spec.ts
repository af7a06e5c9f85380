import { anglesTowards, pantographSchema } from '../src/rig/pantograph';
import { openPeer, typed } from '../src/testing/osc';
import { test as base, expect } from './fixtures';
import { level } from './sound';

const TORQUES = '/altar/pantograph/torques';
const stage = (page) => page.getByRole('application', { name: /^Probe/ });

const peakOf = (page, name) => async () =>
  Number(/[\d.]+/.exec(await page.getByRole('group', { name, exact: true }).innerText())?.[0]);

const test = base.extend({
  page: async ({ page }, use) => {
    await page.goto('/#contact');
    await page.getByRole('main').getByRole('button', { name: 'Ribbed brass' }).click();
    await use(page);
  },
  peer: async ({ page, server }, use) => {
    const peer = await openPeer(server.oscPort);
    await page.evaluate(() => (location.hash = 'devices'));
    const panel = page.getByRole('group', { name: 'OSC and TUIO', exact: true });
    await expect(panel).toContainText(`UDP port ${server.oscPort}`);
    const port = panel.getByRole('textbox', { name: /^Port/ });
    await port.fill(String(peer.port));
    await port.press('Enter');
    await panel.getByRole('checkbox', { name: /^Send/ }).check();
    await page.evaluate(() => (location.hash = 'contact'));
    await expect(stage(page)).toBeVisible();
    await use(peer);
    peer.close();
  },
});

test('a mouse taps and scrapes the wall, and nothing is drawn at rest', async ({ page }) => {
  const { x, y, height } = await page.locator('.probe-wall').boundingBox();
  await expect(async () => {
    await page.mouse.click(x + 30, y + height / 2, { delay: 200 });
    expect(await peakOf(page, 'Sound')()).toBeGreaterThan(0.05);
  }).toPass();
  expect(await peakOf(page, 'Normal force')()).toBeGreaterThan(4);

  await page.mouse.down();
  await page.mouse.move(x + 30, y + 20, { steps: 20 });
  await expect.poll(peakOf(page, 'Tangential force')).toBeGreaterThan(1);
  await page.mouse.up();

  const drawsInAWhile = () =>
    page.evaluate(async () => {
      let draws = 0;
      const observer = new MutationObserver(() => draws++);
      const everything = { subtree: true, attributes: true, childList: true };
      observer.observe(document.querySelector('.contact-view'), everything);
      await new Promise((resolve) => setTimeout(resolve, 300));
      observer.disconnect();
      return draws;
    });
  await expect.poll(drawsInAWhile).toBe(0);
});

test('the arrow keys press the probe against the wall', async ({ page }) => {
  await stage(page).focus();
  await expect(async () => {
    await stage(page).press('ArrowRight', { delay: 500 });
    expect(await level(page)()).toBeGreaterThan(-50);
  }).toPass();
});

test('a touch from a tracker steers the probe', async ({ page, peer }) => {
  await expect(async () => {
    peer.send('/mt', 0, -1, -1, -1, -1, -1, -1);
    await page.waitForTimeout(200);
    peer.send('/mt', 0, 7, 0.9, 0.5, -1, -1, -1);
    await expect.poll(peakOf(page, 'Normal force'), { timeout: 1500 }).toBeGreaterThan(4);
  }).toPass();
});

/** Moves the handle in and out of the wall, and stays inside once the wall has pushed back. */
async function pushWall(peer) {
  const device = pantographSchema.parse({});
  const torques = () => peer.received.filter(([address]) => address === TORQUES);
  const pushing = () => torques().at(-1)?.[1] > 0;
  let step = 0;
  const timer = setInterval(() => {
    if (!pushing()) step++;
    const x = Math.min(0.04 + 0.001 * (step % 100), 0.065);
    peer.sendPacket(typed('/altar/pantograph/angles', 'ff', anglesTowards(device, [x, 0.125])));
  }, 4).unref();
  await expect.poll(() => torques().at(-1)?.[1], { intervals: [20] }).toBeGreaterThan(0.1);
  return { torques, stop: () => clearInterval(timer) };
}

test('angles give limited torques, which end when the angles do', async ({ peer }) => {
  const { torques, stop } = await pushWall(peer);
  const largest = () => Math.max(...torques().flatMap(([, ...both]) => both.map(Math.abs)));
  await expect.poll(largest).toBe(0.2);
  stop();
  await expect.poll(() => torques().slice(-3)).toEqual(Array(3).fill([TORQUES, 0, 0]));
  expect(peer.received.some(([address, fx]) => address.endsWith('/force') && fx < -1)).toBe(true);
});

test('torques end when the page closes', async ({ page, peer }) => {
  const { torques, stop } = await pushWall(peer);
  await page.close({ runBeforeUnload: true });
  await expect.poll(() => torques().slice(-3)).toEqual(Array(3).fill([TORQUES, 0, 0]));
  stop();
});

test('torques end when the sound stops', async ({ page, peer }) => {
  // The page keeps its AudioContext to itself, but its health check keeps asking for its state.
  await page.evaluate(() => {
    const { get } = Object.getOwnPropertyDescriptor(BaseAudioContext.prototype, 'state');
    Object.defineProperty(BaseAudioContext.prototype, 'state', {
      get() {
        window.context = this;
        return get.call(this);
      },
    });
  });
  const { torques, stop } = await pushWall(peer);
  await page.waitForFunction(() => window.context);
  await page.evaluate(() => ((window.context.resume = async () => {}), window.context.suspend()));
  const before = torques().length;
  await expect.poll(() => torques().length).toBeGreaterThan(before + 60);
  expect(torques().slice(-10)).toEqual(Array(10).fill([TORQUES, 0, 0]));
  stop();
});
