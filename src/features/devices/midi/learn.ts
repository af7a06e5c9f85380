// MIDI learn: touch a slider, move a control, and from then on the control moves the slider.

import { create } from 'zustand';
import { valueAt } from '../../../formats/parameter';
import { MAX_BINDINGS, sameControl, type Binding, type MidiControl } from '../../../rig/midi';
import { absoluteAddress, locate } from '../../../scene/controls';
import { readControl, writeControl } from '../../../core/controls';
import { editRig, useRig } from '../../../core/rig';
import { useScene } from '../../../core/scene';

interface LearnState {
  learning: boolean;
  /** The address of the slider that waits for a control. */
  target?: string;
  learned?: Binding;
}

/** From here on, controllers are channel modes such as "all notes off", which no knob sends. */
const FIRST_CHANNEL_MODE = 120;

export const useMidiLearn = create<LearnState>(() => ({ learning: false }));

export const setLearning = (learning: boolean) => useMidiLearn.setState({ learning }, true);

export function offerToLearn(target: string): void {
  if (useMidiLearn.getState().learning) useMidiLearn.setState({ target });
}

export function removeBinding(address: string): void {
  editRig(({ midi }) => (midi.bindings = midi.bindings.filter((b) => b.address !== address)));
}

/** Among several plates, a control keeps to its own. Learned on a lone plate, it follows the selection. */
function pinned(address: string): string {
  const { scene, selection } = useScene.getState();
  const plates = scene.zones.flatMap(({ layers }) => layers.flatMap(({ models }) => models));
  return plates.length > 1 ? absoluteAddress(address, selection) : address;
}

/** Such as "Oak: Thickness". Nothing if the scene has no such number. */
export function boundLabel(address: string): string | undefined {
  const label = readControl(address)?.parameter.label;
  const { zone } = locate(useScene.getState().scene, address);
  return label && zone ? `${zone.name}: ${label}` : label;
}

/** Binds the slider that waits, if one does. The slider and the control both lose their old binding. */
export function learn({ channel, controller }: MidiControl): void {
  const { target } = useMidiLearn.getState();
  if (target === undefined || controller >= FIRST_CHANNEL_MODE) return;
  const address = pinned(target);
  const learned = { channel, controller, address };
  editRig(({ midi }) => {
    const others = midi.bindings.filter((b) => b.address !== address && !sameControl(b, learned));
    midi.bindings = [...others, learned].slice(-MAX_BINDINGS);
  });
  useMidiLearn.setState({ target: undefined, learned });
}

export function moveBound(control: MidiControl, value: number): void {
  const { bindings } = useRig.getState().rig.midi;
  for (const { address } of bindings.filter((binding) => sameControl(binding, control))) {
    const bound = readControl(address);
    if (!bound) continue;
    const next = valueAt(bound.parameter, value / 127);
    // One gesture for all controls, or two knobs turned together would flood the undo history.
    if (next !== bound.value) writeControl(address, next, 'midi');
  }
}
