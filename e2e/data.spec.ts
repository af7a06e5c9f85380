import { createSocket } from 'node:dgram';
import { readFile } from 'node:fs/promises';
import { expect, test } from './fixtures';
import { button, centsToNearest, dropFile, level, record, spectralPeaks, typeValue } from './sound';

const choose = (page, name, label) =>
  page.getByRole('combobox', { name, exact: true }).last().selectOption({ label });
const legend = (page) => page.getByRole('table', { name: 'Legend' });
const playhead = (page) => page.getByRole('slider', { name: 'Playhead' });
const table = (page) => page.getByRole('group', { name: 'Table', exact: true });

test('a dropped CSV file is scrubbed, heard, played and paused', async ({ page }) => {
  await page.goto('/');
  const text = '\uFEFFRegen im Mai;\r\nTag;Regen\r\nMo;0,5\r\nDi;\r\nMi;4,5\r\nDo;8,5\r\n';
  await dropFile(page, 'regen.csv', Buffer.from(text, 'utf16le'));
  await expect(legend(page)).toContainText(/Regen0\.5 to 8\.50\.5→ Thickness2 to 8 mm2 mm/);

  // A plate's pitch goes with its thickness, so 2 mm to 4 mm is an octave.
  await page.getByLabel('Strike each row').uncheck();
  await typeValue(page, 'Speed', 0.5);
  const heard = async (row) => {
    await playhead(page).fill(String(row));
    const wav = await record(page, 1, () => playhead(page).press('Space'));
    return spectralPeaks(wav, 60);
  };
  const thin = await heard(0);
  const [strongest] = await heard(2);
  expect(centsToNearest(strongest / 2, thin)).toBeLessThan(10);

  await playhead(page).fill('0');
  await button(page, 'Play rows').click();
  await expect(playhead(page)).not.toHaveValue('0');
  await button(page, 'Pause').click();
  await typeValue(page, 'Speed', 20);
  await button(page, 'Play rows').click();
  await expect(playhead(page)).toHaveValue('3');
  await expect(button(page, 'Play rows')).toBeVisible();
});

test('rows become zones, names stay text, and a doubt can be answered', async ({ page }) => {
  await page.goto('/#data');
  const text = 'site;x;y;<i>depth</i>\n=1+1;0;0;1.234\n<img src=x>;9;9;2.500\n';
  await dropFile(page, 'sites.csv', Buffer.from(text));
  await expect(page.getByText('may be 1.234 or 1234')).toBeVisible();
  await choose(page, 'Layout', 'Zones at x and y');
  await choose(page, 'Numbers', 'Decimal point');
  await expect(legend(page)).toContainText('<i>depth</i>1.234 to 2.5');

  const { width, height } = await table(page).boundingBox();
  await table(page).click({ position: { x: 0.8 * width, y: 0.2 * height } });
  await expect(playhead(page)).toHaveAttribute('aria-valuetext', '<img src=x>, Row 2 of 2');
  await expect(page.getByRole('main').locator('img')).toHaveCount(0);

  const saving = page.waitForEvent('download');
  await button(page, 'Export the table as CSV').click();
  expect(await readFile(await (await saving).path(), 'utf8')).toContain(`"'=1+1",0,0,1.234`);

  await dropFile(page, 'huge.csv', Buffer.from('1\n'.repeat(100_002)));
  await expect(page.getByText('more than 100000 rows')).toBeVisible();
  await page.reload();
  await expect(legend(page)).toContainText('<i>depth</i>');
});

test('a station’s log is read under any name, and its code can be overruled', async ({ page }) => {
  await page.goto('/');
  const rows = ['77 20240202 12.0', '77 20240201 -999', '77 20240131  6.4', '77 20240130  9.1'];
  await dropFile(page, 'pond.2024', Buffer.from(`Pond, north\n\nID DATUM FX\n${rows.join('\n')}`));
  await expect(legend(page)).toContainText(/FX6\.4 to 129\.1→ Thickness/);
  await expect(playhead(page)).toHaveAttribute('aria-valuetext', '2024-01-30, Row 1 of 4');
  await expect(page.getByText('-999 in "FX" (1 cell) looks like a code')).toBeVisible();

  await choose(page, '-999 is', 'A true number');
  await expect(page.getByText('One value lies outside the input range')).toBeVisible();
  await button(page, 'Fit the input range to the source').click();
  await expect(legend(page)).toContainText('-999 to 12');
  await choose(page, 'Order', 'As in the file');
  await page.reload();
  await expect(playhead(page)).toHaveAttribute('aria-valuetext', '2024-02-02, Row 1 of 4');
});

test('a table of years is played along the row that the user picks', async ({ page }) => {
  await page.goto('/');
  await dropFile(
    page,
    'farms.csv',
    await readFile('src/testing/cases/tables/preamble-two-cells.csv'),
  );
  await choose(page, 'Play', 'Along South');
  await expect(legend(page)).toContainText('South3.1 to 4');
  await choose(page, 'Play', 'Along East');
  await expect(legend(page)).toContainText('East5 to 6.1');
  await expect(playhead(page)).toHaveAttribute('aria-valuetext', '2001, Row 1 of 4');
});

test('the examples sound with no file at hand', async ({ page }) => {
  await page.goto('/#data');
  await button(page, 'Play a year of daylight').click();
  await expect.poll(level(page), { intervals: [50] }).toBeGreaterThan(-40);
  await button(page, 'Tap the planets').click();
  await table(page).click();
  await expect(playhead(page)).toHaveAttribute('aria-valuetext', /^Jupiter/);
  await expect(legend(page)).toContainText('142984→ Length');
});

test('an OSC address that was heard moves a parameter along its curve', async ({
  page,
  server,
}) => {
  const socket = createSocket('udp4').unref();
  function send(value) {
    const packet = Buffer.from('/wind\0\0\0,f\0\0....');
    packet.writeFloatBE(value, 12);
    socket.send(packet, server.oscPort, '127.0.0.1');
  }
  await page.goto('/#data');
  const offered = page.getByRole('option', { name: 'OSC /wind' });
  await expect.poll(() => (send(0), offered.count())).toBe(1);
  await choose(page, 'Add a mapping', 'OSC /wind');
  await choose(page, 'Parameter', 'Damping');
  await choose(page, 'Curve', 'Slow, then fast');
  await page.getByLabel('Input to').fill('20');
  await typeValue(page, 'Output from', 0);
  await typeValue(page, 'Output to', 40);
  send(10);
  await expect(legend(page).getByRole('cell').last()).toHaveText('10 1/s');
  socket.close();
});

test('a MIDI control that was typed in moves a parameter', async ({ page }) => {
  await page.addInitScript(() => {
    const input = { id: 'a', name: 'Knobs', state: 'connected', open: async () => input };
    navigator.requestMIDIAccess = async () => ({ inputs: new Map([['a', input]]) });
    window.send = (bytes) => input.onmidimessage({ data: Uint8Array.from(bytes) });
  });
  await page.goto('/#devices');
  await button(page, 'Connect MIDI').click();
  await page.goto('/#data');
  await choose(page, 'Add a mapping', 'A MIDI control');
  await typeValue(page, 'MIDI controller', 21);
  await button(page, 'Reverse the output range').click();
  await expect(legend(page)).toContainText('waiting');
  await page.evaluate(() => window.send([0xb0, 21, 127]));
  await expect(legend(page).getByRole('cell').last()).toHaveText('2 mm');
});
