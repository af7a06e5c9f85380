// The ways in which sound ends with no error from our own code.

import { watchdog } from '../../runtime/timers';
import type { AudioHost } from './browserHost';

/** How long the audio thread may stand still. Some sound cards take a while to wake. */
const STALL_SECONDS = 4;
/** A short interruption is left to end by itself. */
const INTERRUPTION_SECONDS = 2;
/** How long a context may stay suspended, before a new one is tried. */
const SUSPENSION_SECONDS = 6;

/** A context keeps the channel count that it was born with, so it takes a new one to ask. */
function outputsOfferedNow(): number {
  const context = new AudioContext();
  const offered = context.destination.maxChannelCount;
  void context.close();
  return offered;
}

/** Resumes the host whenever it can, and calls `onFault` when only a new one will do. */
export function watchHealth(host: AudioHost, onFault: (why: string) => void): () => void {
  const { context, link } = host;
  let blocks = link.blocksRendered;

  function renders(): boolean {
    const before = blocks;
    blocks = link.blocksRendered;
    return blocks !== before || context.state !== 'running';
  }

  // Until the first click, a browser may hold any context back.
  const runs = () =>
    context.state === 'running' ||
    (blocks === 0 && navigator.userActivation?.hasBeenActive === false);
  const resume = () => void context.resume().catch(() => undefined);

  const listeners = new AbortController();
  const { signal } = listeners;
  context.addEventListener('error', () => onFault('the output device failed'), { signal });
  navigator.mediaDevices?.addEventListener(
    'devicechange',
    () => {
      if (!host.format.discrete || outputsOfferedNow() === host.outputsOffered) return;
      onFault('the output device has changed');
    },
    { signal },
  );
  const ends = [
    () => listeners.abort(),
    watchdog(renders, STALL_SECONDS, () => onFault('the audio thread stands still')),
    watchdog(runs, INTERRUPTION_SECONDS, resume),
    watchdog(runs, SUSPENSION_SECONDS, () => onFault('the browser holds it back')),
  ];
  return () => ends.forEach((end) => end());
}
