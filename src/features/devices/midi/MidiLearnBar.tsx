import { useCore, useFeature, useStore } from '../../../core';
import { controlName } from '../../../rig/midi';
import { createMidiLearn } from './learn';
import './midi.css';

/** Guides MIDI learn, in every view. */
export function MidiLearnBar() {
  const midiLearn = useFeature(createMidiLearn);
  const { learning, target } = useStore(useCore().controls);
  const { learned } = useStore(midiLearn);
  const labelOf = (address: string) => midiLearn.boundLabel(address) ?? address;
  if (!learning) return null;
  let text = 'MIDI learn: touch an outlined slider, in any view.';
  if (target) text = `Now move the control for ${labelOf(target)}.`;
  else if (learned) {
    text = `${labelOf(learned.address)} follows ${controlName(learned)}. Touch another slider.`;
  }
  return (
    <div className="notice row info learn-bar" role="status">
      <p className="grow">{text}</p>
      <button onClick={() => midiLearn.setLearning(false)}>Finish learning</button>
    </div>
  );
}
