// Ringing out (section 4.3): play pink noise, raise the gain until the loop howls, notch, and repeat.

import { MAX_NOTCHES } from '../../../wasm/protocol/engine';
import { clamp } from '../../dsp/math';
import { InputError } from '../../formats/errors';
import { validCalibration, type Calibration, type Notch } from '../calibration';
import { ofKind } from '../layout';
import { RIG_PARAMETERS, type Rig } from '../rig';
import { HIGHEST_GAIN } from '../safeGain';
import type { Station } from '../station';
import { HowlSearch, type RingOutStep } from './howl';
import { Run, type RunOptions } from './run';

export interface RingOutOptions extends RunOptions {
  /** How many times a notch may be set or deepened. */
  rounds?: number;
  onStep?(step: RingOutStep): void;
}

const MARGIN_DB = 3;
const DEFAULT_ROUNDS = 8;
/** Notches are kept only if they win this much. */
const WORTHWHILE_DB = 1.5;
/** In dB. Much more may be stable, but would drive every tap into the limiter. */
const USEFUL_INPUT_GAIN = 0;

const FIRST_CUT_DB = -9;
const FURTHER_CUT_DB = -6;
const DEEPEST_DB = -27;
/** Wide enough for a table's modes to drift, and narrow enough to spare their neighbours. */
const NOTCH_Q = 30;
const NARROWEST_HZ = 8;

/** Adds a notch, or deepens the one that is there. Undefined if that is as deep as it goes. */
export function withNotchAt(notches: Notch[], hertz: number): Notch[] | undefined {
  const frequency = clamp(hertz, 20, 20_000);
  const near = notches.find((one) => Math.abs(one.frequency - frequency) < one.bandwidth / 4);
  if (!near) {
    const bandwidth = Math.max(frequency / NOTCH_Q, NARROWEST_HZ);
    return [...notches, { frequency, bandwidth, gain: FIRST_CUT_DB }];
  }
  if (near.gain <= DEEPEST_DB) return undefined;
  return notches.map((one) => (one === near ? { ...one, gain: one.gain + FURTHER_CUT_DB } : one));
}

/**
 * Returns the rig's calibration with new notches and a safe gain, for the scene that the station plays.
 * That gain holds only for the table as it is now, until `withMargin` has allowed for change.
 * While the notches' stage is off, it only finds the gain. The station is left with its loop open.
 */
export async function ringOut(
  station: Station,
  rig: Rig,
  options: RingOutOptions = {},
): Promise<Calibration> {
  const calibration = validCalibration(rig);
  if (!calibration) throw new InputError('Measure the table before ringing it out.');
  if (ofKind(rig, 'pickup').length === 0) {
    throw new InputError('The rig has no pickup, so it cannot howl.');
  }
  const run = new Run(station, options);
  const rounds = rig.stages.notches ? clamp(options.rounds ?? DEFAULT_ROUNDS, 0, MAX_NOTCHES) : 0;
  const search = new HowlSearch(run, rig, { ...calibration, notches: [] }, options.onStep);
  let best = { notches: [] as Notch[], safeGain: -Infinity };
  try {
    run.report(0, 'Raising the gain');
    await search.start();
    for (let round = 0; ; round++) {
      const { notches } = search.calibration;
      const frequency = await search.findHowl();
      const safeGain = Math.min(search.gain - MARGIN_DB, HIGHEST_GAIN);
      if (safeGain >= best.safeGain + WORTHWHILE_DB) best = { notches, safeGain };
      if (frequency === undefined || safeGain === HIGHEST_GAIN || round >= rounds) break;
      const more = withNotchAt(notches, frequency);
      if (!more) break;
      search.calibration = { ...calibration, notches: more };
      run.report((round + 1) / (rounds + 1), `Notched ${Math.round(frequency)} Hz, raising again`);
    }
  } finally {
    // This fails only if the station is gone, and then the first error says why.
    await search.setGain(-Infinity).catch(() => undefined);
  }
  run.report(1, 'Rung out');
  const notches = [...best.notches].sort((a, b) => a.frequency - b.frequency);
  const { shortfall, ...measured } = calibration;
  return { ...measured, notches, safeGain: best.safeGain };
}

/** Levels within a safe gain. The input gain rises no further than is useful, and the master never. */
export function levelsFor(safeGain: number, now: Pick<Rig, 'inputGain' | 'masterLevel'>) {
  const [lowestInput] = RIG_PARAMETERS.inputGain.limits;
  const [lowestMaster] = RIG_PARAMETERS.masterLevel.limits;
  const highest = Math.max(now.inputGain, USEFUL_INPUT_GAIN);
  const inputGain = clamp(safeGain - now.masterLevel, lowestInput, highest);
  return { inputGain, masterLevel: clamp(safeGain - inputGain, lowestMaster, now.masterLevel) };
}
