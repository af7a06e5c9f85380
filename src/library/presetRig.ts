import { InputError, quoted } from '../formats/errors';
import { RIG_PRESETS } from '../rig/presets';
import { presetRig as rigOfPreset, type Rig } from '../rig/rig';

export type PresetName = keyof typeof RIG_PRESETS;

/** A new rig with a preset's transducers and stages, the default levels and no calibration. */
export function presetRig(name: PresetName): Rig {
  if (Object.hasOwn(RIG_PRESETS, name)) return rigOfPreset(name);
  const names = Object.keys(RIG_PRESETS).join(', ');
  throw new InputError(`The preset must be one of ${names}, but is ${quoted(name)}.`);
}
