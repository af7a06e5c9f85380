// Learning modes from a tap: where the tap comes from, and which of its modes are kept.

import { createStore } from 'zustand';
import type { Core } from '../../core';
import { SEARCHED_SECONDS } from '../../fit/chooseTap';
import type { FittedMode, TapFit } from '../../fit/fitTap';
import { errorMessage } from '../../formats/errors';
import type { Wav } from '../../formats/wav';
import { DEFAULT_INPUT } from '../../host/format';
import type { Hearing } from '../../host/host';
import type { InputDevice } from '../../rig/rig';
import { askOnce } from '../../runtime/worker';

export const EXAMPLE_TITLE = 'Synthesised example: free aluminium plate, 300 × 200 × 3 mm';

type Recording = Wav | 'example';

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

export function createLearning(core: Core) {
  const store = createStore<LearnState>(() => ({ kept: [], microphone: DEFAULT_INPUT }));

  let job: AbortController | undefined;

  function cancelLearning(): void {
    job?.abort();
    store.setState({ busy: undefined, hearing: undefined });
  }

  /** A new tap takes over from one that is still being recorded or fitted. */
  async function learn(
    title: string,
    source: (signal: AbortSignal) => Recording | Promise<Recording>,
  ) {
    cancelLearning();
    const { signal } = (job = new AbortController());
    store.setState({ busy: 'fitting', problem: undefined });
    try {
      const recording = await source(signal);
      signal.throwIfAborted();
      store.setState({ busy: 'fitting', hearing: undefined });
      const fit = await askOnce<Recording, TapFit>(
        () => new Worker(new URL('./fit.worker.ts', import.meta.url), { type: 'module' }),
        recording,
        signal,
      );
      store.setState({ learned: { ...fit, title }, kept: fit.modes });
    } catch (error) {
      if (!signal.aborted) store.setState({ problem: `${title}: ${errorMessage(error)}` });
    }
    if (!signal.aborted) cancelLearning();
  }

  const learnFromExample = () => learn(EXAMPLE_TITLE, () => 'example');

  const learnFromFile = (file: File) =>
    learn(file.name, async () => {
      const { sampleRate, channels } = await core.input.decode(file);
      // One second more tells the fit that there was more.
      const end = (SEARCHED_SECONDS + 1) * sampleRate;
      return { sampleRate, channels: channels.map((samples) => samples.slice(0, end)) };
    });

  /** Mutes the app until the returned function is called or `signal` aborts. Unmuting cancels. */
  function keepQuiet(signal: AbortSignal): () => void {
    const { muted } = core.play.getState();
    core.play.setState({ muted: true });
    const unwatch = core.play.subscribe((now) => now.muted || cancelLearning());
    let released = false;
    function release(): void {
      if (released) return;
      released = true;
      unwatch();
      if (!muted) core.play.setState({ muted });
    }
    signal.addEventListener('abort', release);
    return release;
  }

  const learnFromMicrophone = () =>
    learn('Recorded tap', (signal) => {
      store.setState({ busy: 'listening' });
      const report = (hearing: Hearing) => store.setState({ hearing });
      const release = keepQuiet(signal);
      return core.audio.system
        .recordTap(store.getState().microphone, signal, report)
        .finally(release);
    });

  function keepModes(wanted: (mode: FittedMode) => boolean): void {
    store.setState(({ learned }) => ({ kept: learned?.modes.filter(wanted) ?? [] }));
  }

  function toggleMode(mode: FittedMode): void {
    const { kept } = store.getState();
    keepModes((other) => kept.includes(other) !== (other === mode));
  }

  return {
    ...store,
    cancelLearning,
    learnFromExample,
    learnFromFile,
    learnFromMicrophone,
    keepModes,
    toggleMode,
  };
}
