// Scenes that open with one click.

import { allEdges, type Plate, type TableSize } from '../../plate/plate';
import { NEW_PLATE, defaultScene, sceneOfPlate, type Scene } from '../scene';

const single = (name: string, changes: Partial<Plate>): [string, () => Scene] => [
  name,
  () => sceneOfPlate({ ...NEW_PLATE, ...changes }, name),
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
    solver: 'ritz', // So thin a sheet needs no more, and its high modes then have their own shapes.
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

export interface Example {
  /** Most are stretched over a table of any size. A map keeps its proportions on the one that is given. */
  load(table?: TableSize): Promise<Scene>;
  /** The view that shows it best. */
  view: 'play' | 'zones' | 'data';
}

const shaped = (name: keyof typeof import('./shaped')): Example => ({
  view: 'play',
  load: async () => (await import('./shaped'))[name](),
});

/** These and the tables are fetched when they are first opened. */
export const SHAPE_EXAMPLES: Record<string, Example> = {
  Gong: shaped('gong'),
  'Cymbal on a stand': shaped('cymbal'),
  'Saw blade': shaped('sawBlade'),
  'Violin top': shaped('violinTop'),
  'Bar on cords': shaped('glockenspielBar'),
};

export const TABLE_EXAMPLES: Record<string, Example> = {
  'Material sampler': {
    view: 'zones',
    load: async () => (await import('./sampler')).samplerScene(),
  },
  Mondrian: { view: 'zones', load: async () => (await import('./mondrian')).mondrianScene() },
  'Colouring book': {
    view: 'zones',
    load: async () => (await import('./colouringBook')).colouringBookScene(),
  },
  Xylophone: { view: 'zones', load: async () => (await import('./xylophone')).xylophoneScene() },
  'South America': {
    view: 'zones',
    load: async (table) => (await import('./southAmerica')).southAmericaScene(table),
  },
  'Data map': { view: 'data', load: async () => (await import('./dataMap')).dataMapScene() },
};
