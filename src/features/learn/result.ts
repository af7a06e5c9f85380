// What can be done with learned modes: hear them against the recording, and make a layer of them.

import { stateOf, storeOf, type Core, type Stop } from '../../core';
import { dbToGain } from '../../dsp/math';
import { fadeOut, peakOf } from '../../dsp/spectrum';
import { resynthesise } from '../../fit/fitTap';
import { bodySchema } from '../../scene/body/schema';
import { zoneTitle } from '../../ui/table/zoneLook';
import { createLearning } from './learn';

/** The peak of the louder of the two sounds, before the master level. */
const PLAYBACK_PEAK_DB = -12;
/** A layer's gains add up to this, whatever the level of the recording. */
const TOTAL_GAIN = 0.5;
const FADE_SECONDS = 0.01;

export type Audition = 'recording' | 'resynthesis';

export function createLearnResult(core: Core) {
  const { audio, notices, play, rig, scene, view } = core;
  const learning = stateOf(core, createLearning);
  const store = storeOf<{ playing?: Audition }>({});
  let stop: Stop | undefined;

  function stopAudition(): void {
    stop?.();
    stop = undefined;
    store.setState({ playing: undefined });
  }

  play.subscribe(({ muted }) => muted && stopAudition());

  /** Both sounds get the same gain, so that they can be compared. */
  function audition(playing: Audition): void {
    stopAudition();
    const { learned, kept } = learning.getState();
    if (!learned) return;
    if (play.getState().muted) {
      const actions = { Unmute: () => play.getState().muted && play.toggleMute() };
      return notices.notify({ topic: 'learn', kind: 'info', text: 'The sound is muted.', actions });
    }
    const { samples, sampleRate } = learned;
    const sounds = {
      recording: samples,
      resynthesis: resynthesise(kept, sampleRate, samples.length),
    };
    const level = dbToGain(PLAYBACK_PEAK_DB + rig.current().masterLevel);
    const gain = level / Math.max(...Object.values(sounds).map(peakOf));
    const scaled = sounds[playing].map((sample) => gain * sample);
    fadeOut(scaled, scaled.length, Math.round(FADE_SECONDS * sampleRate));
    stop = audio.system.preview(scaled, sampleRate, stopAudition);
    store.setState({ playing });
  }

  /** The selected layer sounds the kept modes in place of its plate. One undo step. */
  function makeLayer(): void {
    const { kept } = learning.getState();
    const scale = TOTAL_GAIN / kept.reduce((sum, { gain }) => sum + gain, 0);
    const rounded = (value: number, digits: number) => Number(value.toPrecision(digits));
    const modes = kept.map(({ frequency, t60, gain }) => ({
      frequency: rounded(frequency, 7),
      t60: rounded(t60, 4),
      gain: rounded(gain * scale, 4),
    }));
    const body = bodySchema.parse({ kind: 'modes', modes });
    stopAudition();
    play.chooseMode();
    scene.editZone(({ layers }) => (layers[scene.getState().selection.layer].body = body));
    play.strikeSelectedPlate();
    notices.notify({
      topic: 'learn',
      kind: 'info',
      text: `“${zoneTitle(scene.selected().zone)}” now sounds the learned modes.`,
      actions: { 'Play it': () => view.show('play'), Undo: scene.undo },
    });
    // The notice goes with the next edit, or its Undo would take back that edit instead.
    const unwatch = scene.subscribe(() => (unwatch(), notices.dismiss('learn')));
  }

  return { ...store, stopAudition, audition, makeLayer };
}
