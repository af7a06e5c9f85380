// Plays the built app on the paper's virtual table, while an empty worklet plays beside it.

import type { Browser, Page } from '@playwright/test';
import { cpus } from 'node:os';
import { seededRandom } from '../../src/dsp/math';
import { errorMessage } from '../../src/formats/errors';
import { presetRig } from '../../src/rig/rig';
import { sampleMemory, type MemorySample } from './memory';
import { sendOsc } from './traffic';
import { judge } from './verdict';
import { Visitor } from './visitor';
import { playEmptyWorklet, watchAudio } from './watch';

export { describe } from './verdict';

interface Options {
  minutes: number;
  seed: number;
}

export const SOAK_RIG = presetRig('paper', { soundCard: 'virtual' });

const CALIBRATION_MILLISECONDS = 180_000;
const [SAMPLES_A_MINUTE, LEAST_SAMPLES] = [2, 10];

async function calibrate(page: Page): Promise<void> {
  await page.getByRole('tab', { name: 'Calibration' }).click();
  await page.getByRole('button', { name: 'Measure', exact: true }).click();
  const [done, failed] = [
    page.locator('button:text("Measure again")'),
    page.locator('[role=alert]'),
  ];
  await done.or(failed).first().waitFor({ timeout: CALIBRATION_MILLISECONDS });
  const [refusal] = await failed.allInnerTexts();
  if (refusal) throw new Error(`The virtual table was not calibrated. ${refusal}`);
}

/** For comparison: an idle worklet in its own process. Its underruns are the machine's, not the app's. */
async function openEmptyWorklet(browser: Browser, url: string) {
  const page = await browser.newPage();
  await page.goto(`${url}launch.json`); // Any document will do: worklets need a secure origin.
  const reader = await page.evaluateHandle(playEmptyWorklet);
  return () => reader.evaluate((read) => read());
}

export async function soak(
  browser: Browser,
  url: string,
  oscPort: number,
  { minutes, seed }: Options,
) {
  const page = await browser.newPage({ viewport: { width: 1280, height: 720 }, hasTouch: true });
  const problems: string[] = [];
  page.on('pageerror', (error) => problems.push(error.message));
  page.on('console', (line) => {
    // Software WebGL remarks on its own speed.
    const remark = line.text().includes('GL Driver Message (OpenGL, Performance');
    if (/error|warning/.test(line.type()) && !remark) problems.push(line.text());
  });
  await page.addInitScript(watchAudio);
  await page.goto(`${url}?autostart#rig`);
  console.error('Calibrating…');
  await calibrate(page);
  const session = await page.context().newCDPSession(page);
  const visitor = new Visitor(page, session, seededRandom(seed));
  const readEmpty = await openEmptyWorklet(browser, url);
  const read = () => Promise.all([page.evaluate(() => window.readAudio()), readEmpty()]);

  await page.evaluate(() => window.resetAudio());
  const [start, before] = [performance.now(), await read()];
  const minute = () => (performance.now() - start) / 60_000;
  const osc = sendOsc(oscPort, seededRandom(seed + 1));
  const memory: MemorySample[] = [];
  const count = Math.max(LEAST_SAMPLES, Math.round(SAMPLES_A_MINUTE * minutes));
  let [after, seconds] = [before, 0];
  try {
    await visitor.tour();
    for (const first = minute(); minute() < minutes || memory.length < LEAST_SAMPLES;) {
      const due = first + ((minutes - first) * (memory.length + 1)) / count;
      do await visitor.act();
      while (minute() < due);
      await visitor.goHome();
      [after, seconds] = [await read(), 60 * minute()];
      const sample = await sampleMemory(session, minute());
      memory.push(sample);
      const held = `page ${sample.page.toFixed(1)} MB, workers ${sample.workers.toFixed(1)} MB`;
      console.error(`${minute().toFixed(1)} min: ${held}, ${sample.nodes} nodes`);
    }
    await page.goto(`${url}?autostart#rig`);
    await page
      .getByRole('group', { name: 'Verdict' })
      .getByText(/Ring out next|Ready|too high/)
      .waitFor();
  } catch (error) {
    problems.push(errorMessage(error));
  } finally {
    osc.stop();
  }

  const [engine, emptyWorklet] = after.map(({ underruns, underrunSeconds }, i) => ({
    underruns: underruns && underruns - (before[i].underruns ?? 0),
    underrunSeconds: underrunSeconds && underrunSeconds - (before[i].underrunSeconds ?? 0),
  }));
  const { nodes, ...reading } = after[0];
  return judge({
    cpu: cpus()[0]?.model,
    chromium: browser.version(),
    seed,
    seconds,
    actions: visitor.done,
    osc: osc.counts,
    engine: { ...reading, ...engine, restarts: nodes - before[0].nodes },
    emptyWorklet,
    memory,
    problems,
  });
}
