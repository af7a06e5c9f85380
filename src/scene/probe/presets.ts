// Walls to start from: a surface, and a plate that suits it.

import type { Plate } from '../../plate/plate';
import { plateOnNote } from '../examples/parts';
import { PROBE_DEFAULTS, type ProbeSettings } from './schema';

interface ProbePreset {
  surface: Partial<ProbeSettings>;
  plate(): Plate;
}

const FLAT = { ribHeight: 0 };

export const PROBE_PRESETS = {
  'Ribbed brass': {
    surface: { level: -4 },
    plate: () => plateOnNote(62, { material: 'brass', thickness: 0.002, viscousDamping: 4 }),
  },
  'Squeaky glass': {
    surface: { ...FLAT, friction: 0.7, stickLength: 0.0003, slipDrop: 0.45 },
    plate: () => plateOnNote(72, { material: 'glass', viscousDamping: 6 }),
  },
  'Creaking wood': {
    surface: { ...FLAT, friction: 0.6, stickLength: 0.003, slipDrop: 1, roughness: 0.005 },
    plate: () => plateOnNote(55, { material: 'mahogany', thickness: 0.008 }),
  },
  'Rough stone': {
    surface: { ...FLAT, friction: 0.5, roughness: 0.07, grain: 0.0001 },
    plate: () => plateOnNote(74, { material: 'granite', thickness: 0.012, viscousDamping: 40 }),
  },
  Washboard: {
    surface: { ribHeight: 0.0012, ribSpacing: 0.007, ribSharpness: 0.95, roughness: 0.01 },
    plate: () => plateOnNote(50, { material: 'aluminium', thickness: 0.001, viscousDamping: 30 }),
  },
  'Smooth metal': {
    surface: { ...FLAT, friction: 0.1 },
    plate: () => plateOnNote(67, { material: 'aluminium', viscousDamping: 1.5 }),
  },
} satisfies Record<string, ProbePreset>;

export type ProbePresetName = keyof typeof PROBE_PRESETS;

/** A preset leaves alone what belongs to the set-up and not to the surface. */
export function withPreset(current: ProbeSettings, name: ProbePresetName): ProbeSettings {
  const { wall, jitter, offset, strikeX, strikeY, travel } = current;
  const kept = { wall, jitter, offset, strikeX, strikeY, travel };
  return { ...PROBE_DEFAULTS, ...PROBE_PRESETS[name].surface, ...kept };
}
