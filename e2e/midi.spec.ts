import { expect, test } from './fixtures';
import { button, level, listen, peakSoFar, SILENT, typeValue } from './sound';

/** Runs in the page. As in Chromium, an unplugged port stays in the list. */
function simulateMidi() {
  const input = { id: 'a', name: 'Test board', state: 'connected' };
  input.open = input.close = async () => input;
  const access = { inputs: new Map([[input.id, input]]) };
  navigator.requestMIDIAccess = async () => ((sessionStorage.midi = 'granted'), access);
  const query = navigator.permissions.query.bind(navigator.permissions);
  navigator.permissions.query = async (what) =>
    what.name === 'midi' ? { state: sessionStorage.midi ?? 'prompt' } : query(what);
  window.board = {
    send: (bytes) => input.onmidimessage?.({ data: Uint8Array.from(bytes) }),
    become: (state) => ((input.state = state), access.onstatechange?.({ port: input })),
  };
}

const panel = (page) => page.getByRole('group', { name: 'MIDI', exact: true });
const send = (page, ...messages) =>
  page.evaluate((all) => all.forEach(window.board.send), messages);
const weigh = (page, first, second) => send(page, [0xbf, 7, first], [0xbf, 8, second]);

test.beforeEach(async ({ page }) => {
  await page.addInitScript(simulateMidi);
  await listen(page);
  await page.goto('/#devices');
  await button(page, 'Connect MIDI').click();
  await expect(panel(page)).toContainText('Test board');
});

test('notes strike, and load cells damp until they are zeroed or unplugged', async ({ page }) => {
  const resting = page.getByTestId('resting');
  await typeValue(page, 'Full load', 80);
  await typeValue(page, 'Dead band', 0);
  await weigh(page, 20, 30);
  await expect(panel(page)).toContainText('2 received · CC 8, channel 16: 30');
  await expect(resting).toContainText('load 0 %');

  await send(page, [0x90, 65, 100]);
  await expect.poll(peakSoFar(page)).toBeGreaterThan(-40);
  await weigh(page, 100, 70);
  await expect(resting).toContainText('load 75 %');
  await expect.poll(level(page)).toBe(SILENT);
  await button(page, 'Zero').click();
  await expect(resting).toContainText('load 0 %');

  await weigh(page, 116, 70);
  await expect(resting).toContainText('load 10 %');
  await page.evaluate(() => window.board.become('disconnected'));
  await expect(panel(page)).toContainText('Unplugged: Test board');
  await expect(resting).toContainText('load 0 % · damping +0/s');

  await page.evaluate(() => window.board.become('connected'));
  await weigh(page, 5, 5);
  await weigh(page, 45, 45);
  await expect(resting).toContainText('load 50 %');
  await send(page, [0xbf, 7]);
  await expect(panel(page)).toContainText('1 refused');
  await button(page, 'Disconnect MIDI').click();
  await expect(resting).toContainText('load 0 %');
});

test('a knob learns a slider in another view, and moves it after a reload', async ({ page }) => {
  const thickness = page.getByRole('slider', { name: 'Thickness', exact: true });
  const position = () => thickness.evaluate(({ value, min, max }) => (value - min) / (max - min));
  await button(page, 'MIDI learn').click();
  await page.goto('/#play');
  await thickness.focus();
  await expect(page.getByText('Now move the control for Thickness')).toBeVisible();
  await weigh(page, 10, 10);
  await send(page, [0xb2, 21, 127]);
  await expect(page.getByText('Thickness follows CC 21, channel 3')).toBeVisible();
  await expect.poll(position).toBe(1);
  await button(page, 'Finish learning').click();

  await page.reload();
  await expect.poll(() => send(page, [0xb2, 21, 32]).then(position)).toBeCloseTo(32 / 127, 1);

  await page.goto('/#devices');
  await button(page, 'Unbind Thickness').click();
  await send(page, [0xb2, 21, 127]);
  await page.goto('/#play');
  expect(await position()).toBeCloseTo(32 / 127, 1);
});
