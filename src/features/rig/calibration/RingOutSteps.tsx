import { useStore } from '../../../core';
import { HIGHEST_GAIN } from '../../../rig/calibrate/howl';
import { levelsFor } from '../../../rig/calibrate/ringOut';
import { RigSlider } from '../../../ui/controls';
import { useEditor } from '../editor';
import { useJobs } from './jobs';
import { countedOrNo, JobControls, Step, type TableProps } from './Step';

const inDb = (value: number) => `${Number(value.toFixed(1))} dB`.replace('-', '−');

export function RingOutStep({ calibration }: TableProps) {
  const { safeGain, notches = [] } = calibration ?? {};
  const state = !calibration ? 'later' : safeGain === undefined ? 'next' : 'done';
  const label = state === 'done' ? 'Ring out again' : 'Ring out';
  const frequencies = notches.map(({ frequency }) => Math.round(frequency)).join(', ');
  return (
    <Step title="Ring out" state={state}>
      {safeGain === undefined ? (
        <p className="note">
          Raises the gain under soft noise until this scene howls, quietly, and notches each howl.
        </p>
      ) : (
        <p>
          Safe gain {inDb(safeGain)}
          {safeGain >= HIGHEST_GAIN && ', the most there is'}, with{' '}
          {countedOrNo(notches.length, 'notch', 'notches')}
          {frequencies && ` at ${frequencies} Hz`}.
        </p>
      )}
      <JobControls job="ringOut" label={label} state={state} />
    </Step>
  );
}

export function LevelStep({ rig, calibration }: TableProps) {
  const editor = useEditor();
  const jobs = useJobs();
  const busy = useStore(jobs, ({ running }) => running !== undefined);
  const safeGain = calibration?.safeGain;
  if (safeGain === undefined) {
    return (
      <Step title="Set the level" state="later">
        <p className="note">Brings the input gain to a level under the safe gain.</p>
      </Step>
    );
  }
  const gain = rig.inputGain + rig.masterLevel;
  const room = safeGain - gain;
  const { inputGain, masterLevel } = levelsFor(safeGain, rig);
  const applied = Math.abs(inputGain + masterLevel - gain) < 0.05;
  const action =
    masterLevel < rig.masterLevel
      ? `Lower the master level to ${inDb(masterLevel)}`
      : `Set the input gain to ${inDb(inputGain)}`;
  return (
    <Step title="Set the level" state={applied ? 'done' : 'next'}>
      <p className={room < -0.05 ? 'note warning' : 'note'}>
        Input gain and master level add up to {inDb(gain)},{' '}
        {Math.abs(room) < 0.05
          ? 'the safe gain.'
          : `${inDb(Math.abs(room))} ${room < 0 ? 'over' : 'under'} the safe gain.`}
      </p>
      <fieldset disabled={busy}>
        <RigSlider name="inputGain" />
      </fieldset>
      <div className="row">
        <button
          className={applied ? undefined : 'primary'}
          disabled={busy || applied}
          onClick={() => jobs.applySafeGain(safeGain)}
        >
          {applied ? 'The level is safe' : action}
        </button>
        {applied && !busy && (
          <button className="primary" onClick={() => editor.show('live')}>
            Go live
          </button>
        )}
      </div>
    </Step>
  );
}
