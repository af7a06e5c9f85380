// What a soak run must show, and its report.

import { ALLOWED_GROWTH, growth, type MemorySample } from './memory';
import type { AudioReading } from './watch';

type Underruns = Pick<AudioReading, 'underruns' | 'underrunSeconds'>;

export interface Run {
  cpu: string;
  chromium: string;
  seed: number;
  seconds: number;
  actions: Record<string, number>;
  osc: { sent: number; queries: number; answers: number };
  engine: Omit<AudioReading, 'nodes'> & { restarts: number };
  emptyWorklet: Underruns;
  memory: MemorySample[];
  /** The console's warnings and errors, and whatever ended the run early. */
  problems: string[];
}

/** In seconds. A shorter pause is an underrun, and a longer one a stop. */
const LONGEST_PAUSE = 1;
/** The least shares of the time that the engine renders, and that it is not silent. */
const [LEAST_RENDERED, LEAST_SOUNDING] = [0.9, 0.25];

const KINDS = Object.keys(ALLOWED_GROWTH) as (keyof typeof ALLOWED_GROWTH)[];
const NAMES = {
  page: 'Page, MB',
  workers: 'Workers, MB',
  nodes: 'DOM nodes',
  listeners: 'Listeners',
};

export function judge(run: Run) {
  const { engine, seconds, osc, memory, problems } = run;
  const rises = Object.fromEntries(KINDS.map((kind) => [kind, growth(memory, kind)]));
  const rising = KINDS.filter((kind) => !(rises[kind] <= ALLOWED_GROWTH[kind]));
  const checks: [holds: boolean, otherwise: string][] = [
    [rising.length === 0, `Memory was not seen to level off (${rising.join(', ')}).`],
    [engine.nonFinite === 0, `${engine.nonFinite} samples were not finite.`],
    [engine.restarts === 0, `The engine was restarted ${engine.restarts} times.`],
    [engine.state === 'running', `The audio context is ${engine.state}.`],
    [engine.longestPause <= LONGEST_PAUSE, `The engine stood for ${engine.longestPause} s.`],
    [engine.rendered >= LEAST_RENDERED * seconds, 'The engine’s clock fell behind.'],
    [engine.sounding >= LEAST_SOUNDING * seconds, 'The table was mostly silent.'],
    [osc.answers >= 0.95 * osc.queries, 'OSC queries went unanswered.'],
    [problems.length === 0, `The first problem was: ${problems[0]}`],
  ];
  const failures = checks.flatMap(([holds, otherwise]) => (holds ? [] : otherwise));
  return { passed: failures.length === 0, failures, growth: rises, ...run };
}

export const row = (name: string, text: string) => `  ${name.padEnd(22)}${text}`;

const underrunText = ({ underruns, underrunSeconds = 0 }: Underruns) =>
  underruns === undefined
    ? 'not reported by this browser'
    : `${underruns}, ${underrunSeconds.toFixed(2)} s in all`;

export function describe(result: ReturnType<typeof judge>): string {
  const { engine, memory, osc, seconds } = result;
  const actions = Object.entries(result.actions).map(([name, count]) => `${count} ${name}`);
  const figure = (value = NaN) => String(Number(value.toFixed(1))).padStart(8);
  return [
    `Chromium ${result.chromium} on ${result.cpu}, seed ${result.seed}`,
    row('Played', `${seconds.toFixed(0)} s: ${actions.join(', ')}`),
    row('OSC', `${osc.sent} messages; ${osc.answers} of ${osc.queries} queries answered`),
    row('Rendered', `${engine.rendered.toFixed(0)} s, ${engine.sounding.toFixed(0)} s sounding`),
    row('Not finite', `${engine.nonFinite} of ${engine.samples} samples`),
    row('Longest pause', `${engine.longestPause} s, with ${engine.restarts} restarts`),
    row('Underruns', underrunText(engine)),
    row('… of empty worklet', underrunText(result.emptyWorklet)),
    row('Problems', String(result.problems.length)),
    ...[...new Set(result.problems)].slice(0, 10).map((problem) => row('', problem)),
    row('Memory', '   first  middle    last   trend   limit'),
    ...KINDS.map((kind) => {
      const values = [0, memory.length >> 1, -1].map((index) => memory.at(index)?.[kind]);
      const figures = [...values, result.growth[kind], ALLOWED_GROWTH[kind]];
      return row(NAMES[kind], figures.map((value) => figure(value)).join(''));
    }),
    result.passed ? 'Passed.' : 'FAILED.',
  ].join('\n');
}
