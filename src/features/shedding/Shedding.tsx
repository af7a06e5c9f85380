import { Gauge } from 'lucide-react';
import { useEffect, useId, useState } from 'react';
import { Meter } from '../../../wasm/protocol/engine';
import { LOAD_CEILING, setLoadCeiling, startShedding, useShedding } from './shedding';
import { Section } from '../../ui/controls/fields';
import { Slider } from '../../ui/controls/Slider';
import { useMeters } from '../../ui/controls/useMeters';
import './shedding.css';

/** Lights up while modes are left out for lack of time, and opens the setting for that. */
export function Shedding() {
  const id = useId();
  const { ceiling } = useShedding();
  const [shed, setShed] = useState(0);
  useEffect(startShedding, []);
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
          <Slider parameter={LOAD_CEILING} value={ceiling} onChange={setLoadCeiling} />
          <p className="note">
            When the sound would take more of a core than this, its least audible modes fade out, so
            that it does not break up. They return when there is time again.
          </p>
        </Section>
      </div>
    </>
  );
}
