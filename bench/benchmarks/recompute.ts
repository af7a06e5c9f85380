import { hostFor } from '../banks/altar';
import { medianTimes, timed, type Benchmark } from '../measure';
import { benchScene } from '../workload';

const MODE_COUNT = 512;
const MOVES = 301;

export const recompute: Benchmark = {
  title: `Recomputing ${MODE_COUNT} modes after a slider move`,
  async run() {
    const { performer } = hostFor(benchScene({ modeCount: MODE_COUNT }));
    let step = 0;
    const move = (slider: 'thickness' | 'length', from: number) => () => {
      // No value comes twice, so no cache can answer.
      const value = from * (1 + 0.2 * Math.sin(++step / 50));
      const scene = benchScene({ modeCount: MODE_COUNT, [slider]: value });
      return timed(() => {
        performer.setScene(scene);
        if (performer.flush().length < MODE_COUNT) throw new Error('The modes were not sent.');
      });
    };
    const [thickness, length] = await medianTimes(
      [move('thickness', 0.003), move('length', 0.87)],
      MOVES,
    );
    return [
      { name: 'Thickness', value: thickness, unit: 'ms', atMost: 2 },
      { name: 'Length, which reorders the modes', value: length, unit: 'ms', atMost: 2 },
    ];
  },
};
