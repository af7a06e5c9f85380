import { useStore } from '../../../core';
import { levelsFor } from '../../../rig/calibrate/ringOut';
import { RigSlider } from '../../../ui/controls';
import { useEditor } from '../editor';
import { useSafeGain } from '../verdict/useVerdict';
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
          Found {countedOrNo(notches.length, 'notch', 'notches')}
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
  const safeGain = useSafeGain();
  if (calibration?.safeGain === undefined || typeof safeGain !== 'number') {
    return (
      <Step title="Set the level" state="later">
        <p className="note">Brings the input gain to a level under the safe gain.</p>
      </Step>
    );
  }
  const { inputGain, masterLevel } = levelsFor(safeGain, rig);
  const applied = Math.abs(inputGain + masterLevel - rig.inputGain - rig.masterLevel) < 0.05;
  const action =
    masterLevel < rig.masterLevel
      ? `Lower the master level to ${inDb(masterLevel)}`
      : `Set the input gain to ${inDb(inputGain)}`;
  return (
    <Step title="Set the level" state={applied ? 'done' : 'next'}>
      <p>Safe gain {inDb(safeGain)} for this scene, as input gain plus master level.</p>
      <fieldset disabled={busy}>
        <RigSlider name="inputGain" />
      </fieldset>
      <div className="row">
        <button
          className="primary"
          onClick={() => (applied ? editor.show('live') : jobs.applySafeGain(safeGain))}
        >
          {applied ? 'Go live' : action}
        </button>
      </div>
    </Step>
  );
}
