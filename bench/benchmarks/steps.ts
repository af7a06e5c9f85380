// The guard and the shedder do heavy work now and then. Under JACK, it must fit into any one period.

import { Meter, Setting } from '../../wasm/protocol/engine';
import { presetRig } from '../../src/rig/rig';
import { onlyStages, type Stages } from '../../src/rig/stages';
import { hostFor } from '../banks/altar';
import { timed, type Benchmark } from '../measure';
import { benchScene, FRAMES, NOISE } from '../workload';

const PERIOD = 32;
const ROUNDS = 15;
/** A tone in noise, which holds the limiter and so keeps the guard at work. */
const LOUD = NOISE.map((x, i) => 30 * x + Math.sin(0.2 * i));

/** The least µs that each period of a second took, which leaves other load out. `meter` must rise. */
function periodTimes(stages: Stages, modeCount: number, budget = 0, meter?: Meter): number[] {
  const least = Array<number>(FRAMES / PERIOD).fill(Infinity);
  for (let round = 0; round < ROUNDS; round++) {
    const host = hostFor(benchScene({ modeCount }));
    const { engine } = host.loop;
    host.setRig(presetRig('paper', { stages, inputGain: 20 }));
    host.flush();
    engine.set(Setting.WorkBudget, budget);
    for (let i = 0; i < least.length; i++) {
      for (const input of engine.inputs) input.set(LOUD.subarray(PERIOD * i, PERIOD * (i + 1)));
      least[i] = Math.min(least[i], 1000 * timed(() => engine.step(PERIOD)));
    }
    if (meter !== undefined && !(engine.meters[meter] > 0))
      throw new Error(`${Meter[meter]} did not rise.`);
  }
  return least;
}

const mostAdded = (name: string, times: number[], without: number[]) => ({
  name,
  value: Math.max(...times.map((time, i) => time - without[i])),
  unit: 'µs',
  atMost: 40,
});

export const steps: Benchmark = {
  title: `The most added to a period of ${PERIOD} frames, on the paper’s rig`,
  async run() {
    const none = onlyStages();
    // One pass less than 64 groups on five lanes need, so that the shedder ranks in every period.
    const budget = 64 * 5 - 1;
    return [
      mostAdded(
        'Howl guard',
        periodTimes(onlyStages('guard'), 16, 0, Meter.GuardTrials),
        periodTimes(none, 16),
      ),
      mostAdded(
        'Shedder, 1024 modes',
        periodTimes(none, 1024, budget, Meter.ShedModes),
        periodTimes(none, 1024),
      ),
    ];
  },
};
