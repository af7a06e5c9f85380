// The rig in use, with an undo history of its hardware and calibration.

import { produce } from 'immer';
import { create } from 'zustand';
import { formatWithUnit } from '../formats/parameter';
import { wiringOf } from '../rig/calibration';
import { defaultRig, RIG_PARAMETERS, type Rig } from '../rig/rig';
import { gainCeiling, isVirtualPreset, VIRTUAL_PRESET_GAIN } from '../rig/safeGain';
import { notify } from './notices';

const HISTORY_LENGTH = 200;
/** A change of one of these is an undo step. Levels are played like knobs, and make none. */
const UNDOABLE = ['soundCard', 'size', 'transducers', 'inputDevices', 'stages', 'calibration'];

/** The former values of what one edit changed. */
type Step = Partial<Rig>;

export const useRig = create<{ rig: Rig; past: Step[]; future: Step[] }>(() => ({
  rig: defaultRig(),
  past: [],
  future: [],
}));

let lastGesture: string | undefined;

/** The next edit is an undo step of its own. */
export const endRigGesture = (): void => (lastGesture = undefined);

/** Starts from a rig as it is, with no history. */
export const openRig = (rig: Rig) => useRig.setState({ rig, past: [], future: [] });

function stepBack(from: Rig, to: Rig): Step {
  const keys = Object.keys({ ...from, ...to }) as (keyof Rig)[];
  return Object.fromEntries(keys.filter((k) => from[k] !== to[k]).map((k) => [k, to[k]]));
}

function withSafeGain(before: Rig, rig: Rig): Rig {
  const inputGain = gainCeiling(before, rig);
  if (rig.inputGain <= inputGain) return rig;
  const level = formatWithUnit(RIG_PARAMETERS.inputGain, inputGain);
  const text = `The input gain went down to ${level}, so that the changed rig does not howl.`;
  notify({ topic: 'gain', kind: 'info', text });
  return { ...rig, inputGain };
}

/** Replaces the rig. Undo brings the old one back, and a run of one `gesture` is undone together. */
export function replaceRig(next: Rig, gesture?: string): void {
  const { rig: before, past } = useRig.getState();
  const rig = withSafeGain(before, next);
  const step = stepBack(rig, before);
  if (!UNDOABLE.some((key) => key in step)) return useRig.setState({ rig });
  const continued = gesture !== undefined && gesture === lastGesture;
  lastGesture = gesture;
  const steps = continued ? [...past.slice(0, -1), { ...step, ...past.at(-1) }] : [...past, step];
  useRig.setState({ rig, past: steps.slice(-HISTORY_LENGTH), future: [] });
}

/** Takes a rig whose gain is known to be meant. Undo brings the old one back. */
export function adoptRig(rig: Rig): void {
  const { rig: before, past } = useRig.getState();
  endRigGesture();
  useRig.setState({ rig, past: [...past, stepBack(rig, before)], future: [] });
}

export function editRig(recipe: (rig: Rig) => void, gesture?: string): void {
  const before = useRig.getState().rig;
  const rig = produce(before, (draft) => void recipe(draft));
  // A virtual table that has just been chosen should ring at the first tap.
  const chosen = wiringOf(rig) !== wiringOf(before) && isVirtualPreset(rig);
  replaceRig(chosen ? { ...rig, inputGain: VIRTUAL_PRESET_GAIN } : rig, gesture);
}

function travel(from: 'past' | 'future', to: 'past' | 'future'): void {
  const state = useRig.getState();
  const step = state[from].at(-1);
  if (!step) return;
  endRigGesture();
  const rig = withSafeGain(state.rig, { ...state.rig, ...step });
  const back = stepBack(rig, state.rig);
  useRig.setState({ rig, [from]: state[from].slice(0, -1), [to]: [...state[to], back] });
}

export const undoRig = () => travel('past', 'future');
export const redoRig = () => travel('future', 'past');
