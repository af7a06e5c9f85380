import { X } from 'lucide-react';
import { controlName, type Binding } from '../../../rig/midi';
import { connectMidi, disconnectMidi, hasMidi, useMidi } from './midi';
import { boundLabel, removeBinding, setLearning, useMidiLearn } from './learn';
import { MIDI } from './weighing';
import { editRig, useRig } from '../../../core/rig';
import { useScene } from '../../../core/scene';
import { Check, IconButton } from '../../../ui/controls/fields';
import { LoadCells } from './LoadCells';
import { SourcePanel } from '../../../ui/controls/DevicePanel';
import '../hardware.css';

function BindingRow({ binding }: { binding: Binding }) {
  const { address } = binding;
  const label = useScene(() => boundLabel(address));
  return (
    <div className="row binding">
      <span className="grow" title={address}>
        {label ?? `${address} (not in this scene)`}
      </span>
      <code>{controlName(binding)}</code>
      <IconButton
        icon={X}
        label={`Unbind ${label ?? address}`}
        onClick={() => removeBinding(address)}
      />
    </div>
  );
}

function Settings() {
  const { bindings, notesStrike } = useRig(({ rig }) => rig.midi);
  const learning = useMidiLearn((state) => state.learning);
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
        onChange={(on) => editRig((rig) => (rig.midi.notesStrike = on))}
      />
    </>
  );
}

export function MidiPanel() {
  const { access } = useMidi();
  return (
    <SourcePanel source={MIDI} title="MIDI">
      <div className="row">
        <button disabled={!hasMidi()} onClick={access ? disconnectMidi : connectMidi}>
          {access ? 'Disconnect MIDI' : 'Connect MIDI'}
        </button>
      </div>
      {access ? (
        <Settings />
      ) : (
        <p className="note">Keys strike the zones, knobs move any slider, and load cells damp.</p>
      )}
    </SourcePanel>
  );
}
