// Notices the ways in which sound ends with no error from our own code.

import { onEvent, stopAll, watchdog, type Stop } from '../../runtime/timers';
import type { HostFormat } from '../format';

/** How long the audio thread may stand still. Some sound cards take a while to wake. */
const STALL_SECONDS = 4;
/** A short interruption is left to end by itself. */
const INTERRUPTION_SECONDS = 2;
/** How long a context may stay suspended, before a new one is tried. */
const SUSPENSION_SECONDS = 6;

/** A context keeps the channel count that it started with, so it takes a new one to ask. */
function outputsOfferedNow(): number {
  const context = new AudioContext();
  const offered = context.destination.maxChannelCount;
  void context.close();
  return offered;
}

/** Resumes the context whenever it can, and calls `onFault` when only a new one will do. */
export function watchHealth(
  context: AudioContext,
  { discrete }: HostFormat,
  periodsSoFar: () => number,
  onFault: (why: string) => void,
): Stop {
  const offered = context.destination.maxChannelCount;
  let periods = 0;
  function renders(): boolean {
    const before = periods;
    periods = periodsSoFar();
    return periods !== before || context.state !== 'running';
  }
  // Until the first click, a browser may hold any context back.
  const runs = () =>
    context.state === 'running' ||
    (periods === 0 && navigator.userActivation?.hasBeenActive === false);

  return stopAll(
    onEvent(context, 'error', () => onFault('the output device failed')),
    onEvent(navigator.mediaDevices, 'devicechange', () => {
      if (discrete && outputsOfferedNow() !== offered) onFault('the output device has changed');
    }),
    watchdog(renders, STALL_SECONDS, () => onFault('the audio thread stands still')),
    watchdog(runs, INTERRUPTION_SECONDS, () => void context.resume().catch(() => undefined)),
    watchdog(runs, SUSPENSION_SECONDS, () => onFault('the browser holds it back')),
  );
}
