// How soon the sound follows a corner of the plate, with the sound running.

import { loaded, strike } from './app.js';
import { taskTimes, traced } from './trace.js';

/** @typedef {import('@playwright/test').Page} Page */

const STEPS = 12;
const LONG_TASK_MILLISECONDS = 50;

/** In the page: notes how long after the first unanswered move the performer is given a draft. */
function noteAnswers() {
  /** @type {number[]} */
  const delays = [];
  /** @type {number | undefined} */
  let moved;
  Object.assign(window, { delays });
  addEventListener('pointermove', (event) => event.buttons && (moved ??= event.timeStamp), true);
  const post = Worker.prototype.postMessage;
  Worker.prototype.postMessage = function (
    /** @type {{ question?: { args?: { draft?: boolean }[][] } }} */ message,
  ) {
    post.call(this, message);
    if (moved === undefined || !message.question?.args?.[0]?.[0]?.draft) return;
    delays.push(performance.now() - moved);
    moved = undefined;
  };
}

/** @param {Page} page @returns {Promise<number[]>} */
const takeDelays = (page) => page.evaluate('delays.splice(0)');

/** @param {Page} page */
export async function* draggingCorner(page) {
  await page.addInitScript(noteAnswers);
  await page.goto('/');
  await loaded(page);
  await strike(page);
  await page.getByRole('button', { name: 'Polygon', exact: true }).click();
  await page.getByRole('button', { name: 'Edit shape' }).click();
  const box = await page.locator('.shape-corner').first().boundingBox();
  if (!box) throw new Error('There is no corner to drag.');
  const [x, y] = [box.x + box.width / 2, box.y + box.height / 2];
  await page.getByText('Estimate', { exact: true }).waitFor({ state: 'hidden' });
  await page.mouse.move(x, y);
  await page.mouse.down();

  // After the longer pauses, a step comes while the one before is being solved in full.
  for (let step = 1; step <= STEPS; step++) {
    await page.mouse.move(x - 6 * step, y - 9 * step);
    await page.waitForFunction(`delays.length === ${step}`);
    await page.waitForTimeout(step % 2 ? 100 : 350);
  }
  const delays = (await takeDelays(page)).sort((a, b) => a - b);
  yield { name: 'From a move to its draft: median', value: delays[STEPS / 2], unit: 'ms' };
  yield { name: 'The slowest', value: delays[STEPS - 1], unit: 'ms', atMost: 200 };

  const events = await traced(page, async () => {
    await page.mouse.move(x + 30, y - 10, { steps: 40 });
    await page.mouse.up();
    await page.waitForTimeout(800);
  });
  const longest = Math.max(...taskTimes(events).ours);
  yield {
    name: 'Longest task in a steady drag',
    value: longest,
    unit: 'ms',
    atMost: LONG_TASK_MILLISECONDS,
  };
}
