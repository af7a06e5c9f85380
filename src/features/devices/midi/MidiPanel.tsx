import { X } from 'lucide-react';
import { useCore, useFeature, useRig, useScene, useStore } from '../../../core';
import { controlName, type Binding } from '../../../rig/midi';
import { Check, DevicePanel, IconButton } from '../../../ui/controls';
import { createMidiLearn } from './learn';
import { LoadCells } from './LoadCells';
import { createMidi, hasMidi } from './midi';
import { MIDI } from './weighing';

function BindingRow({ binding }: { binding: Binding }) {
  const { boundLabel, unbind } = useFeature(createMidiLearn);
  const { address } = binding;
  const label = useScene(() => boundLabel(address));
  return (
    <div className="row">
      <span className="grow clipped" title={address}>
        {label ?? `${address} (not in this scene)`}
      </span>
      <code>{controlName(binding)}</code>
      <IconButton icon={X} label={`Unbind ${label ?? address}`} onClick={() => unbind(address)} />
    </div>
  );
}

function Settings() {
  const core = useCore();
  const { setLearning } = useFeature(createMidiLearn);
  const { bindings, notesStrike } = useRig(({ rig }) => rig.midi);
  const learning = useStore(core.controls, (state) => state.learning);
  return (
    <>
      <LoadCells />
      <div className="row midi-heading">
        <h3 className="grow">Knobs and keys</h3>
        <button className="small" aria-pressed={learning} onClick={() => setLearning(!learning)}>
          MIDI learn
        </button>
      </div>
      {bindings.map((binding, index) => (
        <BindingRow key={index} binding={binding} />
      ))}
      <Check
        label="Notes strike"
        hint="Each key plays a zone, or a place on a single plate."
        checked={notesStrike}
        onChange={(on) => core.rig.edit((rig) => (rig.midi.notesStrike = on))}
      />
    </>
  );
}

export default function MidiPanel() {
  const midi = useFeature(createMidi);
  const { access } = useStore(midi);
  return (
    <DevicePanel device={MIDI} title="MIDI">
      <div className="row">
        <button disabled={!hasMidi()} onClick={access ? midi.disconnect : midi.connect}>
          {access ? 'Disconnect MIDI' : 'Connect MIDI'}
        </button>
      </div>
      {access ? (
        <Settings />
      ) : (
        <p className="note">Keys strike the zones, knobs move any slider, and load cells damp.</p>
      )}
    </DevicePanel>
  );
}
