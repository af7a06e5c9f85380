// What a measurement puts in place of the user's rig. It is never saved.

import { create } from 'zustand';
import type { Rig } from '../rig/rig';
import { useRig } from './rig';

export const useTrial = create<{ measuring: boolean; rig?: Rig }>(() => ({ measuring: false }));

/** The rig that the engine runs. */
export const playingRig = (): Rig => useTrial.getState().rig ?? useRig.getState().rig;
