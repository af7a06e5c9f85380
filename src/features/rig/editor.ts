// What the Rig view shows, and the look of each kind of transducer.

import { Disc2, Mic, Speaker, Vibrate, type LucideIcon } from 'lucide-react';
import { Meter } from '../../../wasm/protocol/engine';
import { storeOf, useFeature, useStore, type Core } from '../../core';
import { isInput, type Transducer, type TransducerKind } from '../../rig/layout';
import { rigEdits } from './edits';
import { playTestTone } from './station';

export const RIG_TABS = { layout: 'Layout', calibration: 'Calibration', live: 'Live' };
type RigTab = keyof typeof RIG_TABS;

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

function createEditor(core: Core) {
  const { rig, notices } = core;
  const store = storeOf<{ tab: RigTab; selected?: number }>({ tab: 'layout' });
  return {
    ...store,
    ...rigEdits(core),
    show: (tab: RigTab) => store.setState({ tab }),
    select: (selected?: number) => store.setState({ selected }),
    remove(index: number): void {
      store.setState({ selected: undefined });
      rig.edit(({ transducers }) => transducers.splice(index, 1));
    },
    testTone: ({ channel }: Transducer) =>
      void notices.attempt('tone', 'The test tone did not play.', () =>
        playTestTone(core, channel),
      ),
  };
}

export const useEditor = () => useFeature(createEditor);

/** The index of the selected transducer, or -1. */
export const useSelected = () => useStore(useEditor(), ({ selected }) => selected ?? -1);
