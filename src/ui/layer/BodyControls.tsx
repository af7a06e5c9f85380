import { Snowflake } from 'lucide-react';
import { useBody, useBodyNoun, useCore, useFeature, useScene } from '../../core/hooks';
import { BODY_PARAMETERS, type Body } from '../../scene/body/schema';
import { Check, Section, Select } from '../controls/fields';
import { SceneSlider } from '../controls/Slider';
import { createBodyEdits } from './bodyEdits';
import { BodyTable } from './BodyTable';

const KINDS = [
  ['plate', 'Plate'],
  ['bar', 'Clamped bar'],
  ['volume', 'Volume (box)'],
  ['modes', 'List of modes'],
] as const;

const TITLES = { bar: 'Bar', volume: 'Volume', modes: 'List' };

const NOTES = {
  bar: 'An ideal bar, clamped at both ends (DiFilippo and Pai 2000). Where along it you strike sets the mix of partials.',
  volume:
    'Standing waves in a box (Müller-Tomfelde and Münch 2001). The picture shows the pressure under the face that you strike.',
  modes: 'To start from a plate, a bar or a volume, choose it and press Freeze.',
};

export function BodyChoice() {
  const edits = useFeature(createBodyEdits);
  const kind = useBody()?.kind ?? 'plate';
  const label = `Freeze this ${useBodyNoun()} into a list`;
  return (
    <section className="section">
      <div className="row">
        <h2>Body</h2>
        <Select label="Body" options={KINDS} value={kind} onChange={edits.chooseBody} />
        {kind !== 'modes' && (
          <button aria-label={label} title={`${label} of modes to edit`} onClick={edits.freezeBody}>
            <Snowflake aria-hidden /> Freeze
          </button>
        )}
      </div>
    </section>
  );
}

export function LevelMatching() {
  const core = useCore();
  return (
    <Check
      label="Match levels"
      hint="Makes every plate and body equally loud. Without it, a heavy plate is as quiet as a real one."
      checked={useScene(({ scene }) => scene.levelMatching)}
      onChange={(on) => core.scene.edit((scene) => (scene.levelMatching = on))}
    />
  );
}

export function BodyControls({ body }: { body: Body }) {
  return (
    <>
      <Section title={TITLES[body.kind]} extra={<LevelMatching />}>
        {Object.keys(BODY_PARAMETERS[body.kind]).map((key) => (
          <SceneSlider key={key} address={`layer/body/${key}`} />
        ))}
        <p className="note">{NOTES[body.kind]}</p>
      </Section>
      {body.kind === 'modes' && <BodyTable modes={body.modes} />}
    </>
  );
}
