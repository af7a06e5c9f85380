import type { RIG_PARAMETERS } from '../../../rig/rig';
import { Section } from '../../../ui/controls/fields';
import { RigSlider } from '../../../ui/controls/Slider';
import { Guide } from './Guide';
import { Health } from './Health';
import { LoopSpectrum } from './LoopSpectrum';
import { StageSwitches } from './StageSwitches';
import { Streams } from './Streams';
import './loop.css';

const SLIDERS: (keyof typeof RIG_PARAMETERS)[] = [
  'inputGain',
  'shiftFrequency',
  'antiResonatorThreshold',
  'crossover',
];

/** The live view of the feedback loop. It fills the space that it is given. */
export function LoopPanel() {
  return (
    <div className="loop">
      <div className="loop-readings">
        <Guide />
        <LoopSpectrum />
        <Streams />
        <Health />
      </div>
      <div className="panel loop-controls">
        <Section title="Settings">
          {SLIDERS.map((name) => (
            <RigSlider key={name} name={name} />
          ))}
        </Section>
        <StageSwitches />
      </div>
    </div>
  );
}
