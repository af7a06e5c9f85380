// A round trip that is too long looks like silence or disorder, because each take hears the one before.

import { ofKind } from '../layout';
import { LONGEST_ROUND_TRIP, refuseRoundTrip } from './checks';
import { arrivals, chirps, type Setup } from './reference';

/** 1.4 s at 48 kHz. */
const FRAMES = 1 << 16;
/** Two chirps that arrive within this many frames of each other were no accident. */
const AGREEMENT = 2048;

/** Waits much longer for a chirp than a measurement does, and throws if it comes back that late. */
export async function refuseLateEcho({ run, layout, amplitude }: Setup) {
  const listeners = ofKind(layout, 'pickup', 'microphone');
  const signals = chirps(layout, run.station.sampleRate, amplitude);
  const [{ channel: output }] = ofKind(layout, 'exciter', 'loudspeaker');
  async function listen() {
    const { inputs, outputs } = await run.exchange(signals, FRAMES);
    return arrivals(listeners, inputs, outputs[output], FRAMES);
  }
  await run.exchange([], FRAMES);
  const [first, second] = [await listen(), await listen()];
  const isLate = (i: number) =>
    first[i] > LONGEST_ROUND_TRIP && Math.abs(first[i] - second[i]) < AGREEMENT;
  const late = listeners.filter((_, i) => isLate(i));
  if (late.length === 0) return;
  refuseRoundTrip(late, Math.min(...first.filter((_, i) => isLate(i))), run.station.sampleRate);
}
