// Reports what adaptation has learned, so that it can be kept for the next start.

import { Meter } from '../../../wasm/protocol/engine';
import { fingerprint, type Adapted } from '../../rig/adapted';
import type { Calibration } from '../../rig/calibration';
import { sleep, until } from '../../runtime/timers';
import type { Link } from '../link';

/** A report holds up to 3 MB, so there are not many. */
const PAUSE_MILLISECONDS = 10_000;
const POLL_MILLISECONDS = 100;

/** Runs for as long as its thread. Returns the function to call with each calibration that the engine gets. */
export function watchAdaptation(link: Link, report: (adapted: Adapted) => void) {
  const adoptions = () => link.memory.meters[Meter.Adoptions];
  let current: { calibration?: Calibration; reported: number } = { reported: 0 };

  async function watch(): Promise<never> {
    for (;;) {
      await sleep(PAUSE_MILLISECONDS);
      const watched = current;
      if (!watched.calibration || watched.reported === adoptions()) continue;
      watched.reported = adoptions();
      link.paths.request();
      await until(() => link.paths.isDone, POLL_MILLISECONDS);
      if (watched === current)
        report({ from: fingerprint(watched.calibration), paths: link.paths.paths() });
    }
  }

  void watch();
  return (calibration?: Calibration) => void (current = { calibration, reported: adoptions() });
}
