// Watches the audio thread as load.worker.ts does, but in short readings, and sets its work budget.

import { Meter } from '../../../wasm/protocol/engine';
import { ShedGovernor } from '../../engine/shedGovernor';
import { Task } from '../link';
import { CEILING_STEPS, Shed, type SheddingSetup } from './sheddingMemory';

/** Means. The pauses vary, or they could fall into step with the audio blocks. */
const PAUSE_MILLISECONDS = { close: 0.8, idle: 8 };
const LOOKS = 40;

onmessage = ({ data: { task, meters, shared } }: MessageEvent<SheddingSetup>) => {
  const neverWoken = new Int32Array(new SharedArrayBuffer(4));
  const governor = new ShedGovernor();
  for (;;) {
    const start = performance.now();
    let [busy, work] = [0, 0];
    for (let i = 0; i < LOOKS; i++) {
      governor.setCeiling(Atomics.load(shared, Shed.Ceiling) / CEILING_STEPS);
      Atomics.store(shared, Shed.Budget, governor.budget);
      const pause = PAUSE_MILLISECONDS[governor.isAtStake(meters[Meter.Work]) ? 'close' : 'idle'];
      Atomics.wait(neverWoken, 0, 0, pause * (0.25 + 1.5 * Math.random()));
      if (Atomics.load(task, 0) !== Task.Idle) busy++;
      work += meters[Meter.Work];
    }
    const seconds = Math.min((performance.now() - start) / 1000, 1);
    governor.read({ load: busy / LOOKS, looks: LOOKS, work: work / LOOKS, seconds });
    postMessage(null); // A sign of life.
  }
};
