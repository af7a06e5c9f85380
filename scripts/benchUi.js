// The page's speed: its first download, its longest task under a slider, and its redraws at rest.

import { cpus } from 'node:os';
import { benchArguments, judge, line } from './benchPage.js';
import { main } from './run.js';
import { withApp } from './ui/app.js';
import { downloading } from './ui/download.js';
import { dragging, draggingAmongZones } from './ui/drag.js';
import { idling } from './ui/idle.js';

const BENCHMARKS = [
  { name: 'download', title: 'Script and WebAssembly', run: downloading },
  { name: 'drag', title: 'Longest task while length and thickness are dragged', run: dragging },
  { name: 'zones', title: 'The same in the largest scene', run: draggingAmongZones },
  { name: 'idle', title: 'Frames, paints and DOM changes at rest', run: idling },
];

await main(() => {
  const { json, names } = benchArguments();
  const known = BENCHMARKS.map(({ name }) => name);
  const unknown = names.find((name) => !known.includes(name));
  if (unknown) throw new Error(`"${unknown}" is not a benchmark. There are: ${known.join(', ')}.`);
  return withApp(async (open, chromium) => {
    const cpu = cpus()[0]?.model;
    if (!json) console.log(`Chromium ${chromium} on ${cpu}`);
    const benchmarks = [];
    for (const { name, title, run } of BENCHMARKS) {
      if (names.length > 0 && !names.includes(name)) continue;
      if (!json) console.log(`\n${title}`);
      const page = await open();
      const figures = [];
      for await (const figure of run(page)) {
        figures.push(figure);
        if (!json) console.log(line(figure));
      }
      await page.close();
      benchmarks.push({ name, title, figures });
    }
    const passed = judge(benchmarks.flatMap(({ figures }) => figures));
    if (json) console.log(JSON.stringify({ cpu, chromium, passed, benchmarks }, null, 2));
  });
});
