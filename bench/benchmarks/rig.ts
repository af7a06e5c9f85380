import { module } from '../banks/altar';
import { engineCost } from '../loop/cost';
import { BenchTable } from '../loop/table';
import type { Benchmark } from '../measure';
import { benchScene, filtersOf } from '../workload';

const MODES = 512;
const INPUT_GAIN_DB = -10;

export const rig: Benchmark = {
  title: `The paper’s rig with all stages, ${MODES} modes`,
  async run() {
    const scene = benchScene({ modeCount: MODES });
    if (filtersOf(scene).length < MODES) throw new Error('Not all modes are audible.');
    // The lowest threshold gives the most modes an anti-resonator.
    const table = await BenchTable.calibrated(module, 1);
    table.rig.antiResonatorThreshold = -20;
    const cost = engineCost(table, scene, INPUT_GAIN_DB);
    return [
      { name: 'Load', value: 100 * cost.coreShare, unit: '% of a core', atMost: 30 },
      {
        name: '99.9th percentile of a block',
        value: cost.slowBlockMilliseconds,
        unit: 'ms of 2.667',
      },
    ];
  },
};
