import { useCore, useFeature, useRig } from '../../../core/hooks';
import { SIZE_PARAMETERS } from '../../../rig/layout';
import { RIG_PRESETS } from '../../../rig/presets';
import { Section } from '../../../ui/controls/fields';
import { RigSlider, Slider } from '../../../ui/controls/Slider';
import { createRigView } from '../editor';
import { createRigEdits, matchingPreset, type PresetName } from '../edits';

export function TableSection() {
  const core = useCore();
  const edits = useFeature(createRigEdits);
  const editor = useFeature(createRigView);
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
            onClick={() => (editor.select(undefined), edits.applyPreset(name))}
          >
            {RIG_PRESETS[name].name}
          </button>
        ))}
      </Section>
      <Section title="Surface">
        <div onPointerUp={core.rig.endGesture} onBlur={core.rig.endGesture}>
          {(['length', 'width'] as const).map((side) => (
            <Slider
              key={side}
              parameter={SIZE_PARAMETERS[side]}
              value={size[side]}
              onChange={(to) => core.rig.edit((rig) => (rig.size[side] = to), side)}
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
