// Records the outputs to a WAV file.

import { download, stateOf, storeOf, watch, type Core, type Feature, type Stop } from '../../core';
import { writeWav } from '../../formats/wav';
import type { LiveHost } from '../../host/host';

/** About 23 minutes of stereo at 48 kHz. */
const MAX_SAMPLES = 2 ** 27;

/** Empties `parts` as it goes, so that a long recording is not held twice for long. */
function deinterleave(parts: Float32Array[], count: number, frames: number): Float32Array[] {
  const channels = Array.from({ length: count }, () => new Float32Array(frames));
  let frame = 0;
  for (const part of parts.splice(0)) {
    for (let at = 0; at < part.length; frame++)
      for (const channel of channels) channel[frame] = part[at++];
  }
  return channels;
}

export function createRecording({ audio, scene, notices, saving }: Core) {
  const store = storeOf({ on: false, seconds: 0 });
  const isOn = () => store.getState().on;
  const complain = (text: string) => notices.notify({ topic: 'recording', kind: 'error', text });

  function toggle(): void {
    const missing = audio.system.missingSupport();
    if (missing) return notices.notify({ topic: 'audio', kind: 'error', text: missing });
    store.setState({ on: !isOn(), seconds: 0 });
    audio.start();
  }

  function record(host: LiveHost): Stop {
    const { sampleRate } = host;
    const { outputCount } = host.format;
    const parts: Float32Array[] = [];
    let frames = 0;
    return host.record(({ samples, complete, last }) => {
      parts.push(samples);
      frames += samples.length / outputCount;
      if (last) {
        const channels = deinterleave(parts, outputCount, frames);
        download(scene.current().name, 'wav', writeWav({ sampleRate, channels }));
        if (!complete)
          complain('The recording has a gap, because the page was held up for too long.');
        return;
      }
      const full = frames * outputCount >= MAX_SAMPLES;
      store.setState({ seconds: frames / sampleRate, on: !full });
      if (full) complain('The recording is full, and was saved.');
    });
  }

  /** A recording is also saved when its host goes away. */
  function start(): Stop {
    saving.unsaved.set('recording', isOn);
    return audio.withEachHost((host) => watch([store], isOn, (on) => on && record(host)));
  }

  return { ...store, toggle, start };
}

export const recordFeature: Feature = { start: (core) => stateOf(core, createRecording).start() };
