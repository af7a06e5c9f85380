import { altarBank, hostFor } from '../banks/altar';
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
      return altarBank(hostFor(scene));
    });
    const times = await medianTimes(banks.map((bank) => bank.run));
    for (const bank of banks) verifySounding(bank.name, bank.output);
    const playedMs = (1000 * FRAMES) / SAMPLE_RATE;
    const [first, last] = [0, COUNTS.length - 1];
    const slope = (times[last] - times[first]) / (COUNTS[last] - COUNTS[first]);
    const offLine = COUNTS.map((count, i) =>
      Math.abs(times[i] / (times[first] + slope * (count - COUNTS[first])) - 1),
    );
    const figures = COUNTS.flatMap((count, index) => [
      costFigure(`${count} modes`, times[index], count),
      { name: `${count} modes, load`, value: (100 * times[index]) / playedMs, unit: '% of a core' },
    ]);
    const bend = 100 * Math.max(...offLine);
    return [
      ...figures,
      { name: 'Furthest from a straight line', value: bend, unit: '%', atMost: 10 },
    ];
  },
};
