// Learning modes from a tap: where the tap comes from, and which of its modes are kept.

import { once, storeOf, useFeature, useStore, type Core, type Stop } from '../../core';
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
type Source = (signal: AbortSignal) => Recording | Promise<Recording>;

export interface LearnState {
  /** The last fit that worked. A failed one leaves it in place. */
  learned?: TapFit & { title: string };
  /** The learned modes that are ticked. */
  kept: FittedMode[];
  busy?: 'listening' | 'fitting';
  hearing?: Hearing;
  problem?: string;
  microphone: InputDevice;
}

export function createLearning({ audio, input, play }: Core) {
  const store = storeOf<LearnState>({ kept: [], microphone: DEFAULT_INPUT });
  let job: AbortController | undefined;

  function cancel(): void {
    job?.abort();
    store.setState({ busy: undefined, hearing: undefined });
  }

  /** A new tap takes over from one that is still being recorded or fitted. */
  async function learn(title: string, source: Source): Promise<void> {
    cancel();
    const { signal } = (job = new AbortController());
    store.setState({ busy: 'fitting', problem: undefined });
    let onFile: string[] = [];
    try {
      const recording = await source(signal);
      if (recording !== 'example') onFile = recording.remarks ?? [];
      signal.throwIfAborted();
      store.setState({ busy: 'fitting', hearing: undefined });
      const fit = await askOnce<Recording, TapFit>(
        () => new Worker(new URL('./fit.worker.ts', import.meta.url), { type: 'module' }),
        recording,
        signal,
      );
      const remarks = [...onFile, ...fit.remarks];
      store.setState({ learned: { ...fit, title, remarks }, kept: fit.modes });
    } catch (error) {
      const problem = [`${title}:`, ...onFile, errorMessage(error)].join(' ');
      if (!signal.aborted) store.setState({ problem });
    }
    if (!signal.aborted) cancel();
  }

  /** Mutes the app until the returned function is called or `signal` aborts. Unmuting cancels. */
  function keepQuiet(signal: AbortSignal): Stop {
    const { muted } = play.getState();
    play.setState({ muted: true });
    const unwatch = play.subscribe((now) => now.muted || cancel());
    const release = once(() => {
      unwatch();
      if (!muted) play.setState({ muted });
    });
    signal.addEventListener('abort', release);
    return release;
  }

  const keepModes = (wanted: (mode: FittedMode) => boolean) =>
    store.setState(({ learned }) => ({ kept: learned?.modes.filter(wanted) ?? [] }));

  return {
    ...store,
    cancel,
    fromExample: () => learn(EXAMPLE_TITLE, () => 'example'),
    fromFile: (file: File) =>
      learn(file.name, async () => {
        const { sampleRate, channels, remarks } = await input.decode(file);
        // The extra second lets the fit notice that the file is longer than the part it searches.
        const end = (SEARCHED_SECONDS + 1) * sampleRate;
        return { sampleRate, channels: channels.map((samples) => samples.slice(0, end)), remarks };
      }),
    fromMicrophone: () =>
      learn('Recorded tap', (signal) => {
        store.setState({ busy: 'listening' });
        const report = (hearing: Hearing) => store.setState({ hearing });
        const release = keepQuiet(signal);
        return audio.system.recordTap(store.getState().microphone, signal, report).finally(release);
      }),
    keepModes,
    toggleMode(mode: FittedMode): void {
      const { kept } = store.getState();
      keepModes((other) => kept.includes(other) !== (other === mode));
    },
  };
}

export const useLearning = <T>(select: (state: LearnState) => T): T =>
  useStore(useFeature(createLearning), select);
