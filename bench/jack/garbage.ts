// Counts the garbage collections of the audio thread, from V8's own trace, while a table is played.

import type { Browser } from '@playwright/test';
import { startAltar, startPeer, wiredTo } from '../../e2e/jack/programs';
import { seededRandom } from '../../src/dsp/math';
import { peakOf } from '../../src/dsp/spectrum';
import type { Figure } from '../measure';
import { HEAVY_SCENE, paperRig, withJack } from './studio';

const PERIOD = 32;
const SECONDS = 600;

/** Each line of the trace begins with its thread's heap. The audio thread alone asks for a collection, just before it starts. */
function collectionsIn(trace: string): number {
  const lines = trace.split('\n');
  const asked = lines.findIndex((line) => line.includes('testing'));
  const heap = /^\[\d+:0x\w+\]/.exec(lines[asked] ?? '')?.[0];
  if (!heap) throw new Error('The audio thread was not found in the trace.');
  return lines.slice(asked + 1).filter((line) => line.startsWith(heap)).length;
}

export async function* garbage(browser: Browser): AsyncIterable<Figure> {
  const rig = wiredTo('table', await paperRig());
  const collections = await withJack('jackd', { period: PERIOD }, async ({ env }, keep) => {
    const table = keep(await startPeer(env, 'table', { layout: rig, delay: 128 - PERIOD }));
    const altar = keep(await startAltar(env, { scene: HEAVY_SCENE, rig, flags: ['--trace-gc'] }));
    const page = await browser.newPage();
    keep({ stop: () => page.close() });
    // This view watches the scopes and the load.
    await page.goto(`${altar.url}/#rig`);
    await page.getByRole('tab', { name: 'Live' }).click();
    await page.getByText('Locked').nth(2).waitFor();
    const pid = altar.enginePid();
    await page.getByRole('heading', { level: 1 }).click();

    const random = seededRandom(1);
    for (let second = 0; second < SECONDS; second += 2) {
      await page.keyboard.press('Space');
      const [output] = await table.tap({ x: random(), y: random() }, 2 * 48_000);
      if (peakOf(output) < 1e-4) throw new Error(`The table was silent after ${second} s.`);
    }
    if (altar.enginePid() !== pid) throw new Error('The engine’s process was started again.');
    return collectionsIn(altar.out());
  });
  yield { name: 'Collections on the audio thread', value: collections, unit: '', atMost: 0 };
}
