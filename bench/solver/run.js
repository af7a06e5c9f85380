// npm run bench:solver [-- [PEER.py] [--json]]: solving 100 modes of a plate of any shape, in Node. The peer
// is a script that solves the same plates with gmsh and scipy, and prints its eigensolver's seconds for each.

import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { cpus } from 'node:os';
import { join } from 'node:path';
import { main, ROOT } from '../../scripts/run.js';
import { setUp } from '../../scripts/setup.js';
import { load } from '../load.js';
import { benchArguments, judge, line } from '../report.js';

const PEER = join(ROOT, '../shared/tools/mindlin_scipy.py');
/** The order of its triangles, how many lie across the plate, and the modes. */
const PEER_SETTINGS = ['4', '10', '100'];

/** Its seconds for each plate, or why there are none. @param {string} script */
function runPeer(script) {
  if (!existsSync(script)) return 'its script is not there';
  const plates = join(ROOT, 'src/testing/reference/solids.json');
  // One thread, as we have. Idle BLAS threads would spin, and count as its time.
  const env = { ...process.env, OPENBLAS_NUM_THREADS: '1', OMP_NUM_THREADS: '1' };
  const { status, stdout } = spawnSync('/usr/bin/python3', [script, plates, ...PEER_SETTINGS], {
    env,
    encoding: 'utf8',
  });
  if (status !== 0) return 'it needs Debian’s python3-scipy and python3-gmsh';
  return [...stdout.matchAll(/([\d.]+) s$/gm)].map(([, seconds]) => Number(seconds));
}

await main(async () => {
  const { json, say, names } = benchArguments();
  await setUp();
  const { measureSolver } = /** @type {typeof import('./solving')} */ (
    await load('solver/solving.ts')
  );
  const machine = { node: process.version, cpu: cpus()[0]?.model };
  const plates = measureSolver();
  const peer = runPeer(names[0] ?? PEER);
  say(
    `Node ${machine.node} on ${machine.cpu}${typeof peer === 'string' ? `\nNo scipy: ${peer}.` : ''}`,
  );

  /** @type {{ title: string, figures: import('../measure').Figure[] }[]} */
  const benchmarks = plates.map(({ name, full, draft, error }, i) => ({
    title: name,
    figures: [
      { name: 'Worst of 40 modes', value: error, unit: 'cents', atMost: 8 },
      { name: 'A draft', value: 1000 * draft, unit: 'ms', atMost: 100 },
      { name: '100 modes', value: 1000 * full, unit: 'ms' },
      ...(typeof peer === 'string'
        ? []
        : [
            { name: 'scipy’s eigensolver alone', value: 1000 * peer[i], unit: 'ms' },
            { name: 'Speed against scipy', value: peer[i] / full, unit: '×', atLeast: 1.5 },
          ]),
    ],
  }));
  benchmarks.push({
    title: 'The whole run',
    figures: [
      { name: 'The first solve, with compiling', value: 1000 * plates[0].first, unit: 'ms' },
      {
        name: 'Peak memory, with Node and Vite',
        value: process.resourceUsage().maxRSS / 1000,
        unit: 'MB',
        atMost: 300,
      },
    ],
  });
  for (const { title, figures } of benchmarks) say(['', title, ...figures.map(line)].join('\n'));
  const passed = judge(benchmarks.flatMap(({ figures }) => figures));
  if (json) console.log(JSON.stringify({ ...machine, passed, benchmarks }, null, 2));
});
