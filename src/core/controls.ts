// Every number that users can set, by address: those of the scene, and `rig/…` for the rig's.

import { constrain, type Parameter } from '../formats/parameter';
import { RIG_PARAMETERS } from '../rig/rig';
import { absoluteAddress, findControl } from '../scene/controls';
import { editRig, useRig } from './rig';
import { setControl, useScene } from './scene';

function rigKey(address: string) {
  const key = address.replace(/^rig\//, '');
  return key !== address && Object.hasOwn(RIG_PARAMETERS, key)
    ? (key as keyof typeof RIG_PARAMETERS)
    : undefined;
}

export function readControl(address: string): { parameter: Parameter; value: number } | undefined {
  const key = rigKey(address);
  if (key) return { parameter: RIG_PARAMETERS[key], value: useRig.getState().rig[key] };
  const { scene, selection } = useScene.getState();
  const control = findControl(scene, absoluteAddress(address, selection));
  return control && { parameter: control.parameter, value: control.get() };
}

/** Keeps within the parameter's limits. A run of writes with the same `gesture` is one undo step. */
export function writeControl(address: string, value: number, gesture = address): void {
  const key = rigKey(address);
  if (key) editRig((rig) => (rig[key] = constrain(RIG_PARAMETERS[key], value)));
  else setControl(address, value, gesture);
}
