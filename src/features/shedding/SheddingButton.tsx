import { Gauge } from 'lucide-react';
import { useId, useState } from 'react';
import { Meter } from '../../../wasm/protocol/engine';
import { useFeature, useStore } from '../../core';
import { Section, Slider, useMeters } from '../../ui/controls';
import { createShedding, LOAD_CEILING } from './shedding';
import './shedding.css';

/** Lights up while modes are left out for lack of time, and opens the setting for that. */
export function SheddingButton() {
  const shedding = useFeature(createShedding);
  const id = useId();
  const { ceiling } = useStore(shedding);
  const [shed, setShed] = useState(0);
  useMeters((meters) => setShed(meters[Meter.ShedModes]), 250);
  const status = shed > 0 ? `${shed} quiet modes are left out` : 'All modes sound';
  return (
    <>
      <button
        className={shed > 0 ? 'icon shedding on' : 'icon shedding'}
        popoverTarget={id}
        aria-label={`Processor time: ${status}`}
        title={`Processor time: ${status}`}
      >
        <Gauge aria-hidden />
        {shed > 0 && <span>−{shed}</span>}
      </button>
      <div id={id} popover="auto" className="panel menu shedding-menu">
        <Section title="Processor time">
          <p>{status}.</p>
          <Slider parameter={LOAD_CEILING} value={ceiling} onChange={shedding.setCeiling} />
          <p className="note">
            When the sound would take more of a core than this, its least audible modes fade out, so
            that it does not break up. They return when there is time again.
          </p>
        </Section>
      </div>
    </>
  );
}
