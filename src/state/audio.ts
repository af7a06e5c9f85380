// Starts the audio host, and starts it again when it fails.

import { create } from 'zustand';
import { openAudioHost, type AudioHost } from '../audio/host';
import { missingSupport } from '../audio/support';
import { errorMessage } from '../formats/errors';
import { dismiss, notify } from './notices';
import { useScene } from './scene';

interface AudioState {
  host?: AudioHost;
  /** False while the browser holds the sound back. */
  running: boolean;
}

export const useAudio = create<AudioState>(() => ({ running: false }));

const RESTART_MILLISECONDS = 1000;
let opening = false;

function fail(why: string): void {
  useAudio.getState().host?.close();
  useAudio.setState({ host: undefined, running: false });
  const text = `The sound has stopped: ${why}. Trying again. If this stays, check that “altar” is running, and reload.`;
  notify({ topic: 'audio', kind: 'error', text });
  setTimeout(startAudio, RESTART_MILLISECONDS);
}

async function open(): Promise<void> {
  opening = true;
  try {
    const host = await openAudioHost(useScene.getState().scene, fail);
    const report = () => useAudio.setState({ host, running: host.context.state === 'running' });
    host.context.onstatechange = report;
    report();
    dismiss('audio');
  } catch (error) {
    fail(errorMessage(error));
  } finally {
    opening = false;
  }
}

/** Safe to call at any time. Browsers allow the first start only after a click or a key. */
export function startAudio(): void {
  const { host, running } = useAudio.getState();
  if (running || opening || missingSupport()) return;
  if (host) void host.context.resume();
  else void open();
}
