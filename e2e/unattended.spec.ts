// Faults of an exhibit, on real sound servers. The sound is measured at their outputs.

import { setTimeout as sleep } from 'node:timers/promises';
import { chromium, test as base, expect, type Page } from '@playwright/test';
import { findChromium } from '../scripts/chromium.js';
import { DEFAULT_INPUT } from '../src/host/format';
import { presetRig, type Rig } from '../src/rig/rig';
import { LABELS, virtualComputer, type Computer } from './exhibit/computer';
import {
  named,
  PAIRS,
  preferInBrowser,
  setUpCard,
  startExhibit,
  tableRig,
  type Exhibit,
} from './exhibit/exhibit';
import { hearTable, leaveAlone, MISHAPS, saysCardHasGone, unplugCard } from './exhibit/mishaps';
import { MOST_LEAK, MOST_PEAK, MOST_RECOVERY, type Outcome } from './exhibit/mishaps';
import { isAlive, waitFor } from './exhibit/processes';
import { SERVER_KINDS, SERVERS, type ServerKind } from './exhibit/soundServers';

interface Hall {
  computer(kind: ServerKind, channels: 2 | 4): Promise<Computer>;
  kiosk(computer: Computer, rig: Rig): Promise<Exhibit>;
  /** An ordinary window. With `blind`, `altar` cannot reach the sound server. */
  window(computer: Computer, rig: Rig, options?: { blind: boolean }): Promise<Page>;
}

const test = base.extend<{ hall: Hall }>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads the pattern for dependencies.
  hall: async ({}, use) => {
    const ends: (() => Promise<unknown>)[] = [];
    async function serve(...setup: Parameters<typeof startExhibit>) {
      const exhibit = await startExhibit(...setup);
      ends.push(exhibit.stop, async () => {
        if (test.info().status === 'passed') return;
        console.log(exhibit.printed(), exhibit.log());
      });
      return exhibit;
    }
    await use({
      async computer(kind, channels) {
        const computer = virtualComputer(kind, channels);
        ends.push(computer.remove);
        await computer.start();
        await setUpCard(computer);
        return computer;
      },
      kiosk: (computer, rig) => serve(computer, rig, '--kiosk'),
      async window(computer, rig, options) {
        const nowhere = { ...computer.env, PULSE_SERVER: `unix:${computer.folder}/none` };
        const env = options?.blind ? nowhere : computer.env;
        const { url } = await serve({ ...computer, env }, rig, '--no-open');
        const browser = await chromium.launch({
          executablePath: findChromium(),
          env: computer.env,
          args: ['--disable-3d-apis', '--disable-background-networking'],
          ignoreDefaultArgs: ['--mute-audio'],
        });
        ends.push(() => browser.close());
        const page = await browser.newPage({ permissions: ['microphone'] });
        await page.goto(url);
        await page.getByRole('heading', { level: 1 }).click();
        return page;
      },
    });
    for (const end of ends.reverse()) await end();
  },
});

test.describe.configure({ mode: 'parallel', timeout: 240_000 });

function expectRecovery(what: string, { seconds, peak, leak = 0 }: Outcome, mostLeak = MOST_LEAK) {
  console.log(
    `${test.info().titlePath[1]}, ${what}: ${seconds.toFixed(1)} s, leak ${leak.toFixed(2)} s`,
  );
  expect(seconds).toBeLessThan(MOST_RECOVERY);
  expect(peak).toBeLessThan(MOST_PEAK);
  expect(leak).toBeLessThan(mostLeak);
}

for (const kind of SERVER_KINDS) {
  test.describe(kind, () => {
    test.skip(!SERVERS[kind].isInstalled() && !process.env.CI, SERVERS[kind].missing);

    test('a kiosk with pairs sounds again after each fault', async ({ hall }) => {
      const computer = await hall.computer(kind, 4);
      const kiosk = await hall.kiosk(computer, tableRig(PAIRS));
      await hearTable(computer);
      for (const name of ['unplugged card', 'crashed tab', 'sound server restart', 'frozen tab']) {
        expectRecovery(name, await MISHAPS[name](kiosk));
        await waitFor('no word of a fault', async () => (await kiosk.trouble()) === '');
      }
      expect(kiosk.restarts()).toBe(3);
      const processes = kiosk.browserProcesses();
      await kiosk.stop();
      for (const { pid } of processes) await waitFor('the browser’s end', () => !isAlive(pid));
    });

    test('a kiosk makes a dead pair afresh, and says why', async ({ hall }) => {
      const computer = await hall.computer(kind, 4);
      const kiosk = await hall.kiosk(computer, tableRig(PAIRS));
      await hearTable(computer);
      const [outcome] = await Promise.all([
        MISHAPS['dead pair'](kiosk),
        waitFor('the page to say why', async () =>
          /3-4” gives only zeros/.test(await kiosk.trouble()),
        ),
      ]);
      expectRecovery('dead pair', outcome);
      expect(kiosk.log()).toMatch(/Opening the inputs again[^]*Making the stereo pairs again/);
      await waitFor('no word of a fault', async () => (await kiosk.trouble()) === '');
      expect(kiosk.restarts()).toBe(0);
    });

    test('a kiosk keeps its output open, bears a busy page, and stays closed', async ({ hall }) => {
      const computer = await hall.computer(kind, 2);
      const kiosk = await hall.kiosk(computer, tableRig([DEFAULT_INPUT]));
      await waitFor(
        'the output',
        async () => (await computer.browserStreams('sink-inputs')).length,
      );
      const inputs = () => computer.browserStreams('source-outputs');
      await waitFor('the input', async () => (await inputs()).length);
      const opened = await inputs();
      // Nothing has sounded yet, so the engine gives exact zeros. Chromium bears those for 30 s.
      const alone = leaveAlone(kiosk, 40);
      await waitFor('the view', async () => (await kiosk.trouble()) === '');
      await kiosk.evaluate('for (const end = Date.now() + 7000; Date.now() < end; );');
      const { kept, peak } = await alone;
      expect([kept, peak < 1e-9]).toEqual([true, true]);
      // The card gives exact zeros too, as a muted one does. That calls for no cure.
      expect([await inputs(), await kiosk.trouble()]).toEqual([opened, '']);

      await kiosk.send('Browser.close');
      await expect.poll(kiosk.printed).toContain('The kiosk has closed');
      await expect.poll(kiosk.browserProcesses).toEqual([]);
      await expect.poll(() => computer.pactl('list', 'clients')).not.toContain('AltAR kiosk');
      expect([kiosk.restarts(), (await fetch(kiosk.url)).ok]).toEqual([0, true]);
    });

    test('a kiosk on the default devices waits for its stereo card, even in a new browser', async ({
      hall,
    }) => {
      const computer = await hall.computer(kind, 2);
      // “Default” must open the system's default all the same.
      preferInBrowser(computer, LABELS.laptop_in);
      const kiosk = await hall.kiosk(computer, tableRig([DEFAULT_INPUT]));
      await hearTable(computer);
      const outcome = await unplugCard(computer, async () => {
        await saysCardHasGone(kiosk);
        kiosk.signal('browser', 'SIGKILL');
        await waitFor('a new browser', kiosk.restarts);
        await saysCardHasGone(kiosk);
      });
      expectRecovery('unplugged stereo card', outcome);
    });

    test('in an ordinary window, the default microphone is not swapped unasked', async ({
      hall,
    }) => {
      const computer = await hall.computer(kind, 2);
      const page = await hall.window(
        computer,
        presetRig('laptop', { inputDevices: [DEFAULT_INPUT], inputGain: 0 }),
      );
      await hearTable(computer);
      const notice = page
        .getByRole('alert')
        .filter({ hasText: /The (table is silent|input is closed)/ });
      const outcome = await unplugCard(computer, () => expect(notice).toContainText('Table card'));
      expectRecovery('unplugged from a window', outcome);
      await expect(notice).toBeHidden();

      await computer.unplug();
      await expect(page.getByText('The table is silent')).toBeVisible();
      const speakers = computer.listenTo('laptop_out');
      computer.makeNoise('room');
      await expect.poll(() => computer.pactl('get-default-source')).toBe('laptop_in');
      await notice.getByRole('button', { name: 'Use the devices that are there' }).click();
      await waitFor('the laptop’s own loop', () => speakers.sounding > 1);
      await expect(page.getByRole('textbox', { name: 'Input gain' })).toHaveValue(/^[-−]6/);
    });

    test('an ordinary window gets its pairs back with the card', async ({ hall }) => {
      const computer = await hall.computer(kind, 4);
      const page = await hall.window(computer, tableRig(PAIRS));
      await hearTable(computer);
      const said = () => expect(page.getByText('The table is silent. “Table card')).toBeVisible();
      expectRecovery('unplugged pairs in a window', await unplugCard(computer, said));

      await computer.stop();
      await expect(page.getByText('The sound server has stopped')).toBeVisible();
      await computer.start();
      await expect(page.getByText('quit the browser')).toBeVisible();
    });

    test('with only the browser’s list of devices, the loop is cut too', async ({ hall }) => {
      const computer = await hall.computer(kind, 2);
      const page = await hall.window(computer, tableRig([named(LABELS.card_in)]), { blind: true });
      await hearTable(computer);
      const said = () => expect(page.getByText('“Table card input” has gone')).toBeVisible();
      // The list is read twice a second, and the plate then rings out.
      expectRecovery('unplugged, with no report', await unplugCard(computer, said), 2);
    });
  });
}

test('PipeWire suspends none of a kiosk’s devices between two browsers', async ({ hall }) => {
  test.skip(!SERVERS.PipeWire.isInstalled() && !process.env.CI, SERVERS.PipeWire.missing);
  const computer = await hall.computer('PipeWire', 4);
  const kiosk = await hall.kiosk(computer, tableRig(PAIRS));
  await hearTable(computer);
  kiosk.signalAltar('SIGSTOP');
  try {
    for (const { pid } of kiosk.browserProcesses()) process.kill(pid, 'SIGKILL');
    await waitFor(
      'the streams’ end',
      async () => !(await computer.pactl('list')).includes('Chrom'),
    );
    // WirePlumber suspends a device after 5 idle seconds.
    await sleep(6500);
    const lists = ['sources', 'sinks'].map((list) => computer.pactl('list', 'short', list));
    const devices = (await Promise.all(lists)).join('\n').match(/\t(card|altar)_\w+\t.*/g);
    expect(devices).toHaveLength(6);
    expect(devices.filter((line) => line.includes('SUSPENDED'))).toEqual([]);
  } finally {
    kiosk.signalAltar('SIGCONT');
  }
});
