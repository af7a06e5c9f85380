// Keeps the safe gain up to date with the scene and the rig. It is not written to the rig: that would
// be an undo step, and a new calibration makes the engine search for its delays again.

import { shallow } from 'zustand/shallow';
import { sleep, storeOf, watch, type Core, type Stop } from '../../../core';
import type { Setup } from '../../../engine/margin';
import { validCalibration, type Calibration } from '../../../rig/calibration';
import { ofKind } from '../../../rig/layout';
import { settingsOf } from '../../../rig/rig';
import { safeGainWith } from '../../../rig/safeGain';
import type { Situation } from '../../../rig/verdict';
import { SupervisedWorker } from '../../../runtime/worker';
import { withoutAttachments } from '../../../scene/attachments';

/** A slider has to rest this long before the work starts. */
const REST_MILLISECONDS = 300;
/** Mappings may move the scene without end. They are looked at again after this, and so is a failure. */
const REFRESH_MILLISECONDS = 3000;
/** The pause is also this many times as long as the work took, to leave the processor to the sound. */
const PAUSE_FACTOR = 10;

export const createMarginWorker = () =>
  new Worker(new URL('./margin.worker.ts', import.meta.url), { type: 'module' });

export const setupOf = ({ mappings, rig }: Core, calibration: Calibration): Setup => ({
  scene: withoutAttachments(mappings.soundingScene()),
  rig: settingsOf(rig.current()),
  calibration,
});

export function createMargin(core: Core) {
  const { rig, scene, loan, mappings } = core;
  const store = storeOf<Pick<Situation, 'safeGain'>>({ safeGain: 'pending' });
  const worker = new SupervisedWorker<Setup, number>(createMarginWorker);

  /** All that the safe gain depends on, and that the user edits. */
  function edited() {
    const { zones, levelMatching, mappings } = scene.current();
    const { size, transducers, stages, crossover, shiftFrequency, antiResonatorThreshold } =
      rig.current();
    // A measurement or a study should have the processor to itself.
    const calibration = loan.borrower() ? undefined : validCalibration(rig.current());
    return {
      calibration,
      zones,
      levelMatching,
      mappings,
      size,
      transducers,
      stages,
      crossover,
      shiftFrequency,
      antiResonatorThreshold,
    };
  }

  function follow(calibration: Calibration): Stop {
    let [stopped, busy] = [false, false];
    async function keepUp(): Promise<void> {
      let known: unknown;
      let pause = REFRESH_MILLISECONDS;
      for (await sleep(REST_MILLISECONDS); !stopped; await sleep(pause)) {
        if (mappings.soundingScene().zones === known) continue;
        const setup = setupOf(core, calibration);
        const started = performance.now();
        busy = true;
        const gain = await worker.ask(setup).catch(() => undefined);
        busy = false;
        if (stopped) return;
        pause = Math.max(REFRESH_MILLISECONDS, PAUSE_FACTOR * (performance.now() - started));
        known = gain === undefined ? undefined : setup.scene.zones;
        store.setState({
          safeGain: gain === undefined ? 'failed' : safeGainWith(calibration, gain),
        });
      }
    }
    void keepUp();
    return () => {
      stopped = true;
      if (busy) worker.stop();
      store.setState({ safeGain: 'pending' });
    };
  }

  function start(): Stop {
    const stop = watch(
      [rig, scene, loan],
      edited,
      ({ calibration }) =>
        calibration?.safeGain !== undefined &&
        ofKind(rig.current(), 'pickup').length > 0 &&
        follow(calibration),
      shallow,
    );
    return () => (stop(), worker.stop());
  }

  return { ...store, start };
}
