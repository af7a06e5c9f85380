import { Download, Trash2, Upload } from 'lucide-react';
import { useRig, useStore } from '../../../core';
import { ownCalibration, validCalibration } from '../../../rig/calibration';
import { FileButton } from '../../../ui/controls';
import { CalibrationPlots } from './CalibrationPlots';
import { useJobs } from './jobs';
import { MeasureStep } from './MeasureStep';
import { LevelStep, RingOutStep } from './RingOutSteps';
import './calibration.css';

export function CalibrationPanel() {
  const jobs = useJobs();
  const rig = useRig((state) => state.rig);
  const busy = useStore(jobs, ({ running }) => running !== undefined);
  const calibration = validCalibration(rig);

  return (
    <div className="calibration panes" role="group" aria-label="Calibration">
      <div className="panel calibration-guide scrolls">
        <h2 className="visually-hidden">Calibration</h2>
        <ol>
          <MeasureStep rig={rig} calibration={calibration} />
          <RingOutStep rig={rig} calibration={calibration} />
          <LevelStep rig={rig} calibration={calibration} />
        </ol>
        <fieldset className="row wrap" aria-label="Responses" disabled={busy}>
          <button disabled={!calibration} onClick={jobs.exportResponses}>
            <Download aria-hidden /> Export WAV
          </button>
          <FileButton accept=".wav,audio/wav" open={jobs.importResponses}>
            <Upload aria-hidden /> Import WAV
          </FileButton>
          <button disabled={!ownCalibration(rig)} onClick={jobs.removeCalibration}>
            <Trash2 aria-hidden /> Remove
          </button>
        </fieldset>
      </div>
      <CalibrationPlots rig={rig} calibration={calibration} />
    </div>
  );
}
