// Runs the calibration's two jobs on the live table. The rig changes only when one succeeds.

import { download, readBytes, storeOf, useFeature, type Core } from '../../../core';
import { errorMessage } from '../../../formats/errors';
import type { RingOutStep } from '../../../rig/calibrate/howl';
import { DEFAULT_SWEEP_LEVEL, measureTable } from '../../../rig/calibrate/measure';
import { readResponses, writeResponses } from '../../../rig/calibrate/responseFile';
import { levelsFor, ringOut } from '../../../rig/calibrate/ringOut';
import type { Progress, RunOptions } from '../../../rig/calibrate/run';
import {
  ownCalibration,
  validCalibration,
  withCalibration,
  type Calibration,
} from '../../../rig/calibration';
import type { Rig } from '../../../rig/rig';
import { sourceOf, withMargin } from '../../../rig/safeGain';
import type { Station } from '../../../rig/station';
import { askOnce } from '../../../runtime/worker';
import { withStation } from '../station';
import { createMarginWorker, setupOf } from '../verdict/margin';

export type Job = 'measure' | 'ringOut';

interface JobState {
  /** In dBFS. */
  sweepLevel: number;
  running?: Progress & { job: Job };
  /** Why the last job left no result. */
  ending?: { job: Job; failed: boolean; text: string };
  /** The course of the last ring-out. */
  steps: RingOutStep[];
}

const MAX_WAV_BYTES = 64 << 20;

type Work = (station: Station, rig: Rig, options: RunOptions) => Promise<Calibration>;

function createJobs(core: Core) {
  const { current, edit } = core.rig;
  const store = storeOf<JobState>({ sweepLevel: DEFAULT_SWEEP_LEVEL, steps: [] });
  let controller: AbortController | undefined;

  const cancel = () => controller?.abort();
  const keep = (calibration?: Calibration) =>
    core.rig.replace(withCalibration(current(), calibration));

  async function run(job: Job, work: Work): Promise<void> {
    if (controller) return;
    const { signal } = (controller = new AbortController());
    const onProgress = (progress: Progress) =>
      !signal.aborted && store.setState({ running: { job, ...progress } });
    store.setState({ ending: undefined, steps: [] });
    onProgress({ done: 0, text: 'Starting the sound' });
    // The result would otherwise overwrite a rig that was opened in the meantime.
    const unwatch = core.rig.subscribe(
      (now, before) => now.rig.calibration !== before.rig.calibration && cancel(),
    );
    try {
      const use = (station: Station) => work(station, current(), { signal, onProgress });
      keep(await withStation(core, use, signal));
    } catch (error) {
      const kept = ownCalibration(current()) ? ' The calibration is as it was.' : '';
      const text = (signal.aborted ? 'Cancelled.' : errorMessage(error)) + kept;
      store.setState({ ending: { job, failed: !signal.aborted, text } });
    } finally {
      unwatch();
      controller.abort();
      controller = undefined;
      store.setState({ running: undefined });
    }
  }

  /** A calibration takes a while to make, so the notice offers to bring the old one back. */
  function replace(calibration: Calibration | undefined, text: string): void {
    const before = ownCalibration(current());
    keep(calibration);
    store.setState({ ending: undefined, steps: [] });
    const { soundCard } = current();
    const undo = () => current().soundCard === soundCard && keep(before);
    const actions = before && { Undo: undo };
    core.notices.notify({ topic: 'calibration', kind: 'info', text, actions });
  }

  return {
    ...store,
    cancel,
    measure: () =>
      run('measure', async (station, rig, options) => ({
        ...(await measureTable(station, rig, { ...options, level: store.getState().sweepLevel })),
        source: sourceOf(rig, core.audio.system.name),
      })),
    ringOut() {
      const onStep = (step: RingOutStep) =>
        store.setState(({ steps }) => ({ steps: [...steps, step] }));
      return run('ringOut', async (station, rig, options) => {
        const rungOut = await ringOut(station, rig, { ...options, onStep });
        options.onProgress?.({ done: 1, text: 'Working out the margin' });
        const setup = setupOf(core, rungOut);
        return withMargin(rungOut, await askOnce(createMarginWorker, setup, options.signal));
      });
    },
    applySafeGain: (gain: number) => edit((rig) => Object.assign(rig, levelsFor(gain, rig))),
    removeCalibration: () => replace(undefined, 'The calibration was removed.'),
    async importResponses(file: File): Promise<void> {
      const bytes = await readBytes(file, MAX_WAV_BYTES);
      const sentences = ['The responses were imported.'];
      const calibration = await readResponses(current(), bytes, (remark) => sentences.push(remark));
      replace(calibration, sentences.join(' '));
    },
    exportResponses(): void {
      const calibration = validCalibration(current());
      if (calibration) download('table responses', 'wav', writeResponses(current(), calibration));
    },
  };
}

export const useJobs = () => useFeature(createJobs);
