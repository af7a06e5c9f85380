// npm run bench:loop [-- --json]: feedback control on three virtual tables. The worst one counts.

import { main } from '../../scripts/run.js';
import { withBenchPage } from '../browser.js';
import { benchArguments, heading, judge, line } from '../report.js';

const SEEDS = [1, 2, 3];

const CASES = /** @type {const} */ ([
  { field: 'subtractionDb', name: 'Subtraction alone', unit: 'dB', atLeast: 35 },
  { field: 'allStagesDb', name: 'All stages', unit: 'dB', atLeast: 50 },
  { field: 'driftedDb', name: 'All stages, table drifted', unit: 'dB', atLeast: 35 },
  { field: 'relockSeconds', name: 'Back after a delay jump', unit: 's', atMost: 1 },
  { field: 'coreShare', name: 'Share of one core', unit: '', atMost: 0.1 },
]);

await main(() => {
  const { json, say } = benchArguments();
  return withBenchPage(async (page, machine) => {
    say(heading(machine));
    /** @type {import('./measureLoop').LoopResult[]} */
    const tables = [];
    for (const seed of SEEDS) {
      const table = await page.evaluate((seed) => window.measureLoop(seed), seed);
      tables.push(table);
      const figures = CASES.map(({ field, name, unit }) => ({ name, unit, value: table[field] }));
      say(['', `Table ${seed}`, ...figures.map(line)].join('\n'));
    }
    const worst = CASES.map((one) => {
      const values = tables.map((table) => table[one.field]);
      return { ...one, value: 'atLeast' in one ? Math.min(...values) : Math.max(...values) };
    });
    say(['', 'The worst of them', ...worst.map(line)].join('\n'));
    const passed = judge(worst);
    const fields = Object.fromEntries(worst.map(({ field, value }) => [field, value]));
    if (json) console.log(JSON.stringify({ ...fields, passed, ...machine, tables }, null, 2));
  });
});
