import { useCore, useRig } from '../../../core';
import { validCalibration } from '../../../rig/calibration';
import type { Rig } from '../../../rig/rig';
import { STAGE_LABELS, type Stage } from '../../../rig/stages';
import { Check, RigSlider, Section } from '../../../ui/controls';
import { Guide } from './Guide';
import { Health } from './Health';
import { LoopSpectrum } from './LoopSpectrum';
import { Streams } from './Streams';
import { TableControls } from './TableControls';
import './loop.css';

const EXPLANATIONS: Record<Stage, string> = {
  subtraction: 'Takes the table’s own sound out of the pickups.',
  tracking: 'Finds each pair’s round trip again after a jump.',
  adaptation: 'Follows the table as it drifts from its calibration.',
  antiResonators: 'Notch the input where the plate rings hardest.',
  shift: 'Makes returning sound miss its own mode.',
  notches: 'Cut the frequencies that howled in the ring-out.',
  guard: 'Ducks and notches a howl that still gets through.',
  equaliser: 'Evens out the sound of the real surface.',
};

/** What a stage lacks, if switching it on would do nothing. */
function lack(stage: Stage, rig: Rig): string | undefined {
  if (stage === 'antiResonators' || stage === 'shift' || stage === 'guard') return;
  const calibration = validCalibration(rig);
  if (!calibration) return 'needs calibration';
  if (stage === 'notches') return calibration.notches.length > 0 ? undefined : 'none set';
  if (stage === 'equaliser') return calibration.equalisers.length > 0 ? undefined : 'not measured';
  if (stage !== 'subtraction' && !rig.stages.subtraction) return 'needs subtraction';
}

function StageSwitches() {
  const { edit } = useCore().rig;
  const rig = useRig((state) => state.rig);
  return (
    <Section title="Stages">
      {(Object.keys(STAGE_LABELS) as Stage[]).map((stage) => (
        <div key={stage} className="loop-stage">
          <Check
            label={STAGE_LABELS[stage]}
            checked={rig.stages[stage]}
            onChange={(on) => edit(({ stages }) => (stages[stage] = on))}
          />
          <small>{lack(stage, rig)}</small>
          <p className="note">{EXPLANATIONS[stage]}</p>
        </div>
      ))}
    </Section>
  );
}

/** The live view of the feedback loop. It fills the space that it is given. */
export function LoopPanel() {
  const virtual = useRig(({ rig }) => rig.soundCard === 'virtual');
  return (
    <div className="loop panes">
      <div className="loop-readings column">
        <Guide />
        <LoopSpectrum />
        <Streams />
        <Health />
      </div>
      <div className="panel loop-controls scrolls">
        <Section title="Settings">
          <RigSlider name="inputGain" />
          <RigSlider name="shiftFrequency" />
          <RigSlider name="antiResonatorThreshold" />
          <RigSlider name="crossover" />
        </Section>
        {virtual && <TableControls />}
        <StageSwitches />
      </div>
    </div>
  );
}
