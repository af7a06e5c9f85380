import { Performer } from '../../src/engine/performer';
import { Solutions } from '../../src/plate/solutions';
import { plateSolver } from '../../src/plate/solver';
import { solveDepths, type Peak } from '../../src/rig/feedback/antiResonators';
import { presetRig } from '../../src/rig/rig';
import { onlyStages } from '../../src/rig/stages';
import { HARD_PEAKS } from '../../src/testing/peaks';
import { hostFor } from '../banks/altar';
import { medianTimes, timed, type Benchmark, type TimedRun } from '../measure';
import { verifySounding } from '../verify';
import { benchScene, FRAMES, NOISE, SAMPLE_RATE } from '../workload';

const PLAYED_MS = (1000 * FRAMES) / SAMPLE_RATE;
/** Low enough that nearly every mode of the benchmark's plate gets a notch. */
const rig = presetRig('paper', {
  stages: onlyStages('antiResonators', 'shift', 'guard'),
  antiResonatorThreshold: 0,
});

function solve(modeCount: number): TimedRun {
  let peaks: Peak[] = [];
  const performer = new Performer(
    SAMPLE_RATE,
    benchScene({ modeCount }),
    new Solutions(plateSolver()),
    (all) => (peaks = all),
  );
  performer.setRig(rig);
  performer.flush();
  const cut = solveDepths(peaks).filter((depth) => depth > 0).length;
  if (cut < modeCount / 2) throw new Error(`Only ${cut} of ${modeCount} modes got a notch.`);
  return () => timed(() => solveDepths(peaks));
}

/** The slowest of the plates that are hard to solve, for up to 1024 modes and for more. */
async function hardest(): Promise<number[]> {
  const sets = Object.values(HARD_PEAKS).map((make) => make());
  const times = await medianTimes(sets.map((peaks) => () => timed(() => solveDepths(peaks))));
  const among = (large: boolean) => times.filter((_, i) => sets[i].length > 1024 === large);
  return [Math.max(...among(false)), Math.max(...among(true))];
}

/** As in the app, where another worker solves. */
function moveSlider(modeCount: number): TimedRun {
  const performer = new Performer(
    SAMPLE_RATE,
    benchScene({ modeCount }),
    new Solutions(plateSolver()),
    () => undefined,
  );
  performer.setRig(rig);
  let step = 0;
  return () => {
    const scene = benchScene({ modeCount, thickness: 0.003 * (1 + 0.2 * Math.sin(++step / 50)) });
    return timed(() => {
      performer.setScene(scene);
      performer.flush();
    });
  };
}

function render(modeCount: number, stages = rig.stages): TimedRun {
  const host = hostFor(benchScene({ modeCount }));
  const { performer } = host;
  performer.setRig({ ...rig, stages });
  host.flush();
  const inputs = Array<Float32Array>(6).fill(NOISE);
  const outputs = [new Float32Array(FRAMES)];
  return () => {
    const time = timed(() => host.process(inputs, outputs, FRAMES));
    verifySounding('The paper’s rig', outputs[0]);
    return time;
  };
}

export const antiResonators: Benchmark = {
  title: 'Anti-resonators, shift and guard on the paper’s rig',
  async run() {
    const [few, many, slider] = await medianTimes([solve(100), solve(1024), moveSlider(512)]);
    const [hard, hardLayers] = await hardest();
    const scenes = Array.from({ length: 21 }, (_, step) =>
      benchScene({ modeCount: 1024, thickness: 0.003 - 1e-5 * step }),
    );
    const inNode = await window.runScenes(scenes, rig);
    const counts = [100, 512];
    const times = await medianTimes(counts.flatMap((n) => [render(n), render(n, onlyStages())]));
    return [
      { name: 'Solve, 100 modes', value: few, unit: 'ms', atMost: 10 },
      { name: 'Solve, 1024 modes', value: many, unit: 'ms', atMost: 50 },
      { name: 'Solve, the hardest 1024', value: hard, unit: 'ms', atMost: 50 },
      { name: 'Solve, the hardest 2048', value: hardLayers, unit: 'ms', atMost: 100 },
      { name: 'New scene in Node, 1024 modes', value: inNode, unit: 'ms', atMost: 50 },
      { name: 'Slider move, 512 modes', value: slider, unit: 'ms' },
      ...counts.map((count, i) => ({
        name: `Added load, ${count} modes`,
        value: (100 * (times[2 * i] - times[2 * i + 1])) / PLAYED_MS,
        unit: '% of a core',
        atMost: count === 100 ? 5 : 15,
      })),
    ];
  },
};
