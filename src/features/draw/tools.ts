// The tool in hand. The pen is kept in the scene, because a zone with no surface uses the pen's.

import { storeOf, type Core } from '../../core';
import { penSchema } from '../../scene/pen/schema';
import type { Scene } from '../../scene/scene';
import { PEN_TOOLS, type PenTool } from './ink';

const { tubeLength, reflection } = penSchema.parse({});

/** A hollow pen rings, and a solid one hardly does. */
const TUBES: Record<PenTool, Partial<Scene['pen']>> = {
  pencil: { tubeLength, reflection },
  ballpoint: { tubeLength: 0.14, reflection: 0.55 },
  chalk: { tubeLength: 0.06, reflection: 0.35 },
  marker: { tubeLength: 0.11, reflection: 0.7 },
};

export const toolOf = ({ pen }: Scene): PenTool =>
  PEN_TOOLS.find((tool) => tool === pen.surface) ?? 'pencil';

export function createInkTools({ scene }: Core) {
  const store = storeOf({ erasing: false, colour: '#2b2f3a', size: 1, insideLines: false });

  function choosePen(surface: PenTool): void {
    store.setState({ erasing: false });
    scene.edit(({ pen }) => {
      if (pen.surface !== surface) Object.assign(pen, { surface, ...TUBES[surface] });
    }, 'pen');
  }

  return { ...store, choosePen };
}
