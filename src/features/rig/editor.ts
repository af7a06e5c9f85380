// What the Rig view shows, and the look of each kind of transducer.

import { Disc2, Mic, Speaker, Vibrate, type LucideIcon } from 'lucide-react';
import { createStore } from 'zustand';
import { Meter } from '../../../wasm/protocol/engine';
import { stateOf, type Core } from '../../core';
import { isInput, type Transducer, type TransducerKind } from '../../rig/layout';
import { createRigEdits } from './edits';
import { playTestTone } from './station';

export const RIG_TABS = { layout: 'Layout', calibration: 'Calibration', live: 'Live' };

export const KINDS: Record<TransducerKind, { title: string; icon: LucideIcon; hint: string }> = {
  pickup: { title: 'Pickups', icon: Disc2, hint: 'Piezo discs that hear the plate.' },
  microphone: { title: 'Microphones', icon: Mic, hint: 'For calibration, where the ears are.' },
  exciter: { title: 'Exciters', icon: Vibrate, hint: 'They make the plate itself sound.' },
  loudspeaker: {
    title: 'Loudspeakers',
    icon: Speaker,
    hint: 'They add the bass that exciters lack.',
  },
};

export const meterOf = (transducer: Transducer): number =>
  (isInput(transducer) ? Meter.Inputs : Meter.Outputs) + transducer.channel;

export function createRigView(core: Core) {
  const edits = stateOf(core, createRigEdits);

  const store = createStore<{ tab: keyof typeof RIG_TABS; selected?: number }>(() => ({
    tab: 'layout',
  }));

  const select = (selected?: number) => store.setState({ selected });

  function remove(index: number): void {
    select(undefined);
    edits.removeTransducer(index);
  }

  const testTone = ({ channel }: Transducer) =>
    void core.notices.attempt('tone', 'The test tone did not play.', () =>
      playTestTone(core, channel),
    );

  return { ...store, select, remove, testTone };
}
