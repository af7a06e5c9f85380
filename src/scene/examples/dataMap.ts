// An example of data as zones. The figures are from NASA's Planetary Fact Sheet.

import { columnMapping } from '../data/mappingSchema';
import { layOut } from '../data/rowZones';
import { DEFAULT_PLATE, parseScene, sceneOfPlate, type Scene } from '../scene';

const NAMES = [
  'World',
  'Diameter (km)',
  'Density (kg/m³)',
  'Mean temperature (°C)',
  'Gravity (m/s²)',
  'Distance from the Sun (million km)',
];

const WORLDS = [
  ['Mercury', 4879, 5429, 167, 3.7, 57.9],
  ['Venus', 12_104, 5243, 464, 8.9, 108.2],
  ['Earth', 12_756, 5514, 15, 9.8, 149.6],
  ['Mars', 6792, 3934, -65, 3.7, 228],
  ['Jupiter', 142_984, 1326, -110, 23.1, 778.5],
  ['Saturn', 120_536, 687, -140, 9, 1432],
  ['Uranus', 51_118, 1270, -195, 8.7, 2867],
  ['Neptune', 49_528, 1638, -200, 11, 4515],
  ['Pluto', 2376, 1850, -225, 0.7, 5906.4],
];

/** Larger worlds sound lower, denser ones more like metal, and colder ones ring longer. */
export function dataMapScene(): Scene {
  const columns = NAMES.map((name, i) => ({ name, values: WORLDS.map((world) => world[i]) }));
  const [world, diameter, density, temperature, , distance] = columns;
  const scene = parseScene({
    ...sceneOfPlate({ ...DEFAULT_PLATE, thickness: 0.005, modeCount: 60 }, 'The planets'),
    data: {
      name: 'The planets and Pluto (NASA)',
      columns,
      layout: 'grid',
      label: world.name,
      color: diameter.name,
      x: distance.name,
      y: density.name,
      speed: 1.5,
    },
    mappings: [
      columnMapping(diameter, 'plate/length', [0.13, 0.45], 'log'),
      columnMapping(diameter, 'plate/width', [0.09, 0.31], 'log'),
      columnMapping(density, 'plate/blend/amount', [0, 1]),
      columnMapping(temperature, 'plate/viscousDamping', [0.5, 40]),
    ],
  });
  return layOut(scene, scene.zones[0]);
}
