// Denormal numbers would show as one slow stretch on the way down, so each second is timed apart.

import { altarBank, hostFor } from '../banks/altar';
import { medianTimes, type Benchmark } from '../measure';
import { verifySounding } from '../verify';
import { benchScene, costFigure, FRAMES, MODES, NOISE } from '../workload';

const RING_OUT_SECONDS = 8;
/** The first second does nearly the same work as the loud signal, so timing noise needs room. */
const TOLERANCE = 1.1;

export const ringOut: Benchmark = {
  title: `A ring-out into silence, ${MODES} modes`,
  async run() {
    const host = hostFor(benchScene());
    const loud = altarBank(
      host,
      NOISE.map((x) => 100 * x),
    );
    const seconds = Array.from({ length: RING_OUT_SECONDS }, () =>
      altarBank(host, new Float32Array(FRAMES)),
    );
    // They share one engine, so each round is a loud second and then its ring-out.
    const [driven, ...decaying] = await medianTimes([loud, ...seconds].map((bank) => bank.run));
    verifySounding('The ring-out', seconds[0].output);
    if (seconds[RING_OUT_SECONDS - 1].output.some((x) => x !== 0)) {
      throw new Error('The ring-out did not reach silence.');
    }
    const slowest = Math.max(...decaying);
    return [
      costFigure('Loud signal', driven),
      costFigure('Slowest second of the ring-out', slowest),
      costFigure('Silence after it', decaying[RING_OUT_SECONDS - 1]),
      {
        name: 'Slowest second against loud',
        value: slowest / driven,
        unit: '×',
        atMost: TOLERANCE,
      },
    ];
  },
};
