import { completeMaterial } from '../../src/plate/materials';
import type { Plate } from '../../src/plate/plate';
import { solveRitz } from '../../src/plate/ritz/solve';
import { stiffnessOf } from '../../src/plate/stiffness';
import { DEFAULT_PLATE } from '../../src/scene/scene';
import { medianTimes, timed, type Benchmark } from '../measure';

/** No symmetry, and corners that need the largest basis. */
const HARDEST: Plate = {
  ...DEFAULT_PLATE,
  edges: { left: 'clamped', right: 'free', bottom: 'clamped', top: 'free' },
};

const solving = (plate: Plate) => () =>
  timed(() => solveRitz(stiffnessOf(plate, completeMaterial(plate.material))));

export const ritz: Benchmark = {
  title: 'Solving a plate',
  async run() {
    const first = solving(DEFAULT_PLATE)();
    const [usual, hardest] = await medianTimes([DEFAULT_PLATE, HARDEST].map(solving), 5);
    return [
      { name: 'The default plate, the first time', value: first, unit: 'ms', atMost: 500 },
      { name: 'The default plate', value: usual, unit: 'ms', atMost: 500 },
      { name: 'Clamped on two adjoining edges', value: hardest, unit: 'ms' },
    ];
  },
};
