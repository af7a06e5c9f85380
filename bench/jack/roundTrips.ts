// Both hosts measure a wire from output 1 to input 1 with the page's own calibration.

import { chromium, type Browser } from '@playwright/test';
import { waitFor } from '../../e2e/exhibit/processes';
import { answerToClick, ONE_MODE, onsetOf, probedRig } from '../../e2e/jack/listening';
import { startAltar, startPeer } from '../../e2e/jack/programs';
import type { JackKind } from '../../e2e/jack/servers';
import { PAIRS, startPulseServer } from '../../e2e/pulseServer';
import { ensureChromium } from '../../scripts/chromium.js';
import { presetRig, type Rig } from '../../src/rig/rig';
import { withServer } from '../browser.js';
import { median, type Figure } from '../measure';
import { startThru, withJack } from './studio';

/** A wire between two clients takes one period, and a measurement needs 64 frames. */
const SERVERS: [JackKind, period: number][] = [
  ['jackd', 64],
  ['jackd', 128],
  ['PipeWire', 256],
];
const PAPER_MILLISECONDS = 3.7;
const PATIENCE = { timeout: 120_000 };

const wire = (changes: Partial<Rig>) => presetRig('single', { inputGain: -40, ...changes });

/** In frames. */
async function measureInPage(browser: Browser, url: string, rig: Rig): Promise<number> {
  const page = await browser.newPage({ permissions: ['microphone'] });
  try {
    const launch = await (await fetch(new URL('/launch.json', url))).json();
    await page.route('**/launch.json', (route) => route.fulfill({ json: { ...launch, rig } }));
    await page.goto(new URL('/#rig', url).href);
    await page.getByRole('tab', { name: 'Calibration' }).click();
    await page.getByRole('button', { name: 'Measure', exact: true }).click();
    const failure = page.getByRole('alert');
    await page.getByRole('button', { name: 'Measure again' }).or(failure).first().waitFor(PATIENCE);
    if (await failure.count()) throw new Error(await failure.first().innerText());
    await page.getByTitle('Where the sound is made').click();
    return Number(/(\d+) frames/.exec(await page.getByText('to the pickups is').innerText())?.[1]);
  } finally {
    await page.close();
  }
}

async function inBrowser(): Promise<number> {
  const pulse = await startPulseServer();
  const browser = await chromium.launch({
    executablePath: ensureChromium(),
    args: ['--disable-3d-apis'],
    ignoreDefaultArgs: ['--mute-audio'],
    env: pulse.env,
  });
  const rig = wire({ inputDevices: [{ id: PAIRS[0], label: PAIRS[0] }] });
  return withServer([], (url) => measureInPage(browser, url, rig)).finally(async () => {
    await browser.close();
    await pulse.stop();
  });
}

const onJack = (browser: Browser, kind: JackKind, period: number) =>
  withJack(kind, { period }, async (server, keep) => {
    keep(await startThru(server));
    const jackPorts = { inputs: ['jack_thru:output_1'], outputs: ['jack_thru:input_1'] };
    return measureInPage(browser, keep(await startAltar(server.env)).url, wire({ jackPorts }));
  });

/** The frames from a click at an input to the first sound at an output, less JACK's own period. */
const enginesShare = (period = 64) =>
  withJack('jackd', { period }, async ({ env }, keep) => {
    const probe = keep(await startPeer(env, 'probe'));
    keep(await startAltar(env, { scene: ONE_MODE, rig: probedRig() }));
    const onset = async () => onsetOf((await answerToClick(probe, { seconds: 1 }))[0]);
    await waitFor('an answer', async () => (await onset()) > 0);
    return median([await onset(), await onset(), await onset()]) - period;
  });

export async function* roundTrips(browser: Browser): AsyncIterable<Figure> {
  const share = await enginesShare();
  yield { name: 'The engine’s share on JACK', value: share, unit: 'frames', atMost: 12 };
  for (const [kind, period] of SERVERS) {
    const frames = await onJack(browser, kind, period);
    const atMost = period <= 128 ? PAPER_MILLISECONDS : undefined;
    yield {
      name: `${kind} at ${period}, with the engine`,
      value: (frames + share) / 48,
      unit: 'ms',
      atMost,
    };
  }
  yield { name: 'Chromium, without the engine', value: (await inBrowser()) / 48, unit: 'ms' };
}
