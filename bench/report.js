// What the runners share: their arguments, and how they print and judge figures.

import { parseArgs } from 'node:util';

/** @typedef {import('./measure').Figure} Figure */

/** npm keeps `--json` for itself unless `--` comes first. @param {{ json?: boolean }} flags */
export const wantsJson = ({ json }) => json || process.env.npm_config_json === 'true';

export function benchArguments() {
  const { values, positionals } = parseArgs({
    options: { json: { type: 'boolean' } },
    allowPositionals: true,
  });
  const json = wantsJson(values);
  /** Prints a line for a reader, unless JSON was asked for. @param {string} text */
  const say = (text) => void (json || console.log(text));
  return { json, say, names: positionals };
}

/** @param {import('./browser.js').Machine} machine */
export const heading = ({ chromium, cpu }) => `Chromium ${chromium} on ${cpu}`;

/** @param {Figure} figure */
const isMet = ({ value, atLeast = -Infinity, atMost = Infinity }) =>
  value >= atLeast && value <= atMost;

/** @param {Figure} figure */
export function line(figure) {
  const { name, value, unit, atLeast, atMost } = figure;
  const bounds = Object.entries({ '≥': atLeast, '≤': atMost })
    .flatMap(([sign, bound]) => (bound === undefined ? [] : `${sign} ${bound}`))
    .join(', ');
  const verdict = bounds && `  (target ${bounds}: ${isMet(figure) ? 'met' : 'MISSED'})`;
  return `  ${name.padEnd(34)}${value.toFixed(3).padStart(8)} ${unit}${verdict}`;
}

/**
 * Returns whether all targets are met. If not, says which, and makes the process fail.
 * @param {Figure[]} figures
 */
export function judge(figures) {
  const missed = figures.filter((figure) => !isMet(figure));
  if (missed.length === 0) return true;
  console.error(`altar: Targets missed: ${missed.map(({ name }) => name).join('; ')}.`);
  process.exitCode = 1;
  return false;
}

/**
 * Runs the benchmarks that the arguments name, or else all, and reports their figures.
 * @param {ReturnType<typeof benchArguments>} args
 * @param {import('./browser.js').Machine} machine
 * @param {Record<string, { title: string }>} known By name.
 * @param {(name: string) => AsyncIterable<Figure>} run
 */
export async function runBenchmarks({ json, say, names }, machine, known, run) {
  const all = Object.keys(known);
  const unknown = names.find((name) => !all.includes(name));
  if (unknown) throw new Error(`"${unknown}" is not a benchmark. There are: ${all.join(', ')}.`);
  say(heading(machine));
  const benchmarks = [];
  for (const name of names.length > 0 ? names : all) {
    const { title } = known[name];
    say(`\n${title}`);
    const figures = [];
    for await (const figure of run(name)) {
      figures.push(figure);
      say(line(figure));
    }
    benchmarks.push({ name, title, figures });
  }
  const passed = judge(benchmarks.flatMap(({ figures }) => figures));
  if (json) console.log(JSON.stringify({ ...machine, passed, benchmarks }, null, 2));
}
