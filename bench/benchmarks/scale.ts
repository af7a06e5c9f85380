import { altarBank, playerFor } from '../banks/altar';
import { medianTimes, type Benchmark } from '../measure';
import { verifySounding } from '../verify';
import { benchScene, costFigure, filtersOf, FRAMES, SAMPLE_RATE } from '../workload';

const COUNTS = [100, 256, 512, 1024];

export const scale: Benchmark = {
  title: 'By the number of modes',
  async run() {
    const banks = COUNTS.map((modeCount) => {
      const scene = benchScene({ modeCount });
      if (filtersOf(scene).length < modeCount) throw new Error('Not all modes are audible.');
      return altarBank(playerFor(scene));
    });
    const times = await medianTimes(banks.map((bank) => bank.run));
    for (const bank of banks) verifySounding(bank.name, bank.output);
    const playedMs = (1000 * FRAMES) / SAMPLE_RATE;
    return COUNTS.flatMap((count, index) => [
      costFigure(`${count} modes`, times[index], count),
      { name: `${count} modes, load`, value: (100 * times[index]) / playedMs, unit: '% of a core' },
    ]);
  },
};
