import { collectionsOf, FRAME_DESCRIPTOR, frameReport, fromHex } from '../src/testing/hid';
import { expect, test } from './fixtures';
import { button, level, listen, peakSoFar, SILENT, typeValue } from './sound';

/** Runs in the page. As in Chromium, the permission outlives a reload and a replug gives a new object. */
function simulateHid({ collections, locked, productName }) {
  const hid = new EventTarget();
  const announce = (type) => hid.dispatchEvent(Object.assign(new Event(type), { device }));
  const features = [];
  const newDevice = () => ({
    productName,
    vendorId: 0x1234,
    productId: 0xab,
    collections,
    opened: false,
    async open() {
      if (locked) throw new DOMException('Failed to open the device.', 'NotAllowedError');
      this.opened = true;
    },
    close: async () => (device.opened = false),
    forget: async () => sessionStorage.removeItem('hid'),
    sendFeatureReport: async (id, bytes) => features.push([id, ...bytes]),
  });
  let device = newDevice();
  hid.getDevices = async () => (sessionStorage.hid ? [device] : []);
  hid.requestDevice = async () => ((sessionStorage.hid = 'granted'), [device]);
  Object.defineProperty(navigator, 'hid', { value: hid });
  window.touchFrame = {
    features,
    unplug: () => announce('disconnect'),
    plug: () => ((device = newDevice()), announce('connect')),
    send(bytes) {
      const data = new DataView(Uint8Array.from(bytes).buffer);
      if (device.opened) device.oninputreport?.({ reportId: 1, data });
    },
  };
}

const panel = (page) => page.getByRole('group', { name: 'Touch frame' });
const resting = (page) => page.getByTestId('resting');

async function connect(
  page,
  { descriptor = FRAME_DESCRIPTOR, locked = false, productName = 'Test frame' } = {},
) {
  await page.addInitScript(simulateHid, {
    collections: collectionsOf(fromHex(descriptor)),
    locked,
    productName,
  });
  await listen(page);
  await page.goto('/#devices');
  await button(page, 'Connect a frame').click();
}

const send = (page, fingers, count?) =>
  page.evaluate(
    (bytes) => window.touchFrame.send(bytes),
    [...new Uint8Array(frameReport(fingers, count).buffer)],
  );

test('a frame strikes and damps, lets go when unplugged, and comes back', async ({ page }) => {
  await connect(page);
  await expect(panel(page)).toContainText('Test frame');
  expect(await page.evaluate(() => window.touchFrame.features)).toEqual([[7, 2, 0]]);
  await typeValue(page, 'Lift after', 60);

  const fingers = [0.2, 0.4, 0.7].map((x, id) => ({ id, x, y: 0.8 }));
  await send(page, fingers.slice(0, 2), 3);
  await send(page, fingers.slice(2), 0);
  await expect.poll(peakSoFar(page)).toBeGreaterThan(-40);
  await expect(page.locator('.contact-mark')).toHaveCount(3);
  await expect(panel(page)).toContainText('3 down, newest at 0.700 0.800');

  // An ellipse of a fifth of each side of 59.4 × 42 cm.
  await send(page, [{ id: 5, x: 0.5, y: 0.5, width: 0.2, height: 0.2 }]);
  await expect(resting(page)).toContainText('1 touching · 78.4 cm²');
  await expect.poll(level(page)).toBe(SILENT);
  await page.evaluate(() => window.touchFrame.send([1, 2]));
  await expect(panel(page)).toContainText('1 refused · Report 1 is too short');

  await page.evaluate(() => window.touchFrame.unplug());
  await expect(panel(page)).toContainText('Test frame was unplugged');
  await expect(resting(page)).toContainText(/0 touching.*\+0\/s/);
  await page.evaluate(() => window.touchFrame.plug());
  await expect(panel(page)).toContainText('Connected');
  await typeValue(page, 'Lift after', 0.1);
  await send(page, [{}]);
  await expect(panel(page)).toContainText('A touch went quiet and was lifted');
  await expect(resting(page)).toContainText('0 touching');
});

test('touching the corners aligns a turned frame, which a reload keeps', async ({ page }) => {
  await connect(page);
  await typeValue(page, 'Lift after', 60);
  await button(page, 'Align').click();
  for (const [corner, x, y] of [
    ['far left', 0.9, 0.8],
    ['far right', 0.3, 0.8],
    ['near right', 0.3, 0.2],
    ['near left', 0.9, 0.2],
  ]) {
    await expect(panel(page)).toContainText(corner);
    await send(page, [{ x, y }]);
    await send(page, [{ x, y, tip: 0 }]);
  }
  await expect(panel(page)).toContainText('Aligned with the table');

  await page.reload();
  await expect(panel(page)).toContainText('Aligned with the table');
  // The second finger is beside the table.
  await send(page, [
    { id: 1, x: 0.75, y: 0.74 },
    { id: 2, x: 0.1, y: 0.5 },
  ]);
  await expect(resting(page)).toContainText('1 touching');
  const table = await page.getByRole('group', { name: 'Table', exact: true }).boundingBox();
  const mark = await page.locator('.contact-mark').boundingBox();
  expect((mark.x + mark.width / 2 - table.x) / table.width).toBeCloseTo(0.25, 2);
  expect((mark.y + mark.height / 2 - table.y) / table.height).toBeCloseTo(0.1, 2);

  await button(page, 'Disconnect frame').click();
  await expect(resting(page)).toContainText('0 touching');
  await expect.poll(() => page.evaluate(() => navigator.hid.getDevices())).toEqual([]);
});

test('a frame without permission points to the udev rule and the snap', async ({ page }) => {
  await connect(page, { locked: true });
  await expect(panel(page)).toContainText(/70-altar-table\.rules.*1234 and 00ab.*snap of Chromium/);
});

test('a frame whose permission the browser forgets is explained, with the policy', async ({
  page,
  server,
}) => {
  await connect(page);
  await expect(panel(page)).toContainText('If this frame has no serial number');
  await page.evaluate(() => sessionStorage.removeItem('hid'));
  await page.reload();
  await expect(panel(page)).toContainText('Test frame is unplugged, or the browser has forgotten');
  const policy = panel(page).getByText('WebHidAllowDevicesForUrls');
  await expect(policy).toBeVisible();
  expect(JSON.parse(await policy.textContent())).toEqual({
    WebHidAllowDevicesForUrls: [
      { devices: [{ vendor_id: 4660, product_id: 171 }], urls: [server.url] },
    ],
  });

  await button(page, 'Forget this frame').click();
  await page.reload();
  await expect(panel(page)).toContainText('A USB multi-touch frame');
  await expect(panel(page)).not.toContainText('forgotten');
});

test('a frame with no name is said to lose its permission', async ({ page }) => {
  await connect(page, { productName: '' });
  await expect(panel(page)).toContainText('no product name, so the browser forgets');
});

test('a frame that cannot be decoded is refused with the reason', async ({ page }) => {
  await connect(page, { descriptor: FRAME_DESCRIPTOR.replaceAll('09 42', '09 47') });
  await expect(panel(page)).toContainText('Test frame cannot be used. It has no tip switch');
});
