// Moving and scaling the picture under the zones.

import { stateOf, type Core } from '../../core';
import type { Bounds } from '../../geometry/polygon';
import { fittedBox } from '../../scene/zones/pictureBox';
import { createShownPicture } from '../../ui/table/TablePicture';

export function createPictureEdits(core: Core) {
  const { box, aspect } = stateOf(core, createShownPicture);

  /** Does nothing while there is no picture. */
  function place(change: (box: Bounds) => Bounds, gesture?: string): void {
    const before = box();
    if (!before) return;
    const next = change(before);
    if (JSON.stringify(next) !== JSON.stringify(before))
      core.scene.edit((scene) => (scene.backgroundBox = next), gesture);
  }

  return {
    box,
    place,
    fit(): void {
      const known = aspect();
      if (known) place(() => fittedBox(known, core.rig.current().size));
    },
    remove: () =>
      core.scene.edit((scene) => {
        delete scene.background;
        delete scene.backgroundBox;
      }),
  };
}
