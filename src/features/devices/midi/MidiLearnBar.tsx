import { controlName } from '../../../rig/midi';
import { boundLabel, setLearning, useMidiLearn } from './learn';

const labelOf = (address: string) => boundLabel(address) ?? address;

/** Guides MIDI learn, in every view. */
export function MidiLearnBar() {
  const { learning, target, learned } = useMidiLearn();
  if (!learning) return null;
  let text = 'MIDI learn: touch an outlined slider, in any view.';
  if (target) text = `Now move the control for ${labelOf(target)}.`;
  else if (learned) {
    text = `${labelOf(learned.address)} follows ${controlName(learned)}. Touch another slider.`;
  }
  return (
    <div className="notice row info learn-bar" role="status">
      <p className="grow">{text}</p>
      <button onClick={() => setLearning(false)}>Finish learning</button>
    </div>
  );
}
