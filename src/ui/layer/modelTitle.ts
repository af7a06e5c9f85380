import { SIDES, type Plate } from '../../plate/plate';
import { heldEdges } from '../../plate/shape';
import type { Layer } from '../../scene/scene';

const materialTitle = ({ material }: Plate) => (typeof material === 'string' ? material : 'custom');

export function modelTitle(plate: Plate, index: number): string {
  const edges = heldEdges(plate);
  const mounting = SIDES.every((side) => edges[side] === edges.left) ? edges.left : 'mixed';
  return `${index + 1} ${materialTitle(plate)}, ${mounting}`;
}

const BODY_TITLES = { bar: 'bar', volume: 'volume', modes: 'list' };

export const layerTitle = ({ models, body }: Layer, index: number) =>
  `${index + 1} ${body ? BODY_TITLES[body.kind] : materialTitle(models[0])}`;
