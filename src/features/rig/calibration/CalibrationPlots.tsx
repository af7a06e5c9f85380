import { useEffect, useMemo, useState } from 'react';
import { useStore } from '../../../core';
import { describeTransducer, ofKind } from '../../../rig/layout';
import { themePalette } from '../../../ui/charts/palette';
import { Plot } from '../../../ui/charts/Plot';
import { EmptyState, Select, Tabs } from '../../../ui/controls';
import { equaliserFigures, pathFigures, ringOutFigures } from './figures';
import { useJobs } from './jobs';
import type { TableProps } from './Step';

const TABS = { paths: 'Feedback paths', equaliser: 'Equaliser', ringOut: 'Ring-out' };
type Tab = keyof typeof TABS;

const LABELS = {
  paths: ['Decay of each pickup’s impulse response', 'Frequency response at each pickup'],
  equaliser: ['Frequency response at the microphones, with and without the equaliser'],
  ringOut: ['The gain during the ring-out, and where it howled'],
};

const EMPTY = {
  paths: 'No pickup hears this output, so there is nothing to subtract.',
  equaliser: 'No microphone hears this output, so it has no equaliser.',
  ringOut: 'Ring the table out to see how far its gain can go.',
};

const UNMEASURED =
  'The pickups hear what the table plays. A calibration measures those paths so that they can be ' +
  'subtracted, and the table can be turned up without howling. Its plots appear here.';

function Figures({ rig, calibration, tab, output }: TableProps & { tab: Tab; output?: number }) {
  const jobs = useJobs();
  const steps = useStore(jobs, (state) => state.steps);
  const ringing = useStore(jobs, ({ running }) => running?.job === 'ringOut');
  const { size, transducers } = rig;
  const figures = useMemo(() => {
    if (!calibration || output === undefined) return [];
    const palette = themePalette();
    if (tab === 'ringOut') {
      return ringOutFigures(steps, ringing ? undefined : calibration.safeGain, palette);
    }
    const draw = tab === 'paths' ? pathFigures : equaliserFigures;
    return draw({ size, transducers }, calibration, output, palette);
  }, [tab, size, transducers, calibration, output, steps, ringing]);

  return (
    <div className="calibration-figures">
      {figures.map((figure, i) => (
        <Plot key={`${tab}${i}`} {...figure} label={LABELS[tab][i]} />
      ))}
      {figures.length === 0 && (
        <EmptyState title={calibration ? 'Nothing to plot' : 'Not measured yet'}>
          {calibration ? EMPTY[tab] : UNMEASURED}
        </EmptyState>
      )}
    </div>
  );
}

export function CalibrationPlots({ rig, calibration }: TableProps) {
  const jobs = useJobs();
  const [tab, setTab] = useState<Tab>('paths');
  const [chosen, setChosen] = useState('');
  const players = ofKind(rig, 'exciter', 'loudspeaker');
  const output = (players.find(({ channel }) => `${channel}` === chosen) ?? players.at(0))?.channel;

  // A job that starts brings its own plots to the front.
  useEffect(() => {
    return jobs.subscribe(({ running }, before) => {
      if (!running || before.running) return;
      if (running.job === 'ringOut') setTab('ringOut');
      else setTab((now) => (now === 'ringOut' ? 'paths' : now));
    });
  }, [jobs]);

  return (
    <div className="panel headed calibration-plots">
      <div className="row wrap">
        <Tabs label="Calibration plots" tabs={TABS} value={tab} onChange={setTab} />
        {calibration && tab !== 'ringOut' && (
          <Select
            label="Output to plot"
            options={players.map((t) => [`${t.channel}`, `From the ${describeTransducer(t)}`])}
            value={`${output}`}
            onChange={setChosen}
          />
        )}
      </div>
      <Figures rig={rig} calibration={calibration} tab={tab} output={output} />
    </div>
  );
}
