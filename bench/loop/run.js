// npm run bench:loop [-- --json TABLE…]: feedback control on virtual tables. The worst one counts.

import { main } from '../../scripts/run.js';
import { withBenchPage } from '../browser.js';
import { benchArguments, heading, judge, line } from '../report.js';

/** Each takes about two minutes. */
const SEEDS = [1, 2];

const CASES = /** @type {const} */ ([
  { field: 'subtractionDb', name: 'Subtraction alone', unit: 'dB', atLeast: 35 },
  { field: 'allStagesDb', name: 'All stages', unit: 'dB', atLeast: 50 },
  { field: 'driftedDb', name: 'All stages, table drifted', unit: 'dB', atLeast: 35 },
  { field: 'palmDb', name: 'All stages, under a palm', unit: 'dB', atLeast: 35 },
  { field: 'relockSeconds', name: 'Back after a delay jump', unit: 's', atMost: 1 },
  { field: 'relock50Seconds', name: 'The same, where 50 dB will do', unit: 's', atMost: 1 },
  { field: 'coreShare', name: 'Share of one core', unit: '', atMost: 0.1 },
]);

/** @typedef {import('./measureLoop').LoopResult} LoopResult */

/** Each case with its worst value. @param {LoopResult['paper'][]} tables */
const worstOf = (tables) =>
  CASES.map((one) => {
    const values = tables.map((table) => table[one.field]);
    return { ...one, value: 'atLeast' in one ? Math.min(...values) : Math.max(...values) };
  });

/** @param {LoopResult[]} tables */
const summary = (tables) => ({
  browser: worstOf(tables),
  paper: worstOf(tables.map(({ paper }) => paper)),
});

/** @param {string} title @param {ReturnType<typeof summary>} figures */
const report = (title, { browser, paper }) =>
  [
    `\n${title}, at a browser’s round trip`,
    ...browser.map(line),
    `\n${title}, at 178 frames and a period of 32`,
    ...paper.map(line),
  ].join('\n');

/** @param {ReturnType<typeof worstOf>} figures */
const fieldsOf = (figures) => Object.fromEntries(figures.map(({ field, value }) => [field, value]));

await main(() => {
  const { json, say, names } = benchArguments();
  const odd = names.find((name) => !/^[1-9]\d{0,5}$/.test(name));
  if (odd !== undefined) throw new Error(`"${odd}" is not the number of a table, such as 1.`);
  return withBenchPage(async (page, machine) => {
    say(heading(machine));
    /** @type {LoopResult[]} */
    const tables = [];
    for (const seed of names.length > 0 ? names.map(Number) : SEEDS) {
      const table = await page.evaluate((seed) => window.measureLoop(seed), seed);
      tables.push(table);
      say(report(`Table ${seed}`, summary([table])));
    }
    const { browser, paper } = summary(tables);
    if (tables.length > 1) say(report('The worst of them', { browser, paper }));
    const passed = judge([
      ...browser,
      ...paper.map((figure) => ({ ...figure, name: `${figure.name} (178 frames)` })),
    ]);
    const fields = { ...fieldsOf(browser), paper: fieldsOf(paper) };
    if (json) console.log(JSON.stringify({ ...fields, passed, ...machine, tables }, null, 2));
  });
});
