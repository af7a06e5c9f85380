import { altarBank, hostFor } from '../banks/altar';
import { programBank } from '../banks/bank';
import { biquadBank } from '../banks/biquads';
import { faustBank } from '../banks/faust';
import { klankModes } from '../banks/klank';
import { medianTimes, type Benchmark } from '../measure';
import { verifyModes, verifySounding } from '../verify';
import { benchScene, costFigure, filtersOf, MODES } from '../workload';

export const compare: Benchmark = {
  title: `Resonator banks of ${MODES} modes${window.runKlank ? '' : ' (no Klank: scsynth is not installed)'}`,
  async run() {
    const scene = benchScene();
    const filters = filtersOf(scene);
    const banks = [altarBank(hostFor(scene)), await faustBank(filters), biquadBank(filters)];
    const { runKlank } = window;
    if (runKlank) {
      banks.push(
        programBank('SuperCollider Klank', (input) => runKlank(klankModes(filters), input)),
      );
    }
    for (const bank of banks) {
      await bank.run();
      verifyModes(bank.name, bank.output, filters);
    }
    const times = await medianTimes(banks.map((bank) => bank.run));
    for (const bank of banks) verifySounding(bank.name, bank.output);
    const [ours, faust, biquads, klank] = times;
    return [
      ...banks.map((bank, index) => costFigure(bank.name, times[index])),
      { name: 'Speed against Faust', value: faust / ours, unit: '×', atLeast: 7 },
      { name: 'Speed against BiquadFilterNodes', value: biquads / ours, unit: '×' },
      ...(klank
        ? [{ name: 'Speed against Klank', value: klank / ours, unit: '×', atLeast: 2.5 }]
        : []),
    ];
  },
};
