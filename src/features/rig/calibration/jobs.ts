// Runs the calibration's two jobs on the browser's table. The rig changes only when one succeeds.

import { create } from 'zustand';
import { errorMessage } from '../../../formats/errors';
import { DEFAULT_SWEEP_LEVEL, measureTable } from '../../../rig/calibrate/measure';
import { readResponses, writeResponses } from '../../../rig/calibrate/responseFile';
import { levelsFor, ringOut } from '../../../rig/calibrate/ringOut';
import type { Progress, RunOptions } from '../../../rig/calibrate/run';
import type { RingOutStep } from '../../../rig/calibrate/trial';
import { validCalibration, type Calibration } from '../../../rig/calibration';
import type { Rig } from '../../../rig/rig';
import type { Station } from '../../../rig/station';
import { download } from '../../../core/download';
import { readBytes } from '../../../core/files';
import { notify } from '../../../core/notices';
import { editRig, useRig } from '../../../core/rig';
import { withStation } from '../station';

export type Job = 'measure' | 'ringOut';

interface CalibrationState {
  /** In dBFS. */
  sweepLevel: number;
  running?: Progress & { job: Job };
  /** Why the last job left no result. */
  ending?: { job: Job; failed: boolean; text: string };
  /** The course of the last ring-out. */
  steps: RingOutStep[];
}

export const useCalibration = create<CalibrationState>(() => ({
  sweepLevel: DEFAULT_SWEEP_LEVEL,
  steps: [],
}));

const MAX_WAV_BYTES = 64 << 20;

let controller: AbortController | undefined;

const store = (calibration?: Calibration) => editRig((rig) => (rig.calibration = calibration));

/** Whether calibrating the virtual table would cost a real table's calibration. */
export const holdsRealCalibration = ({ soundCard, calibration }: Rig): boolean =>
  soundCard === 'virtual' && calibration?.wiring.split(' ')[0] === 'system';

type Work = (station: Station, rig: Rig, options: RunOptions) => Promise<Calibration>;

async function run(job: Job, work: Work): Promise<void> {
  if (controller) return;
  const { signal } = (controller = new AbortController());
  const onProgress = (progress: Progress) =>
    !signal.aborted && useCalibration.setState({ running: { job, ...progress } });
  useCalibration.setState({ ending: undefined, steps: [] });
  onProgress({ done: 0, text: 'Starting the sound' });
  // The result would otherwise overwrite a rig that was opened in the meantime.
  const unwatch = useRig.subscribe(
    (now, before) => now.rig.calibration !== before.rig.calibration && cancelCalibration(),
  );
  try {
    const use = (station: Station) => work(station, useRig.getState().rig, { signal, onProgress });
    store(await withStation(use, signal));
  } catch (error) {
    const kept = useRig.getState().rig.calibration ? ' The calibration is as it was.' : '';
    const text = (signal.aborted ? 'Cancelled.' : errorMessage(error)) + kept;
    useCalibration.setState({ ending: { job, failed: !signal.aborted, text } });
  } finally {
    unwatch();
    controller.abort();
    controller = undefined;
    useCalibration.setState({ running: undefined });
  }
}

export const cancelCalibration = () => controller?.abort();

export const startMeasuring = () =>
  run('measure', (station, rig, options) =>
    measureTable(station, rig, { ...options, level: useCalibration.getState().sweepLevel }),
  );

export const startRingOut = () =>
  run('ringOut', (station, rig, options) =>
    ringOut(station, rig, {
      ...options,
      onStep: (step) => useCalibration.setState(({ steps }) => ({ steps: [...steps, step] })),
    }),
  );

export const applySafeGain = (safeGain: number) =>
  editRig((rig) => Object.assign(rig, levelsFor(safeGain, rig)));

/** A calibration takes a while to make, so the one that goes can be had back. */
function replace(calibration: Calibration | undefined, text: string): void {
  const before = useRig.getState().rig.calibration;
  store(calibration);
  useCalibration.setState({ ending: undefined, steps: [] });
  const actions = before && { Undo: () => store(before) };
  notify({ topic: 'calibration', kind: 'info', text, actions });
}

export const removeCalibration = () => replace(undefined, 'The calibration was removed.');

export async function importResponses(file: File): Promise<void> {
  const bytes = await readBytes(file, MAX_WAV_BYTES);
  replace(await readResponses(useRig.getState().rig, bytes), 'The responses were imported.');
}

export function exportResponses(): void {
  const { rig } = useRig.getState();
  const calibration = validCalibration(rig);
  if (calibration) download('table responses', 'wav', writeResponses(rig, calibration));
}
