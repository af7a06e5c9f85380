// Presets on a table of the user's own size.

import { powerToDb } from '../dsp/spectrum';
import { TABLE_SIZE, type TableSize } from '../plate/plate';
import { validCalibration } from './calibration';
import type { Rig } from './rig';
import { isVirtualPreset, VIRTUAL_PRESET_GAIN } from './safeGain';

/**
 * The input gain that a virtual preset of any size can start with, or undefined for another rig. A
 * plate that is larger than A2 is heavier and feeds back less. A smaller one feeds back more.
 */
export function resizedPresetGain(rig: Rig): number | undefined {
  if (validCalibration(rig)) return undefined;
  if (!isVirtualPreset({ ...rig, size: TABLE_SIZE, calibration: undefined })) return undefined;
  const area = ({ length, width }: TableSize) => length * width;
  return (
    VIRTUAL_PRESET_GAIN + Math.min(Math.round(powerToDb(area(rig.size) / area(TABLE_SIZE))), 0)
  );
}
