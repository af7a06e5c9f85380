// Level matching for strokes. Under a steady force, a bell builds up far more than a board does.

import { dbToGain } from '../../dsp/math';
import type { Solutions } from '../../plate/solutions';
import type { Layer, Point } from '../../scene/scene';
import { layerSound, soundKey, type Sound } from '../../scene/sound/sound';
import { layerGain, type ZoneHit } from '../../scene/zones/zones';
import { isAudible, STRIKE_IMPULSE } from '../resonator';

/** Plates are equally loud after a stroke of this length. */
const STROKE_SECONDS = 1.5;
/** A layer that is faded out builds up all the same, and may be faded in. */
const LEAST_WEIGHT = 0.1;
/** Per Hz. A plate far outside the texture's band is not driven ever harder. */
const LEAST_DENSITY = 2e-8;
const KEPT_SOUNDS = 64;

export class PlateResponses {
  private readonly sounds = new Map<string, Sound>();

  constructor(
    private readonly sampleRate: number,
    private readonly solutions: Solutions,
  ) {}

  /** The RMS level that the zones reach under a force with this power per Hz. */
  level(hits: ZoneHit[], density: (hertz: number) => number): number {
    let power = 0;
    for (const { zone, gain, point } of hits) {
      zone.layers.forEach((layer, index) => {
        const fade = layerGain(zone, index) / dbToGain(layer.level);
        power += gain ** 2 * Math.max(fade ** 2, LEAST_WEIGHT) * this.power(layer, point, density);
      });
    }
    return Math.sqrt(power);
  }

  /** Returns whether there were any. */
  forgetEstimates(): boolean {
    const estimates = [...this.sounds].filter(([, sound]) => sound.estimated);
    for (const [key] of estimates) this.sounds.delete(key);
    return estimates.length > 0;
  }

  private power(layer: Layer, [x, y]: Point, density: (hertz: number) => number): number {
    const sound = this.soundOf(layer);
    const shapes = sound.shapesAt(x, y);
    let power = 0;
    sound.resonances.forEach((resonance, rank) => {
      if (!isAudible(resonance, this.sampleRate)) return;
      const { frequency, decayRate, inputGain, outputGain } = resonance;
      const seconds = -Math.expm1(-2 * decayRate * STROKE_SECONDS) / (2 * decayRate);
      // Half of the position counts: a node stays quieter, and a free corner gains 3 dB at most.
      const shape = (1 + shapes[rank] ** 2) / 2;
      const drive = density(frequency) + LEAST_DENSITY;
      power += drive * shape * seconds * ((inputGain * outputGain) / (2 * STRIKE_IMPULSE)) ** 2;
    });
    return power;
  }

  /** Always the matched sound, so that without level matching a heavy plate stays quiet. */
  private soundOf(layer: Layer): Sound {
    const key = soundKey(layer);
    const sound = this.sounds.get(key) ?? layerSound(layer, true, this.solutions);
    if (this.sounds.size >= KEPT_SOUNDS && !this.sounds.has(key)) this.sounds.clear();
    this.sounds.set(key, sound);
    return sound;
  }
}
