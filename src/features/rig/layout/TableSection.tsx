import { SIZE_PARAMETERS } from '../../../rig/layout';
import { RIG_PRESETS } from '../../../rig/presets';
import { editRig, endRigGesture, useRig } from '../../../core/rig';
import { applyPreset, matchingPreset, type PresetName } from '../edits';
import { Section } from '../../../ui/controls/fields';
import { RigSlider } from '../../../ui/controls/RigSlider';
import { Slider } from '../../../ui/controls/Slider';
import { select } from '../editor';

export function TableSection() {
  const size = useRig(({ rig }) => rig.size);
  const current = useRig(({ rig }) => matchingPreset(rig));
  return (
    <>
      <Section title="Preset">
        {(Object.keys(RIG_PRESETS) as PresetName[]).map((name) => (
          <button
            key={name}
            className="preset"
            aria-pressed={name === current}
            onClick={() => (select(undefined), applyPreset(name))}
          >
            {RIG_PRESETS[name].name}
          </button>
        ))}
      </Section>
      <Section title="Surface">
        <div onPointerUp={endRigGesture} onBlur={endRigGesture}>
          {(['length', 'width'] as const).map((side) => (
            <Slider
              key={side}
              parameter={SIZE_PARAMETERS[side]}
              value={size[side]}
              onChange={(to) => editRig((rig) => (rig.size[side] = to), side)}
            />
          ))}
        </div>
      </Section>
    </>
  );
}

export function LevelsSection() {
  return (
    <Section title="Levels">
      <RigSlider name="inputGain" />
      <RigSlider name="gateThreshold" />
      <RigSlider name="crossover" />
    </Section>
  );
}
