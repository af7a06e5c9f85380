// Starts the audio host, and starts it again when it fails or no longer suits the rig.

import { create } from 'zustand';
import { formatOf, satisfies } from '../host/format';
import { openAudioHost, type AudioHost } from '../host/browser/browserHost';
import { missingSupport } from '../host/browser/support';
import { errorMessage } from '../formats/errors';
import { dismiss, notify } from './notices';
import { useRig } from './rig';
import { useScene } from './scene';
import { useTrial } from './loan';
import { isWaiting, useTab } from './tabs';
import { watch } from './watch';

interface AudioState {
  host?: AudioHost;
  /** False while the browser holds the sound back. */
  running: boolean;
}

export const useAudio = create<AudioState>(() => ({ running: false }));

const RESTART_MILLISECONDS = 1000;
let opening = false;

const wantedFormat = () => formatOf(useRig.getState().rig, useTrial.getState().measuring);

export const suitsRig = (host: AudioHost) => satisfies(host.format, wantedFormat());

function close(): void {
  useAudio.getState().host?.close();
  useAudio.setState({ host: undefined, running: false });
}

function fail(why: string): void {
  close();
  const text = `The sound has stopped: ${why}. Trying again. If this stays, check the sound card, and that “altar” is running.`;
  notify({ topic: 'audio', kind: 'error', text });
  setTimeout(startAudio, RESTART_MILLISECONDS);
}

async function open(): Promise<void> {
  opening = true;
  try {
    const openHost = () => openAudioHost(useScene.getState().scene, wantedFormat(), fail);
    let host = await openHost();
    // The rig may have changed meanwhile.
    for (; !suitsRig(host); host = await openHost()) host.close();
    if (isWaiting()) return host.close();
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
  if (running || opening || isWaiting() || missingSupport()) return;
  if (host)
    host.context.resume().catch(() => undefined); // The host reports a closed context itself.
  else void open();
}

/** Closes the host and opens a new one. Every stream gets a new round trip. */
export function reopenAudio(): void {
  close();
  startAudio();
}

export function reopenForEachFormat(): void {
  const outdated = () => {
    const { host } = useAudio.getState();
    return host !== undefined && !suitsRig(host);
  };
  watch([useRig, useTrial, useAudio], outdated, (due) => due && reopenAudio());
  watch([useTab], isWaiting, (waiting) => waiting && close());
}
