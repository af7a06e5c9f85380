// Learning modes from a tap: where the tap comes from, and which of its modes are kept.

import { create } from 'zustand';
import { DEFAULT_INPUT } from '../../host/browser/capture';
import { decodeAudioFile } from '../../host/browser/decode';
import { fitInWorker } from './fit';
import { recordTap, type Hearing } from '../../host/browser/tap/recorder';
import { SEARCHED_SECONDS } from '../../fit/chooseTap';
import { EXAMPLE_TITLE, exampleTap } from '../../fit/exampleTap';
import type { FittedMode, TapFit } from '../../fit/fitTap';
import { errorMessage } from '../../formats/errors';
import type { Wav } from '../../formats/wav';
import type { InputDevice } from '../../rig/rig';
import { usePlay } from '../../core/play';

interface LearnState {
  /** The last fit that worked. A failed one leaves it in place. */
  learned?: TapFit & { title: string };
  /** The learned modes that are ticked. */
  kept: FittedMode[];
  busy?: 'listening' | 'fitting';
  hearing?: Hearing;
  problem?: string;
  microphone: InputDevice;
}

export const useLearn = create<LearnState>(() => ({ kept: [], microphone: DEFAULT_INPUT }));

let job: AbortController | undefined;

export function cancelLearning(): void {
  job?.abort();
  useLearn.setState({ busy: undefined, hearing: undefined });
}

/** A new tap takes over from one that is still being recorded or fitted. */
async function learn(title: string, source: (signal: AbortSignal) => Wav | Promise<Wav>) {
  cancelLearning();
  const { signal } = (job = new AbortController());
  useLearn.setState({ busy: 'fitting', problem: undefined });
  try {
    const recording = await source(signal);
    signal.throwIfAborted();
    useLearn.setState({ busy: 'fitting', hearing: undefined });
    const fit = await fitInWorker(recording, signal);
    useLearn.setState({ learned: { ...fit, title }, kept: fit.modes });
  } catch (error) {
    if (!signal.aborted) useLearn.setState({ problem: `${title}: ${errorMessage(error)}` });
  }
  if (!signal.aborted) cancelLearning();
}

export const learnFromExample = () => learn(EXAMPLE_TITLE, exampleTap);

export const learnFromFile = (file: File) =>
  learn(file.name, async () => {
    const buffer = await decodeAudioFile(file);
    const { sampleRate, numberOfChannels: length } = buffer;
    // One second more tells the fit that there was more.
    const end = (SEARCHED_SECONDS + 1) * sampleRate;
    const channels = Array.from({ length }, (_, c) => buffer.getChannelData(c).slice(0, end));
    return { sampleRate, channels };
  });

/** Mutes the app until the returned function is called or `signal` aborts. Unmuting cancels. */
function keepQuiet(signal: AbortSignal): () => void {
  const { muted } = usePlay.getState();
  usePlay.setState({ muted: true });
  const unwatch = usePlay.subscribe((now) => now.muted || cancelLearning());
  let released = false;
  function release(): void {
    if (released) return;
    released = true;
    unwatch();
    if (!muted) usePlay.setState({ muted });
  }
  signal.addEventListener('abort', release);
  return release;
}

export const learnFromMicrophone = () =>
  learn('Recorded tap', (signal) => {
    useLearn.setState({ busy: 'listening' });
    const report = (hearing: Hearing) => useLearn.setState({ hearing });
    const release = keepQuiet(signal);
    return recordTap(useLearn.getState().microphone, signal, report).finally(release);
  });

export function keepModes(wanted: (mode: FittedMode) => boolean): void {
  useLearn.setState(({ learned }) => ({ kept: learned?.modes.filter(wanted) ?? [] }));
}

export function toggleMode(mode: FittedMode): void {
  const { kept } = useLearn.getState();
  keepModes((other) => kept.includes(other) !== (other === mode));
}
