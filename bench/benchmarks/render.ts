import { programBank } from '../banks/bank';
import { klankModes } from '../banks/klank';
import { medianTimes, type Benchmark } from '../measure';
import { verifyModes } from '../verify';
import { benchScene, costFigure, filtersOf, MODES, NOISE } from '../workload';

/** Each takes several seconds. */
const ROUNDS = 7;

export const render: Benchmark = {
  title: `From file to file, ${MODES} modes${window.runScsynth ? '' : ' (no Klank: scsynth is not installed)'}`,
  async run() {
    const { renderMemory, runRender, runScsynth } = window;
    const scene = benchScene();
    const filters = filtersOf(scene);
    const banks = [programBank('altar render, in Node', (input) => runRender(scene, input))];
    if (runScsynth) {
      banks.push(
        programBank('scsynth with Klank', (input) => runScsynth(klankModes(filters), input)),
      );
    }
    const times = await medianTimes(
      banks.map((bank) => bank.run),
      ROUNDS,
    );
    for (const bank of banks) verifyModes(bank.name, bank.output, filters);
    const [ours, klank] = times;
    const memory = await renderMemory(scene, [...NOISE], 600);
    return [
      ...banks.map((bank, index) => costFigure(bank.name, times[index])),
      ...(klank
        ? [{ name: 'Speed against Klank, in Node', value: klank / ours, unit: '×', atLeast: 2.5 }]
        : []),
      { name: 'Memory for ten minutes of input', value: memory, unit: 'MB', atMost: 250 },
    ];
  },
};
