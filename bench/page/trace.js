// What the page's main thread did, from Chromium's own trace.

/** @typedef {{ name: string, pid: number, tid: number, ts: number, dur?: number, tdur?: number, args?: any }} TraceEvent */

const CATEGORIES = ['devtools.timeline', 'disabled-by-default-devtools.timeline'];
const START = 'measuring';

/**
 * The events on the page's main thread during `action`.
 * @param {import('@playwright/test').Page} page
 * @param {() => Promise<unknown>} action
 */
export async function traced(page, action) {
  const browser = /** @type {import('@playwright/test').Browser} */ (page.context().browser());
  await browser.startTracing(page, { categories: CATEGORIES });
  await page.evaluate((label) => console.timeStamp(label), START);
  await action();
  /** @type {TraceEvent[]} */
  const events = JSON.parse(String(await browser.stopTracing())).traceEvents;
  const [start] = stamps(events, START);
  return events.filter(
    ({ pid, tid, ts }) => pid === start.pid && tid === start.tid && ts >= start.ts,
  );
}

/**
 * @param {TraceEvent[]} events
 * @param {string} label as given to `console.timeStamp`
 */
const stamps = (events, label) =>
  events.filter(({ name, args }) => name === 'TimeStamp' && args.data.message === label);

/**
 * Each task's CPU time in ms, which leaves out waiting for a core or for the graphics process.
 * Tasks in which plotly draws are kept apart. All others count as ours, with their style, layout,
 * paint and garbage collection.
 * @param {TraceEvent[]} events
 */
export function taskTimes(events) {
  const draws = stamps(events, 'plotly');
  /** @type {{ ours: number[], plotly: number[] }} */
  const times = { ours: [], plotly: [] };
  for (const { name, ts, dur = 0, tdur } of events) {
    if (name !== 'RunTask' || tdur === undefined) continue;
    const drawing = draws.some((draw) => draw.ts >= ts && draw.ts <= ts + dur);
    times[drawing ? 'plotly' : 'ours'].push(tdur / 1000);
  }
  if (times.ours.length === 0) throw new Error('The trace has no CPU times.');
  return times;
}
