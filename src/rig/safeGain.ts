// An edit that changes the loop must not start a howl.

import { validCalibration, wiringOf } from './calibration';
import { ofKind } from './layout';
import { defaultRig, RIG_PARAMETERS, type Rig } from './rig';

const [LOWEST_GAIN] = RIG_PARAMETERS.inputGain.limits;

const devicesOf = ({ soundCard, inputDevices }: Rig) =>
  soundCard === 'virtual' ? '' : JSON.stringify(inputDevices.map(({ label }) => label));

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
  // An exciter shakes the very plate that the pickups hear. Loudspeakers couple far less.
  return ofKind(rig, 'exciter').length > 0 ? LOWEST_GAIN : defaultRig().inputGain;
}
