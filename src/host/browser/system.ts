// The browser's audio, as the rest of the app sees it. No code outside this folder knows Web Audio.

import { onEvent } from '../../runtime/timers';
import { fetchEngine } from '../fetchEngine';
import { DEFAULT_INPUT } from '../format';
import type { AudioSystem } from '../host';
import { openBrowserHost } from './browserHost';
import { capture } from './capture';
import { listInputDevices, listSoundDevices } from './devices';
import { decode, playSource, sourceOf } from './playback';

/** A module with one SIMD type in it. */
const SIMD_PROBE = new Uint8Array([0, 97, 115, 109, 1, 0, 0, 0, 1, 5, 1, 96, 0, 1, 123]);

/** Why this page cannot make sound, and what to do about it. */
function missingSupport(): string | undefined {
  const useChromium = (what: string) =>
    `This browser has no ${what}, so there is no sound. Open the page in a current Chromium or Chrome.`;
  if (!isSecureContext) {
    return 'Browsers allow live audio only on secure pages. Open the address that "altar" prints, on the same computer.';
  }
  if (typeof AudioWorkletNode === 'undefined') return useChromium('AudioWorklet');
  if (typeof WebAssembly === 'undefined' || !WebAssembly.validate(SIMD_PROBE)) {
    return useChromium('WebAssembly SIMD');
  }
  if (!crossOriginIsolated) {
    return 'The server did not send the COOP and COEP headers that sound needs. Serve the app with "altar" or "npm start".';
  }
  if (typeof SharedArrayBuffer === 'undefined') return useChromium('shared memory');
}

export function browserAudio(): AudioSystem {
  let compiled: Promise<WebAssembly.Module> | undefined;
  let previews: AudioContext | undefined;

  /** Compiled once, unless that fails. */
  const engine = () =>
    (compiled ??= fetchEngine().catch((error: unknown) => {
      compiled = undefined;
      throw error;
    }));

  return {
    name: 'Browser',
    gapsName: 'Underruns',
    hasPorts: false,
    needsGesture: true,
    runsOnServer: false,
    missingSupport,
    decode,
    // A failure is met again, and reported, when the sound starts.
    prepare: () => void engine().catch(() => undefined),
    open: (...setup) => openBrowserHost(engine(), ...setup),
    async inputDevices(options) {
      // A browser names its devices only to a page that may use the microphone.
      const stream = options?.ask ? await capture(DEFAULT_INPUT) : undefined;
      return listInputDevices().finally(() => stream?.getTracks().forEach((track) => track.stop()));
    },
    soundDevices: listSoundDevices,
    onDevicesChange: (listener) => onEvent(navigator.mediaDevices, 'devicechange', listener),
    recordTap: async (...setup) => (await import('./recordTap')).recordTap(...setup),
    preview(samples, sampleRate, onEnd) {
      previews ??= new AudioContext();
      void previews.resume();
      return playSource(
        sourceOf(previews, { sampleRate, channels: [samples] }),
        previews.destination,
        onEnd,
      );
    },
  };
}
