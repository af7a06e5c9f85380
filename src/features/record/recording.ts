import { create } from 'zustand';
import { Recorder } from './recorder';
import { missingSupport } from '../../host/browser/support';
import { startAudio, useAudio } from '../../core/audio';
import { download } from '../../core/download';
import { notify } from '../../core/notices';
import { useScene } from '../../core/scene';
import { watch } from '../../core/watch';

export const useRecording = create<{ on: boolean; seconds: number }>(() => ({
  on: false,
  seconds: 0,
}));

export function toggleRecording(): void {
  const missing = missingSupport();
  if (missing) return notify({ topic: 'audio', kind: 'error', text: missing });
  useRecording.setState(({ on }) => ({ on: !on, seconds: 0 }));
  startAudio();
}

function onProgress(seconds: number, full: boolean): void {
  useRecording.setState({ seconds, on: !full });
  if (full)
    notify({ topic: 'recording', kind: 'error', text: 'The recording is full, and was saved.' });
}

/** A recording is also saved when the audio host goes away under it. */
export function startRecordingOnDemand(): void {
  watch(
    [useAudio, useRecording],
    () => useRecording.getState().on && useAudio.getState().host,
    (host) => {
      if (!host) return;
      const recorder = new Recorder(host, onProgress);
      return () => {
        const { wav, complete } = recorder.stop();
        download(useScene.getState().scene.name, 'wav', wav);
        if (complete) return;
        const text = 'The recording has a gap, because the page was held up for too long.';
        notify({ topic: 'recording', kind: 'error', text });
      };
    },
  );
}
