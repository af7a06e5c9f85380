import { sendNews, serve } from '../../runtime/worker';
import type { Load } from '../host';
import { Flag, Task } from '../link';

/** The mean. The pauses vary, or they could fall into step with the audio blocks. */
const PAUSE_MILLISECONDS = 2;
const LOOKS_PER_REPORT = 250;
/** Each report covers this many of the latest looks: 2 s, for a standard error of at most 1.6 %. */
const LOOKS_KEPT = 1000;

serve((flags: Int32Array) => {
  const neverWoken = new Int32Array(new SharedArrayBuffer(4));
  let looks: Task[] = [];
  const share = (wanted: Task) => looks.filter((seen) => seen === wanted).length / looks.length;
  for (;;) {
    for (let i = 0; i < LOOKS_PER_REPORT; i++) {
      Atomics.wait(neverWoken, 0, 0, PAUSE_MILLISECONDS * (0.25 + 1.5 * Math.random()));
      looks.push(Atomics.load(flags, Flag.Task));
    }
    looks = looks.slice(-LOOKS_KEPT);
    const load: Load = { engine: share(Task.Engine), virtualTable: share(Task.VirtualTable) };
    sendNews(load);
  }
});
