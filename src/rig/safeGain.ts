// The safe gain, and how an edit that changes the loop is kept from starting a howl.

import { clamp } from '../dsp/math';
import {
  ownCalibration,
  validCalibration,
  wiringOf,
  withCalibration,
  type Calibration,
} from './calibration';
import { ofKind } from './layout';
import { RIG_PRESETS } from './presets';
import { defaultRig, RIG_PARAMETERS, type Rig } from './rig';
import type { Stage } from './stages';

const [LOWEST_GAIN, HIGHEST_INPUT_GAIN] = RIG_PARAMETERS.inputGain.limits;
/** The most that the sliders can ask for. */
export const HIGHEST_GAIN = HIGHEST_INPUT_GAIN + RIG_PARAMETERS.masterLevel.limits[1];

/** Brings a ring-out's safe gain down to what the paths allow for the same scene. */
export function withMargin(rungOut: Calibration, fromPaths: number): Calibration {
  const found = rungOut.safeGain ?? HIGHEST_GAIN;
  // A ring-out that reached the top has found no limit.
  const shortfall = found < HIGHEST_GAIN ? Math.max(fromPaths - found, 0) : 0;
  return { ...rungOut, safeGain: Math.min(found, fromPaths), shortfall };
}

/** The safe gain of any scene. Without a shortfall, the stored one is from the ring-out alone. */
export const safeGainWith = (
  { safeGain = HIGHEST_GAIN, shortfall }: Calibration,
  fromPaths: number,
) =>
  shortfall === undefined
    ? Math.min(fromPaths, safeGain)
    : Math.min(fromPaths - shortfall, HIGHEST_GAIN);

/** With their stages on and no calibration, the virtual presets bear 6 dB more, or better. */
export const VIRTUAL_PRESET_GAIN = 0;

/** Whether the rig is a virtual table whose loop is known without a calibration. */
export const isVirtualPreset = (rig: Rig): boolean =>
  rig.soundCard === 'virtual' &&
  !validCalibration(rig) &&
  Object.values(RIG_PRESETS).some(
    (preset) =>
      wiringOf({ ...preset, soundCard: 'virtual' }) === wiringOf(rig) &&
      Object.entries(preset.stages).every(([stage, on]) => !on || rig.stages[stage as Stage]),
  );

const devicesOf = ({ soundCard, inputDevices, jackPorts }: Rig) =>
  soundCard === 'virtual'
    ? ''
    : JSON.stringify([inputDevices.map(({ label }) => label), jackPorts]);

/** What a real table is heard through: the host, by its name, and the rig's devices. */
export const sourceOf = (rig: Rig, host: string): string =>
  rig.soundCard === 'virtual' ? 'virtual' : `${host} ${devicesOf(rig)}`;

/** For a loop that nothing is known of. An exciter shakes the very plate that the pickups hear, and loudspeakers couple far less. */
export const unprovenGain = (rig: Rig): number =>
  ofKind(rig, 'exciter').length > 0 ? LOWEST_GAIN : defaultRig().inputGain;

/** The highest input gain that a rig may start with when it takes over from `before`. */
export function gainCeiling(before: Rig, rig: Rig): number {
  const otherDevices = devicesOf(rig) !== devicesOf(before);
  const rewired = wiringOf(rig) !== wiringOf(before);
  const calibration = validCalibration(rig);
  const lostCalibration = !calibration && validCalibration(before);
  if (!otherDevices && !rewired && !lostCalibration) return Infinity;

  // A calibration says nothing about a device that was swapped in after it.
  const swapped = otherDevices && !rewired && rig.calibration === before.calibration;
  if (calibration?.safeGain !== undefined && !swapped) {
    return Math.max(LOWEST_GAIN, calibration.safeGain - rig.masterLevel);
  }
  if (isVirtualPreset(rig)) return VIRTUAL_PRESET_GAIN;
  return unprovenGain(rig);
}

/** After an edit that changed the sound card: each table, real or virtual, keeps its calibration and gain. */
export function withTablesSwapped(before: Rig, edited: Rig): Rig {
  const rig = withCalibration(edited, ownCalibration(edited));
  const left = validCalibration(before);
  if (left) rig.setAside = { calibration: left, gain: before.inputGain + before.masterLevel };
  const { calibration, gain } = edited.setAside ?? {};
  if (gain !== undefined && calibration === validCalibration(rig)) {
    rig.inputGain = clamp(gain - rig.masterLevel, LOWEST_GAIN, HIGHEST_INPUT_GAIN);
  }
  return rig;
}
