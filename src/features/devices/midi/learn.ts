// MIDI learn: touch a slider, move a control, and from then on the control moves the slider.

import { storeOf, type Core } from '../../../core';
import { valueAt } from '../../../formats/parameter';
import { MAX_BINDINGS, sameControl, type Binding, type MidiControl } from '../../../rig/midi';
import { absoluteAddress, locate } from '../../../scene/controls';

/** From here on, controllers are channel modes such as "all notes off", which no knob sends. */
const FIRST_CHANNEL_MODE = 120;

export function createMidiLearn({ scene: editor, rig, controls }: Core) {
  const store = storeOf<{ learned?: Binding }>({});

  function setLearning(learning: boolean): void {
    controls.setState({ learning }, true);
    store.setState({ learned: undefined });
  }

  const unbind = (address: string) =>
    rig.edit(({ midi }) => (midi.bindings = midi.bindings.filter((b) => b.address !== address)));

  /** With several plates, a control stays with the one it was learned on. Else it follows the selection. */
  function pinned(address: string): string {
    const { scene, selection } = editor.getState();
    const plates = scene.zones.flatMap(({ layers }) => layers.flatMap(({ models }) => models));
    return plates.length > 1 ? absoluteAddress(address, selection) : address;
  }

  /** Such as "Oak: Thickness". Nothing if the scene has no such number. */
  function boundLabel(address: string): string | undefined {
    const label = controls.read(address)?.parameter.label;
    const { zone } = locate(editor.current(), address);
    return label && zone ? `${zone.name}: ${label}` : label;
  }

  /** Binds the slider that waits, if one does. The slider and the control both lose their old binding. */
  function learn({ channel, controller }: MidiControl): void {
    const { target } = controls.getState();
    if (target === undefined || controller >= FIRST_CHANNEL_MODE) return;
    const address = pinned(target);
    const learned = { channel, controller, address };
    rig.edit(({ midi }) => {
      const others = midi.bindings.filter((b) => b.address !== address && !sameControl(b, learned));
      midi.bindings = [...others, learned].slice(-MAX_BINDINGS);
    });
    controls.setState({ target: undefined });
    store.setState({ learned });
  }

  function moveBound(control: MidiControl, value: number): void {
    const { bindings } = rig.current().midi;
    for (const { address } of bindings.filter((binding) => sameControl(binding, control))) {
      const bound = controls.read(address);
      if (!bound) continue;
      const next = valueAt(bound.parameter, value / 127);
      // One gesture for all controls, or two knobs turned together would flood the undo history.
      if (next !== bound.value) controls.write(address, next, 'midi');
    }
  }

  return { ...store, setLearning, unbind, boundLabel, learn, moveBound };
}
