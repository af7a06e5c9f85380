export interface Figure {
  name: string;
  value: number;
  unit: string;
  /** Targets. The run fails if one is missed. */
  atLeast?: number;
  atMost?: number;
}

export interface Benchmark {
  title: string;
  /** Throws if what it timed did not do the work. */
  run(): Promise<Figure[]>;
}

/** Does the work once, and returns the milliseconds that count. */
export type TimedRun = () => number | Promise<number>;

const WARM_UP_MS = 1000;
const ROUNDS = 21;

export function timed(work: () => void): number {
  const start = performance.now();
  work();
  return performance.now() - start;
}

export const median = (values: number[]): number =>
  values.toSorted((a, b) => a - b)[values.length >> 1];

/** Gives the browser its turn to put optimised code in place. */
const pause = () => new Promise((resolve) => setTimeout(resolve));

/** Warms each run up for equally long. Then they take turns, so that other load hits all alike. */
export async function medianTimes(runs: TimedRun[], rounds = ROUNDS): Promise<number[]> {
  for (const run of runs) {
    for (const start = performance.now(); performance.now() - start < WARM_UP_MS; await pause()) {
      await run();
    }
  }
  const times = runs.map((): number[] => []);
  for (let round = 0; round < rounds; round++) {
    for (const [index, run] of runs.entries()) times[index].push(await run());
    await pause();
  }
  return times.map(median);
}
