import type { Core } from '../../core';
import { selected } from '../../scene/controls';
import { applyShape, SVG_NOTICE, type Shape } from '../../ui/shape/shape';

/** Gives the selected plate a shape. If a body sounded in its place, the plate sounds again. */
export function setShape({ scene, notices }: Core, shape: Shape, gesture?: string): void {
  notices.dismiss(SVG_NOTICE);
  scene.edit((draft) => {
    const { plate, layer } = selected(draft, scene.getState().selection);
    delete layer.body;
    applyShape(plate, shape);
  }, gesture);
}
