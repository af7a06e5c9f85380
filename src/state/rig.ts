import { produce } from 'immer';
import { create } from 'zustand';
import { defaultRig, type Rig } from '../rig/rig';

export const useRig = create<{ rig: Rig }>(() => ({ rig: defaultRig() }));

export const openRig = (rig: Rig) => useRig.setState({ rig });

export function editRig(recipe: (rig: Rig) => void): void {
  openRig(produce(useRig.getState().rig, (draft) => void recipe(draft)));
}
