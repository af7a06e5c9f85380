// The rig in use, with an undo history of its hardware and calibration.

import { produce } from 'immer';
import { formatWithUnit } from '../formats/parameter';
import { wiringOf } from '../rig/calibration';
import { defaultRig, RIG_PARAMETERS, type Rig } from '../rig/rig';
import {
  gainCeiling,
  isVirtualPreset,
  VIRTUAL_PRESET_GAIN,
  withTablesSwapped,
} from '../rig/safeGain';
import type { NoticeBoard } from './notices';
import { storeOf } from './store';

const HISTORY_LENGTH = 200;
/** A change of one of these is an undo step. Levels are played like knobs, and make none. */
const UNDOABLE = [
  'soundCard',
  'size',
  'transducers',
  'inputDevices',
  'jackPorts',
  'stages',
  'calibration',
  'setAside',
];

/** The former values of what one edit changed. */
type Step = Partial<Rig>;

function stepBack(from: Rig, to: Rig): Step {
  const keys = Object.keys({ ...from, ...to }) as (keyof Rig)[];
  return Object.fromEntries(keys.filter((k) => from[k] !== to[k]).map((k) => [k, to[k]]));
}

export type RigEditor = ReturnType<typeof createRigEditor>;

export function createRigEditor({ notify }: NoticeBoard) {
  const store = storeOf<{ rig: Rig; past: Step[]; future: Step[] }>({
    rig: defaultRig(),
    past: [],
    future: [],
  });

  const current = () => store.getState().rig;
  let lastGesture: string | undefined;

  /** The next edit is an undo step of its own. */
  const endGesture = (): void => (lastGesture = undefined);

  /** Starts from a rig as it is, with no history. */
  const open = (rig: Rig) => store.setState({ rig, past: [], future: [] });

  function withSafeGain(before: Rig, rig: Rig): Rig {
    const inputGain = gainCeiling(before, rig);
    if (rig.inputGain <= inputGain) return rig;
    const level = formatWithUnit(RIG_PARAMETERS.inputGain, inputGain);
    const text = `The input gain went down to ${level}, so that the changed rig does not howl.`;
    notify({ topic: 'gain', kind: 'info', text });
    return { ...rig, inputGain };
  }

  /** Replaces the rig. Undo brings the old one back, and a run of one `gesture` is undone together. */
  function replace(next: Rig, gesture?: string): void {
    const { rig: before, past } = store.getState();
    const rig = withSafeGain(before, next);
    const step = stepBack(rig, before);
    if (!UNDOABLE.some((key) => key in step)) return store.setState({ rig });
    const continued = gesture !== undefined && gesture === lastGesture;
    lastGesture = gesture;
    const steps = continued ? [...past.slice(0, -1), { ...step, ...past.at(-1) }] : [...past, step];
    store.setState({ rig, past: steps.slice(-HISTORY_LENGTH), future: [] });
  }

  /** Takes a rig whose gain is known to be meant. Undo brings the old one back. */
  function adopt(rig: Rig): void {
    const { rig: before, past } = store.getState();
    endGesture();
    store.setState({ rig, past: [...past, stepBack(rig, before)], future: [] });
  }

  function edit(recipe: (rig: Rig) => void, gesture?: string): void {
    const before = current();
    const edited = produce(before, (draft) => void recipe(draft));
    const rig = edited.soundCard === before.soundCard ? edited : withTablesSwapped(before, edited);
    // A virtual table that has just been chosen should ring at the first tap.
    const chosen = wiringOf(rig) !== wiringOf(before) && isVirtualPreset(rig);
    replace(chosen ? { ...rig, inputGain: VIRTUAL_PRESET_GAIN } : rig, gesture);
  }

  function travel(from: 'past' | 'future', to: 'past' | 'future'): void {
    const state = store.getState();
    const step = state[from].at(-1);
    if (!step) return;
    endGesture();
    const rig = withSafeGain(state.rig, { ...state.rig, ...step });
    const back = stepBack(rig, state.rig);
    store.setState({ rig, [from]: state[from].slice(0, -1), [to]: [...state[to], back] });
  }

  const undo = () => travel('past', 'future');
  const redo = () => travel('future', 'past');

  return { ...store, current, endGesture, open, replace, adopt, edit, undo, redo };
}
