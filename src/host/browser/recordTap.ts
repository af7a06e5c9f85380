// Waits for a tap at a microphone, in a context of its own that has no way to the loudspeakers.

import { InputError } from '../../formats/errors';
import type { Wav } from '../../formats/wav';
import type { InputDevice } from '../../rig/rig';
import type { Hearing } from '../host';
import { awaitTap } from '../live/tap/awaitTap';
import { createTapRing, TAP_PROCESSOR } from '../live/tap/ring';
import { capture } from './capture';
import workletUrl from './tap.worklet.ts?worker&url';

/** The microphone is closed however it ends. */
export async function recordTap(
  device: InputDevice,
  signal: AbortSignal,
  report: (hearing: Hearing) => void,
): Promise<Wav> {
  const stream = await capture(device);
  const [track] = stream.getAudioTracks();
  const sampleRate = 48_000;
  let context: AudioContext | undefined;
  try {
    // Long buffers, as a dropout would break the phase of every mode.
    context = new AudioContext({ sampleRate, latencyHint: 'playback' });
    await context.audioWorklet.addModule(workletUrl);
    const ring = createTapRing(2);
    const node = new AudioWorkletNode(context, TAP_PROCESSOR, {
      numberOfOutputs: 0,
      channelCount: 2,
      channelCountMode: 'explicit',
      processorOptions: ring,
    });
    context.createMediaStreamSource(stream).connect(node);
    function check(): void {
      signal.throwIfAborted();
      if (track.readyState !== 'ended') return;
      throw new InputError(
        `“${device.label}” has gone. Plug it in again, or choose another input.`,
      );
    }
    return await awaitTap(ring, sampleRate, check, report);
  } finally {
    track.stop();
    void context?.close();
  }
}
