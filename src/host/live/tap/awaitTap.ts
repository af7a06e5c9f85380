import type { Wav } from '../../../formats/wav';
import { sleep } from '../../../runtime/timers';
import type { Hearing } from '../../host';
import { readRing, type TapRing } from './ring';
import { BLOCK_SECONDS, TapTrigger } from './trigger';

const POLL_MILLISECONDS = 40;

/** Half the swing, so that an offset does not count as sound. */
const swing = (block: Float32Array) => (Math.max(...block) - Math.min(...block)) / 2;

/** Resolves with the next tap in the ring and half a second before it, unless `check` throws first. */
export async function awaitTap(
  ring: TapRing,
  sampleRate: number,
  check: () => void,
  report: (hearing: Hearing) => void,
): Promise<Wav> {
  const trigger = new TapTrigger();
  const block = Math.round(BLOCK_SECONDS * sampleRate);
  for (let read = 0; ;) {
    await sleep(POLL_MILLISECONDS);
    check();
    const peaks: number[] = [];
    while (read + block <= Atomics.load(ring.written, 0)) {
      const peak = Math.max(...readRing(ring, read, (read += block)).map(swing));
      const first = trigger.hear(peak);
      if (first !== undefined) return { sampleRate, channels: readRing(ring, first * block, read) };
      peaks.push(peak);
    }
    const { threshold, triggered } = trigger;
    if (peaks.length > 0) report({ peak: Math.max(...peaks), threshold, triggered });
  }
}
