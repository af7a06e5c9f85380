import { Plus, Snowflake, X } from 'lucide-react';
import { memo } from 'react';
import { useBody, useBodyNoun, useCore, useFeature, useScene } from '../../core';
import { MODE_PARAMETERS } from '../../scene/body/parameters';
import {
  BODY_PARAMETERS,
  MAX_LISTED_MODES,
  type Body,
  type ListedMode,
} from '../../scene/body/schema';
import {
  Check,
  counted,
  IconButton,
  NumberField,
  SceneSliders,
  Section,
  Select,
} from '../controls';
import { createBodyEdits } from './bodyEdits';

const COLUMNS = Object.keys(MODE_PARAMETERS) as (keyof typeof MODE_PARAMETERS)[];

/** Memoized, so that an edit redraws one row and not a thousand. */
const Row = memo(function Row(props: { mode: ListedMode; row: number; alone: boolean }) {
  const edits = useFeature(createBodyEdits);
  const { mode, row, alone } = props;
  return (
    <tr>
      <th scope="row">{row + 1}</th>
      {COLUMNS.map((key) => (
        <td key={key}>
          <NumberField
            parameter={MODE_PARAMETERS[key]}
            label={`${MODE_PARAMETERS[key].label} of row ${row + 1}`}
            value={mode[key]}
            onChange={(value) => edits.setCell(row, key, value)}
          />
        </td>
      ))}
      <td>
        <IconButton
          icon={X}
          label={`Remove row ${row + 1}`}
          disabled={alone}
          onClick={() => edits.removeRow(row)}
        />
      </td>
    </tr>
  );
});

function BodyTable({ modes }: { modes: ListedMode[] }) {
  const edits = useFeature(createBodyEdits);
  const add = (
    <button className="small" disabled={modes.length >= MAX_LISTED_MODES} onClick={edits.addRow}>
      <Plus aria-hidden /> Add mode
    </button>
  );
  return (
    <Section title={counted(modes.length, 'mode')} extra={add}>
      <table className="body-table" aria-label="Listed modes">
        <thead>
          <tr>
            <th scope="col">Row</th>
            {COLUMNS.map((key) => {
              const { label, unit, hint } = MODE_PARAMETERS[key];
              return (
                <th key={key} scope="col" title={hint}>
                  {unit ? `${label} (${unit})` : label}
                </th>
              );
            })}
            <td />
          </tr>
        </thead>
        <tbody>
          {modes.map((mode, row) => (
            <Row key={row} mode={mode} row={row} alone={modes.length === 1} />
          ))}
        </tbody>
      </table>
    </Section>
  );
}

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
        <Select label="Body" options={KINDS} value={kind} onChange={edits.choose} />
        {kind !== 'modes' && (
          <button aria-label={label} title={`${label} of modes to edit`} onClick={edits.freeze}>
            <Snowflake aria-hidden /> Freeze
          </button>
        )}
      </div>
    </section>
  );
}

export function LevelMatching() {
  const { edit } = useCore().scene;
  return (
    <Check
      label="Match levels"
      hint="Makes every plate and body equally loud. Without it, a heavy plate is as quiet as a real one."
      checked={useScene(({ scene }) => scene.levelMatching)}
      onChange={(on) => edit((scene) => (scene.levelMatching = on))}
    />
  );
}

export function BodyControls({ body }: { body: Body }) {
  return (
    <>
      <Section title={TITLES[body.kind]} extra={<LevelMatching />}>
        <SceneSliders under="layer/body" names={Object.keys(BODY_PARAMETERS[body.kind])} />
        <p className="note">{NOTES[body.kind]}</p>
      </Section>
      {body.kind === 'modes' && <BodyTable modes={body.modes} />}
    </>
  );
}
