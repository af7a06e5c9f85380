// npm run bench:page [-- [NAME…] [--json]]: the page's first download, its longest task while a
// slider is dragged, how soon the sound follows a corner, and its redraws at rest.

import { main } from '../../scripts/run.js';
import { withChromium, withServer } from '../browser.js';
import { benchArguments, runBenchmarks } from '../report.js';
import { draggingCorner } from './corner.js';
import { downloading } from './download.js';
import { dragging, draggingAmongZones } from './drag.js';
import { idling } from './idle.js';

/** @type {Record<string, { title: string, run(page: import('@playwright/test').Page): AsyncIterable<import('../measure').Figure> }>} */
const BENCHMARKS = {
  download: { title: 'Script and WebAssembly', run: downloading },
  drag: { title: 'Longest task while length and thickness are dragged', run: dragging },
  zones: { title: 'The same in the largest scene', run: draggingAmongZones },
  corner: { title: 'While a corner of the plate is dragged', run: draggingCorner },
  idle: { title: 'Frames, paints and DOM changes at rest', run: idling },
};

const FLAGS = [
  '--enable-unsafe-swiftshader',
  '--disable-background-networking',
  '--disable-component-update',
];

await main(() => {
  const args = benchArguments();
  return withChromium(FLAGS, (browser, machine) =>
    withServer([], (baseURL) =>
      runBenchmarks(args, machine, BENCHMARKS, async function* (name) {
        const page = await browser.newPage({ baseURL, viewport: { width: 1280, height: 720 } });
        page.on('pageerror', (error) => console.error(error.message));
        yield* BENCHMARKS[name].run(page);
        await page.close();
      }),
    ),
  );
});
