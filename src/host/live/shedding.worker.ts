// Watches the audio thread as load.worker.ts does, but in short readings, and sets its work budget.

import { Meter } from '../../../wasm/protocol/engine';
import { ShedGovernor } from '../../engine/shedGovernor';
import { sendNews, serve } from '../../runtime/worker';
import { CEILING_STEPS, Flag, Task, type LinkMemory } from '../link';

/** Means. The pauses vary, or they could fall into step with the audio blocks. */
const PAUSE_MILLISECONDS = { close: 0.8, idle: 8 };
const LOOKS = 40;

serve(({ flags, meters }: Pick<LinkMemory, 'flags' | 'meters'>) => {
  const neverWoken = new Int32Array(new SharedArrayBuffer(4));
  const governor = new ShedGovernor();
  for (;;) {
    const start = performance.now();
    let [busy, work] = [0, 0];
    for (let i = 0; i < LOOKS; i++) {
      governor.setCeiling(Atomics.load(flags, Flag.Ceiling) / CEILING_STEPS);
      Atomics.store(flags, Flag.Budget, governor.budget);
      const pause = PAUSE_MILLISECONDS[governor.isAtStake(meters[Meter.Work]) ? 'close' : 'idle'];
      Atomics.wait(neverWoken, 0, 0, pause * (0.25 + 1.5 * Math.random()));
      if (Atomics.load(flags, Flag.Task) !== Task.Idle) busy++;
      work += meters[Meter.Work];
    }
    const seconds = Math.min((performance.now() - start) / 1000, 1);
    governor.read({ load: busy / LOOKS, looks: LOOKS, work: work / LOOKS, seconds });
    sendNews(null); // A sign of life.
  }
});
