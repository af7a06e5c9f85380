// The flags for a pen stroke.

import { InvalidArgumentError } from 'commander';
import type { Line } from '../../host/offline/renders';
import type { Scene } from '../../scene/scene';
import type { SurfaceName } from '../../scene/pen/surfaces';
import { position } from '../options';

export function line(text: string): Line {
  const parts = text.split(',');
  try {
    return { from: position(parts.slice(0, 2).join()), to: position(parts.slice(2).join()) };
  } catch {
    throw new InvalidArgumentError(
      'It must be X0,Y0,X1,Y1 with each from 0 to 1, such as 0.1,0.5,0.9,0.5.',
    );
  }
}

export const onSurface = (scene: Scene, surface: SurfaceName): Scene => ({
  ...scene,
  zones: scene.zones.map((zone) => ({ ...zone, surface })),
});
