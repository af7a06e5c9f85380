// The one verdict on a rig's loop: ready with so much margin, or what to do next.

import { ownCalibration, validCalibration } from './calibration';
import { ofKind } from './layout';
import type { Rig } from './rig';
import { sourceOf } from './safeGain';
import { TABLE_SAMPLE_RATE } from './station';

export interface Situation {
  rig: Rig;
  /** The name of the host that runs the engine. */
  host: string;
  /** Whether the page has lost an engine that needs no click to start. */
  cutOff?: boolean;
  /** Whether any input is in use. */
  listening: boolean;
  /** Why some of the rig's channels do not work. */
  problem?: string;
  measuring: boolean;
  /** For the scene and the stages as they are now, in dB. */
  safeGain: number | 'pending' | 'failed';
  /** Whether a pair of inputs is muted until its delay is found. */
  seeking: boolean;
  /** Whether the guard has turned the input down. */
  ducking: boolean;
}

export interface Verdict {
  tone: 'neutral' | 'todo' | 'alarm' | 'ready';
  /** Short enough for the header. */
  title: string;
  advice: string;
  cure?: 'calibrate' | 'lowerGain';
}

/** Levels are shown to a tenth of a dB, so less than that is not worth an alarm. */
const TOLERANCE_DB = 0.05;

const say = (
  tone: Verdict['tone'],
  title: string,
  advice: string,
  cure?: Verdict['cure'],
): Verdict => ({ tone, title, advice, cure });

/** The step of the calibration that is still to do, if there is one. */
function missingStep({ rig, host }: Situation): Verdict | undefined {
  const calibration = validCalibration(rig);
  if (calibration?.sampleRate === TABLE_SAMPLE_RATE) {
    if (calibration.source !== undefined && calibration.source !== sourceOf(rig, host)) {
      const advice = 'The table was measured through another device or host.';
      return say('todo', 'Measure anew', advice, 'calibrate');
    }
    if (calibration.safeGain !== undefined) return undefined;
    return say(
      'todo',
      'Ring out next',
      'The table is measured. A ring-out finds its safe gain.',
      'calibrate',
    );
  }
  if (ofKind(rig, 'exciter').length === 0) {
    return say('neutral', 'Not measured', 'Calibrate if the microphone howls.', 'calibrate');
  }
  return ownCalibration(rig)
    ? say(
        'todo',
        'Measure anew',
        'The rig was rewired, so its calibration is not in use.',
        'calibrate',
      )
    : say(
        'todo',
        'Measure first',
        'The pickups hear the exciters, so the gain must stay low.',
        'calibrate',
      );
}

export function verdictOn(situation: Situation): Verdict {
  const { rig, listening, problem, measuring, safeGain, seeking, ducking } = situation;
  if (situation.cutOff) return say('todo', 'Not connected', 'This page cannot reach the engine.');
  if (measuring) return say('neutral', 'Measuring', 'Keep your hands off the table.');
  if (ofKind(rig, 'pickup').length === 0 || !listening) {
    return ofKind(rig, 'pickup').length > 0 && ofKind(rig, 'exciter').length > 0
      ? say('todo', 'No input', 'Choose the sound card’s inputs in Layout.')
      : say('neutral', 'No live input', 'Nothing listens, so nothing can howl.');
  }
  if (problem) return say('alarm', 'Check channels', problem);

  const step = missingStep(situation);
  const margin =
    !step && typeof safeGain === 'number'
      ? safeGain - rig.inputGain - rig.masterLevel + TOLERANCE_DB
      : undefined;
  if (margin !== undefined && margin < 0) {
    const title = `Gain ${Math.ceil(-margin)} dB too high`;
    return say(
      'alarm',
      title,
      'Drift or a resting hand can make this scene ring too loud.',
      'lowerGain',
    );
  }
  if (ducking) {
    const advice = 'The guard has turned the input down, for up to 2 minutes.';
    return say('alarm', 'Holding a howl', advice, 'calibrate');
  }
  if (step) return step;
  if (safeGain === 'failed')
    return say('todo', 'Margin unknown', 'It could not be worked out. Trying again.');
  if (margin === undefined)
    return say('neutral', 'Checking margin', 'Working it out for this scene.');
  if (seeking)
    return say('todo', 'Seeking the delay', 'An input is muted until its round trip is found.');
  return say(
    'ready',
    `Ready, ${Math.floor(margin)} dB margin`,
    'That allows for drift and a resting hand.',
  );
}
