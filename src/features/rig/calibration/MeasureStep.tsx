import { useCore, useStore } from '../../../core';
import { obstacleTo, SWEEP_LEVEL } from '../../../rig/calibrate/measure';
import type { Calibration } from '../../../rig/calibration';
import { ofKind, streamOf } from '../../../rig/layout';
import { inMilliseconds, roundTripOf } from '../../../rig/roundTrip';
import { STAGE_LABELS, type Stage } from '../../../rig/stages';
import { Slider } from '../../../ui/controls';
import { useJobs } from './jobs';
import { countedOrNo, JobControls, Step, type TableProps } from './Step';

function summary({ paths, delays, equalisers, sampleRate }: Calibration): string {
  const times = paths.map(({ input }) => roundTripOf(delays[streamOf(input)] ?? 0));
  const ends = [Math.min(...times), Math.max(...times)];
  const range = new Set(ends.map((frames) => inMilliseconds(frames, sampleRate)));
  const trip = paths.length > 0 ? ` Round trip ${[...range].join(' to ')} ms.` : '';
  return `Found ${countedOrNo(paths.length, 'path')} and ${countedOrNo(equalisers.length, 'equaliser')}.${trip}`;
}

/** A calibration does nothing for a stage that is off. */
function IdleStages({ rig, calibration }: Required<TableProps>) {
  const { edit } = useCore().rig;
  const served: Stage[] = ['subtraction', 'tracking', 'notches'];
  if (calibration.equalisers.length > 0) served.push('equaliser');
  const idle = served.filter((stage) => !rig.stages[stage]);
  if (idle.length === 0) return null;
  const switchOn = () => edit(({ stages }) => idle.forEach((stage) => (stages[stage] = true)));
  return (
    <div className="row">
      <p className="note warning grow">
        Switched off: {idle.map((stage) => STAGE_LABELS[stage].toLowerCase()).join(', ')}.
      </p>
      <button onClick={switchOn}>Switch on</button>
    </div>
  );
}

export function MeasureStep({ rig, calibration }: TableProps) {
  const jobs = useJobs();
  const { sweepLevel, running } = useStore(jobs);
  const busy = running !== undefined;
  const obstacle = obstacleTo(rig);
  const state = obstacle ? 'later' : calibration ? 'done' : 'next';
  return (
    <Step title="Measure" state={state}>
      {calibration ? (
        <p>{summary(calibration)}</p>
      ) : (
        <p className="note">
          {obstacle ?? 'Each output plays two short sweeps. Keep your hands off the table.'}
        </p>
      )}
      {!obstacle && ofKind(rig, 'microphone').length === 0 && (
        <p className="note">The rig has no microphone, so its outputs are not equalised.</p>
      )}
      <fieldset disabled={busy}>
        <Slider
          parameter={SWEEP_LEVEL}
          value={sweepLevel}
          onChange={(to) => jobs.setState({ sweepLevel: to })}
        />
      </fieldset>
      <JobControls job="measure" label={calibration ? 'Measure again' : 'Measure'} state={state} />
      {calibration && !busy && <IdleStages rig={rig} calibration={calibration} />}
    </Step>
  );
}
