// Waits for a tap at a microphone, in a context of its own that has no way to the loudspeakers.

import { InputError } from '../../../formats/errors';
import type { Wav } from '../../../formats/wav';
import type { InputDevice } from '../../../rig/rig';
import { sleep } from '../../../runtime/timers';
import type { Hearing } from '../../host';
import { capture } from '../capture';
import { createTapRing, readRing, TAP_PROCESSOR } from './ring';
import workletUrl from './tap.worklet.ts?worker&url';
import { BLOCK_SECONDS, TapTrigger } from './trigger';

const POLL_MILLISECONDS = 40;

/** Half the swing, so that an offset does not count as sound. */
const swing = (block: Float32Array) => (Math.max(...block) - Math.min(...block)) / 2;

/** Resolves with the tap and half a second before it. The microphone is closed however it ends. */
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
    const ring = createTapRing();
    const node = new AudioWorkletNode(context, TAP_PROCESSOR, {
      numberOfOutputs: 0,
      channelCount: 2,
      channelCountMode: 'explicit',
      processorOptions: ring,
    });
    context.createMediaStreamSource(stream).connect(node);
    const trigger = new TapTrigger();
    const block = BLOCK_SECONDS * sampleRate;
    for (let read = 0; ;) {
      await sleep(POLL_MILLISECONDS);
      signal.throwIfAborted();
      if (track.readyState === 'ended') {
        throw new InputError(
          `“${device.label}” has gone. Plug it in again, or choose another input.`,
        );
      }
      const peaks: number[] = [];
      while (read + block <= Atomics.load(ring.written, 0)) {
        const peak = Math.max(...readRing(ring, read, (read += block)).map(swing));
        const first = trigger.hear(peak);
        if (first !== undefined)
          return { sampleRate, channels: readRing(ring, first * block, read) };
        peaks.push(peak);
      }
      const { threshold, triggered } = trigger;
      if (peaks.length > 0) report({ peak: Math.max(...peaks), threshold, triggered });
    }
  } finally {
    track.stop();
    void context?.close();
  }
}
