// Every number that users can set, by address: those of the scene, and `rig/…` for the rig's.

import { constrain, type Parameter } from '../formats/parameter';
import { RIG_PARAMETERS } from '../rig/rig';
import { absoluteAddress, findControl } from '../scene/controls';
import type { RigEditor } from './rig';
import type { SceneEditor } from './scene';
import { storeOf } from './store';

function rigKey(address: string) {
  const key = address.replace(/^rig\//, '');
  return key !== address && Object.hasOwn(RIG_PARAMETERS, key)
    ? (key as keyof typeof RIG_PARAMETERS)
    : undefined;
}

/** While a device is `learning`, the address of the slider that the user touches becomes its `target`. */
interface Learning {
  learning: boolean;
  target?: string;
}

export function createControls(scene: SceneEditor, rig: RigEditor) {
  return {
    ...storeOf<Learning>({ learning: false }),
    read(address: string): { parameter: Parameter; value: number } | undefined {
      const key = rigKey(address);
      if (key) return { parameter: RIG_PARAMETERS[key], value: rig.current()[key] };
      const control = findControl(
        scene.current(),
        absoluteAddress(address, scene.getState().selection),
      );
      return control && { parameter: control.parameter, value: control.get() };
    },
    /** Keeps within the parameter's limits. A run of writes with the same `gesture` is one undo step. */
    write(address: string, value: number, gesture = address): void {
      const key = rigKey(address);
      const absolute = absoluteAddress(address, scene.getState().selection);
      if (key) rig.edit((draft) => (draft[key] = constrain(RIG_PARAMETERS[key], value)));
      else scene.edit((draft) => findControl(draft, absolute)?.set(value), gesture);
    },
  };
}
