// npm run bench:period [-- --json]: whether the engine fits a native host's short periods, in Node.

import { readFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { join } from 'node:path';
import { main, ROOT } from '../../scripts/run.js';
import { setUp } from '../../scripts/setup.js';
import { load } from '../load.js';
import { benchArguments, judge, line } from '../report.js';

await main(async () => {
  const { json, say } = benchArguments();
  await setUp();
  const { measurePeriods } = /** @type {typeof import('./periods')} */ (
    await load('period/periods.ts')
  );
  const machine = { node: process.version, cpu: cpus()[0]?.model };
  say(
    `Node ${machine.node} on ${machine.cpu}\n\nThe paper’s rig with all stages and 512 modes, by period in frames`,
  );
  const figures = [];
  const engine = new WebAssembly.Module(readFileSync(join(ROOT, 'build/engine.wasm')));
  for await (const figure of measurePeriods(engine)) {
    figures.push(figure);
    say(line(figure));
  }
  const passed = judge(figures);
  if (json) console.log(JSON.stringify({ ...machine, passed, figures }, null, 2));
});
