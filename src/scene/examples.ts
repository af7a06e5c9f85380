// Scenes that open with one click.

import { allEdges, type Plate } from '../plate/plate';
import { DEFAULT_PLATE, defaultScene, sceneOfPlate, type Scene } from './scene';

const single = (name: string, changes: Partial<Plate>): [string, () => Scene] => [
  name,
  () => sceneOfPlate({ ...DEFAULT_PLATE, ...changes }, name),
];

export const PLATE_EXAMPLES = new Map<string, () => Scene>([
  ['Glass plate', defaultScene],
  single('Bronze bell plate', {
    material: 'bronze',
    length: 0.22,
    width: 0.17,
    thickness: 0.005,
    viscousDamping: 0.1,
    modeCount: 60,
  }),
  single('Steel sheet', {
    material: 'steel',
    length: 1.2,
    width: 0.7,
    thickness: 0.0012,
    viscousDamping: 0.3,
    modeCount: 1024,
  }),
  single('Spruce board', { material: 'spruce', length: 0.45, width: 0.2, viscousDamping: 2.4 }),
  single('Glass bar', { length: 0.42, width: 0.07, thickness: 0.008, viscousDamping: 0.88 }),
  single('Hinged aluminium', {
    material: 'aluminium',
    length: 0.594,
    width: 0.42,
    thickness: 0.003,
    edges: allEdges('hinged'),
    viscousDamping: 0.032,
  }),
]);
