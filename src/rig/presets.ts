import { TABLE_SIZE } from '../plate/plate';
import type { Layout, Transducer, TransducerKind } from './layout';
import { ALL_STAGES, GUARD_ONLY, type Stages } from './stages';

export interface RigPreset extends Layout {
  name: string;
  stages: Stages;
}

type Place = [x: number, y: number];

const placed = (kind: TransducerKind, firstChannel: number, places: Place[]): Transducer[] =>
  places.map(([x, y], i) => ({ kind, x, y, channel: firstChannel + i }));

const halfway = (a: Place, b: Place): Place => [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2];

/** Section 2: 30 mm discs, 5 mm from the frame in the corners and 240 mm apart in the middle. */
function paperTransducers(): Transducer[] {
  const [x, y] = [0.02 / TABLE_SIZE.length, 0.02 / TABLE_SIZE.width];
  const left: Place = [0.5 - 0.12 / TABLE_SIZE.length, 0.5];
  const right: Place = [0.5 + 0.12 / TABLE_SIZE.length, 0.5];
  // prettier-ignore
  const corners: Place[] = [[x, y], [x, 1 - y], [1 - x, y], [1 - x, 1 - y]];
  const exciters = corners.map((corner) => halfway(corner, corner[0] < 0.5 ? left : right));
  // prettier-ignore
  return [
    ...placed('pickup', 0, [corners[0], corners[1], left, right, corners[2], corners[3]]),
    ...placed('microphone', 6, [[0.37, -0.3], [0.63, -0.3]]),
    ...placed('exciter', 0, [exciters[0], exciters[1], [0.5, 0.5], exciters[2], exciters[3]]),
    ...placed('loudspeaker', 5, [[-0.12, 1.1], [1.12, 1.1]]),
  ];
}

// prettier-ignore
export const RIG_PRESETS = {
  laptop: {
    name: 'Laptop',
    size: TABLE_SIZE,
    transducers: [
      ...placed('pickup', 0, [[0.45, 0.9], [0.55, 0.9]]),
      ...placed('loudspeaker', 0, [[-0.12, 0.7], [1.12, 0.7]]),
    ],
    stages: GUARD_ONLY,
  },
  single: {
    name: 'One piezo, one exciter',
    size: TABLE_SIZE,
    transducers: [...placed('pickup', 0, [[0.21, 0.29]]), ...placed('exciter', 0, [[0.71, 0.62]])],
    stages: ALL_STAGES,
  },
  paper: {
    name: 'The paper’s table',
    size: TABLE_SIZE,
    transducers: paperTransducers(),
    stages: ALL_STAGES,
  },
} satisfies Record<string, RigPreset>;
