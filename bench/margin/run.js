// npm run bench:margin [-- WORD…]: the safe gain against the true limit, in the cases that have all the words.

import { readFileSync } from 'node:fs';
import { main, ROOT } from '../../scripts/run.js';
import { setUp } from '../../scripts/setup.js';
import { load } from '../load.js';

await main(async () => {
  await setUp();
  const bench = /** @type {typeof import('./cases')} */ (await load('margin/cases.ts'));
  const engine = new WebAssembly.Module(readFileSync(`${ROOT}build/engine.wasm`));
  const words = process.argv.slice(2);
  const cases = bench.CASES.filter((one) => words.every((word) => one.map(String).includes(word)));
  for await (const result of bench.measureCases(engine, cases)) {
    const { preset, scene, stages, roundTrip = 'browser', safeGain, drift, palm } = result;
    console.log(
      `${preset}, ${scene}, stages ${stages}, round trip ${roundTrip}: safe gain ${safeGain} dB`,
    );
    for (const [name, { excess, reserve }] of Object.entries({ drift, palm })) {
      console.log(`  ${name}: ${excess.toFixed(1)} dB off the open loop, ${reserve} dB in reserve`);
      if (!(excess <= bench.TOLERANCE_DB)) process.exitCode = 1;
    }
  }
});
