// What can be done with learned modes: hear them against the recording, and make a layer of them.

import { create } from 'zustand';
import { playSamples } from '../../host/browser/preview';
import { dbToGain } from '../../dsp/math';
import { peakOf } from '../../dsp/spectrum';
import { resynthesise } from '../../fit/fitTap';
import { bodySchema } from '../../scene/body/schema';
import { useLearn } from './learn';
import { dismiss, notify } from '../../core/notices';
import { chooseMode, strikeSelectedPlate, toggleMute, usePlay } from '../../core/play';
import { useRig } from '../../core/rig';
import { undo, useScene } from '../../core/scene';
import { showView } from '../../core/view';
import { currentZone, editZone, zoneTitle } from '../zones/edits';

/** Of the louder of the two sounds, before the master level. */
const PLAYBACK_PEAK_DB = -12;
/** A layer's gains add up to this, whatever the level of the recording. */
const TOTAL_GAIN = 0.5;

export type Audition = 'recording' | 'resynthesis';

export const useAudition = create<{ playing?: Audition }>(() => ({}));

let stop: (() => void) | undefined;

export function stopAudition(): void {
  stop?.();
  stop = undefined;
  useAudition.setState({ playing: undefined });
}

usePlay.subscribe(({ muted }) => muted && stopAudition());

/** Both sounds get the same gain, so that they can be compared. */
export function audition(playing: Audition): void {
  stopAudition();
  const { learned, kept } = useLearn.getState();
  if (!learned) return;
  if (usePlay.getState().muted) {
    const actions = { Unmute: () => usePlay.getState().muted && toggleMute() };
    return notify({ topic: 'learn', kind: 'info', text: 'The sound is muted.', actions });
  }
  const { samples, sampleRate } = learned;
  const sounds = {
    recording: samples,
    resynthesis: resynthesise(kept, sampleRate, samples.length),
  };
  const level = dbToGain(PLAYBACK_PEAK_DB + useRig.getState().rig.masterLevel);
  const gain = level / Math.max(...Object.values(sounds).map(peakOf));
  stop = playSamples(sounds[playing], sampleRate, gain, stopAudition);
  useAudition.setState({ playing });
}

/** The selected layer sounds the kept modes in place of its plate. One undo step. */
export function makeLayer(): void {
  const { kept } = useLearn.getState();
  const scale = TOTAL_GAIN / kept.reduce((sum, { gain }) => sum + gain, 0);
  const rounded = (value: number, digits: number) => Number(value.toPrecision(digits));
  const modes = kept.map(({ frequency, t60, gain }) => ({
    frequency: rounded(frequency, 7),
    t60: rounded(t60, 4),
    gain: rounded(gain * scale, 4),
  }));
  const body = bodySchema.parse({ kind: 'modes', modes });
  stopAudition();
  chooseMode();
  editZone(({ layers }) => (layers[useScene.getState().selection.layer].body = body));
  strikeSelectedPlate();
  notify({
    topic: 'learn',
    kind: 'info',
    text: `“${zoneTitle(currentZone())}” now sounds the learned modes.`,
    actions: { 'Play it': () => showView('play'), Undo: undo },
  });
  // After another edit, that button would undo the wrong thing.
  const unwatch = useScene.subscribe(() => (unwatch(), dismiss('learn')));
}
