import { InputError, quoted } from '../formats/errors';
import type { Damping } from '../plate/damping';
import { plateModes } from '../plate/modes';
import { Solutions } from '../plate/solutions';
import { plateSolver } from '../plate/solver';
import { bodyModes, type LayerModes } from '../scene/body/modes';
import type { Scene } from '../scene/scene';
import { soundingScene } from './engine';

export const MAX_MODE_COUNT = 20_000;

/** One entry of `altar modes --json`. */
export interface Mode {
  m: number;
  n: number;
  /** Undamped, in Hz. */
  frequency: number;
  /** η = 1/Q */
  lossFactor: number;
  /** α in 1/s. */
  decayRate: number;
  /** Seconds to fall by 60 dB. */
  t60: number;
  /** Plates only: what each mechanism adds to `decayRate`. */
  damping?: Damping;
  /** Plates only: σ, a power ratio. */
  radiationEfficiency?: number;
  /** Plates only: how strongly a force drives the mode, in 1/kg. */
  inputGain?: number;
  /** Plates only: Q·√σ·`inputGain`, the height of the resonance. */
  peakGain?: number;
  /** Bars only. */
  partial?: number;
  /** Volumes only: the order along the length. `m` and `n` are then the other two. */
  l?: number;
  /** Lists of modes only, counted from 1. */
  row?: number;
}

const ORDER_NAMES = {
  plate: ['m', 'n'],
  bar: ['partial'],
  volume: ['l', 'm', 'n'],
  modes: ['row'],
} as const;

/** The fields that name a mode of the scene's first plate or body. */
export const orderNames = (scene: Scene) =>
  ORDER_NAMES[scene.zones[0].layers[0].body?.kind ?? 'plate'];

/** The modes of the scene's first plate or body, with their shapes. */
export function firstLayerModes(scene: Scene, count?: number): LayerModes {
  if (count !== undefined && !(Number.isInteger(count) && count >= 1 && count <= MAX_MODE_COUNT)) {
    throw new InputError(
      `count must be a whole number from 1 to ${MAX_MODE_COUNT}, but is ${quoted(count)}.`,
    );
  }
  const { models, body } = soundingScene(scene).zones[0].layers[0];
  return body ? bodyModes(body, count) : plateModes(models[0], new Solutions(plateSolver()), count);
}

/**
 * The lowest modes of the scene's first plate or body, audible or not, as `altar modes --json` prints
 * them. Without `count`, there are as many as the scene plays.
 */
export async function modes(scene: Scene, { count }: { count?: number } = {}): Promise<Mode[]> {
  return firstLayerModes(scene, count).modes.map(({ key, orders, ...mode }) => {
    if (!orders) return mode;
    // A body has no damping mechanisms and no radiation to report.
    const { m, n, frequency, lossFactor, decayRate, t60 } = mode;
    const named = Object.fromEntries(orderNames(scene).map((name, i) => [name, orders[i]]));
    return { m, n, ...named, frequency, lossFactor, decayRate, t60 };
  });
}
