import { allEdges, TABLE_SIZE } from '../../plate/plate';
import { sceneOfPlate } from '../scene';
import { plate } from './parts';

/** A sheet on a wooden desk, which hardly rings. Most of what is heard is the pen itself. */
export function writingDeskScene() {
  const top = plate({
    ...TABLE_SIZE,
    material: 'mahogany',
    thickness: 0.012,
    edges: allEdges('hinged'),
    viscousDamping: 120,
    modeCount: 300,
  });
  const scene = sceneOfPlate(top, 'Plain paper');
  return { ...scene, pen: { ...scene.pen, plateLevel: -6, tubeLevel: 3 } };
}
