import { useState } from 'react';
import { Lock, MAX_STREAMS, Meter } from '../../../../wasm/protocol/engine';
import {
  useAudio,
  useChannelProblems,
  useCore,
  useFeature,
  useInput,
  useRig,
  useStore,
} from '../../../core';
import { verdictOn, type Verdict } from '../../../rig/verdict';
import { useGuard, useMeters } from '../../../ui/controls';
import { createMargin } from './margin';

const LAMPS: Record<Verdict['tone'], string> = {
  neutral: 'lamp',
  todo: 'lamp waiting',
  alarm: 'lamp failed',
  ready: 'lamp connected',
};

export const useSafeGain = () => useStore(useFeature(createMargin), ({ safeGain }) => safeGain);

/** The verdict on the live table, with the class of its lamp. */
export function useVerdict(): Verdict & { lamp: string } {
  const { audio, input, loan } = useCore();
  const rig = useRig((state) => state.rig);
  const open = useInput(({ live }) => live > 0);
  // With no input there is no loop, and nothing to watch.
  const listening = open || rig.soundCard === 'virtual' || input.wantedDevices().length > 0;
  const refusal = useInput(({ problem }) => problem);
  const [shortage] = useChannelProblems(listening);
  const [seeking, setSeeking] = useState(false);
  useMeters(
    (meters) => {
      const now = meters.subarray(Meter.Locks, Meter.Locks + MAX_STREAMS).includes(Lock.Searching);
      if (now !== seeking) setSeeking(now);
    },
    250,
    listening,
  );
  const verdict = verdictOn({
    rig,
    host: audio.system.name,
    cutOff: useAudio(({ host }) => !host) && audio.system.runsOnServer,
    listening,
    problem: refusal ?? shortage,
    measuring: useStore(loan, ({ borrower }) => borrower === 'measurement'),
    safeGain: useSafeGain(),
    seeking,
    ducking: useGuard(listening).ducking > 0,
  });
  return { ...verdict, lamp: LAMPS[verdict.tone] };
}
