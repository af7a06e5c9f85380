import { useEffect } from 'react';
import { useFeature, useStore } from '../../../core';
import { MEASURED_PLATES } from '../../../fit/material/specimen';
import { Section, Select } from '../../../ui/controls';
import { useLearning } from '../learn';
import { createMaterialForm } from './form';
import { Result } from './Result';
import { Specimen } from './Specimen';
import './material.css';

const EXAMPLES = Object.keys(MEASURED_PLATES) as (keyof typeof MEASURED_PLATES)[];

function Frequencies() {
  const form = useFeature(createMaterialForm);
  const { source, recorded, typed } = useStore(form);
  return (
    <Section title="Frequencies">
      {recorded.length > 0 && (
        <div className="row">
          <Select
            label="Frequencies to fit"
            options={[
              ['recording', `From the recording (${recorded.length})`],
              ['typed', 'Typed'],
            ]}
            value={source}
            onChange={(source) => form.edit({ source })}
          />
        </div>
      )}
      {source === 'typed' && (
        <textarea
          aria-label="Measured frequencies in Hz"
          placeholder={'In Hz, each with its T60 if you know it:\n73.2 0.58 s, 148, 376, 431'}
          rows={2}
          spellCheck={false}
          value={typed}
          onChange={({ target }) => form.edit({ typed: target.value })}
        />
      )}
      <div className="row wrap">
        <button className="primary" onClick={() => form.edit({ following: true })}>
          Fit the plate
        </button>
        <span className="quiet">or try</span>
        {EXAMPLES.map((name) => (
          <button key={name} className="small" onClick={() => form.fitExample(name)}>
            {name} plate
          </button>
        ))}
      </div>
      <p className="note">The examples were measured for the Nemus project’s MAGPIE.</p>
    </Section>
  );
}

/** Finds the material of a plate from the modes of a recording, or from typed ones. */
export function MaterialPanel() {
  const modes = useLearning(({ kept }) => kept);
  const form = useFeature(createMaterialForm);
  useEffect(() => form.offerRecorded(modes), [form, modes]);
  return (
    <div className="material-fit">
      <div>
        <Specimen />
        <Frequencies />
      </div>
      <Result />
    </div>
  );
}
