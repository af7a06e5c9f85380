// From a layer's physical models to the sound parameters of its resonators (section 3.7).

import { geometricLerp, lerp, TAU } from '../../dsp/math';
import type { ModeShapes } from '../../plate/eigenmodes';
import { plateModes } from '../../plate/modes';
import type { Plate } from '../../plate/plate';
import type { Solutions } from '../../plate/solutions';
import { bodyModes, type LayerModes } from '../body/modes';
import type { Body } from '../body/schema';
import type { Layer } from '../scene';
import { matchLevel, PHYSICAL_SCALE, type Resonance } from './resonances';

export interface Sound extends Pick<LayerModes, 'guessed' | 'keying'> {
  resonances: Resonance[];
  /** The shape of each resonance at a point of the plate. */
  shapesAt: ModeShapes['at'];
  /** True while a plate's exact modes are still on their way. */
  estimated?: boolean;
}

export function soundOf({ modes, shapes, estimated, guessed, keying }: LayerModes): Sound {
  const resonances = modes.map((mode) => ({
    key: mode.key,
    frequency: mode.frequency,
    decayRate: mode.decayRate,
    // A resonance with peak gain Q·g answers an impulse with the amplitude ω·g.
    inputGain: PHYSICAL_SCALE * TAU * mode.frequency * mode.inputGain,
    outputGain: Math.sqrt(mode.radiationEfficiency),
  }));
  return { resonances, shapesAt: shapes.at, estimated, guessed, keying };
}

/** Pairs the modes by rank, which is continuous for any two plates. One with no partner fades. */
function morph(from: Sound, to: Sound, amount: number): Sound {
  const length = Math.max(from.resonances.length, to.resonances.length);
  const resonances = Array.from({ length }, (_, rank): Resonance => {
    const [first, second] = [from.resonances.at(rank), to.resonances.at(rank)];
    const [a, b] = [first ?? to.resonances[rank], second ?? from.resonances[rank]];
    const presence = lerp(first ? 1 : 0, second ? 1 : 0, amount);
    return {
      key: -1 - rank,
      frequency: geometricLerp(a.frequency, b.frequency, amount),
      decayRate: geometricLerp(a.decayRate, b.decayRate, amount),
      inputGain: geometricLerp(a.inputGain, b.inputGain, amount),
      outputGain: geometricLerp(a.outputGain, b.outputGain, amount) * presence,
    };
  });
  const shapesAt = (x: number, y: number) => {
    const [a, b] = [from.shapesAt(x, y), to.shapesAt(x, y)];
    return Float64Array.from({ length }, (_, rank) => {
      const [first, second] = [a[rank] ?? b[rank], b[rank] ?? a[rank]];
      // A shape's sign is arbitrary, so opposite signs must not cancel halfway.
      return Math.sign(first || second) * lerp(Math.abs(first), Math.abs(second), amount);
    });
  };
  return {
    resonances,
    shapesAt,
    estimated: from.estimated || to.estimated,
    guessed: from.guessed || to.guessed,
  };
}

function modelsSound({ models, morph: position }: Layer, solutions: Solutions): Sound {
  const plateSound = (plate: Plate) => soundOf(plateModes(plate, solutions));
  const steps = models.length - 1;
  if (steps === 0) return plateSound(models[0]);
  const first = Math.min(Math.floor(position * steps), steps - 1);
  return morph(plateSound(models[first]), plateSound(models[first + 1]), position * steps - first);
}

export function layerSound(layer: Layer, levelMatching: boolean, solutions: Solutions): Sound {
  const sound = layer.body ? soundOf(bodyModes(layer.body)) : modelsSound(layer, solutions);
  if (levelMatching) matchLevel(sound.resonances);
  return sound;
}

/** A list of modes with their shapes takes milliseconds to write out. Scenes are never edited in place. */
const bodyKeys = new WeakMap<Body, string>();

/** Equal for layers whose `layerSound` is the same. */
export function soundKey({ models, morph, body }: Layer): string {
  if (!body) return JSON.stringify([models, morph]);
  const key = bodyKeys.get(body) ?? JSON.stringify(body);
  bodyKeys.set(body, key);
  return key;
}
