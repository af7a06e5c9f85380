import { altarBank, LEVELS, hostFor } from '../banks/altar';
import { medianTimes, type Benchmark } from '../measure';
import { verifySounding } from '../verify';
import { benchScene, costFigure, MODES, NOISE } from '../workload';

/** About the screen's rate, at which a dragged slider sends values. */
const BLOCKS_PER_MOVE = 6;

function glidingBank() {
  const host = hostFor(benchScene());
  const { performer } = host;
  // The batches are made beforehand, because the app makes them on another thread.
  const batches = [1, 0].map((step) => {
    const scene = benchScene({ thickness: 0.003 - 0.0003 * step, viscousDamping: 6 + step });
    scene.zones[0].layers[0].level = -step;
    performer.setScene(scene);
    performer.setExcitation({ x: 0.31 + 0.1 * step, y: 0.16 });
    performer.setLevels({ ...LEVELS, inputGain: -step, masterLevel: -step });
    return performer.flush();
  });
  let moves = 0;
  return altarBank(host, NOISE, (block) => {
    if (block % BLOCKS_PER_MOVE === 0) host.send(batches[moves++ % batches.length]);
  });
}

export const glide: Benchmark = {
  title: `While pitch, decay and all gains glide, ${MODES} modes`,
  async run() {
    const banks = [altarBank(hostFor(benchScene())), glidingBank()];
    const [still, gliding] = await medianTimes(banks.map((bank) => bank.run));
    for (const bank of banks) verifySounding(bank.name, bank.output);
    return [
      costFigure('Gliding', gliding),
      { name: 'Cost against standing still', value: gliding / still, unit: '×', atMost: 2 },
    ];
  },
};
