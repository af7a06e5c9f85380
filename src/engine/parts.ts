import { MAX_VOICES } from '../../wasm/protocol/engine';
import type { Solutions } from '../plate/solutions';
import type { Point, Scene, Zone } from '../scene/scene';
import { layerSound, soundKey } from '../scene/sound/sound';
import { layerGain, zonesAt, type Position } from '../scene/zones/zones';
import type { Commands } from './commands';
import { Voice } from './voice';

/** One mode of one layer, by its rank, to be heard alone. */
export interface Solo {
  zone: string;
  layer: number;
  mode: number;
}

/** A layer that has a voice. */
interface Part {
  voice: Voice;
  zone: string;
  layer: number;
  /** What the voice is tuned to. */
  tuning?: string;
  /** Counts up when its estimated modes may have become exact. */
  revision: number;
  /** Where live input last entered, and how strongly it does now. */
  point: Point;
  liveGain: number;
  level: number;
  /** What the engine was last told. */
  sent?: string;
}

/** Voices that are kept fading out or silent, so that a new layer never cuts off a ringing one. */
const SPARE_VOICES = 8;

/** Which layers have the engine's voices. A layer gets one when it is first excited. */
export class Parts {
  solo?: Solo;
  /** From the least to the most recently excited. */
  private readonly parts = new Map<string, Part>();
  private readonly freeVoices = Array.from({ length: MAX_VOICES }, (_, index) => index);

  constructor(
    private readonly sampleRate: number,
    private readonly commands: Commands,
    private readonly solutions: Solutions,
  ) {}

  get all(): Part[] {
    return [...this.parts.values()];
  }

  /** Brings every voice up to date with its layer, and frees those whose layer has gone. */
  follow(scene: Scene): void {
    const zones = new Map(scene.zones.map((zone) => [zone.id, zone]));
    for (const [key, part] of this.parts) {
      const zone = zones.get(part.zone);
      if (zone && part.layer < zone.layers.length) this.update(part, zone, scene.levelMatching);
      else this.release(key, part);
    }
  }

  /** The parts that a position reaches. Layers that are faded out ring too, ready to be faded in. */
  excite(scene: Scene, position: Position) {
    return zonesAt(scene, position)
      .flatMap(({ zone, gain, point }) =>
        zone.layers.map((_, layer) => ({ zone, layer, gain, point })),
      )
      .slice(0, MAX_VOICES / 2)
      .map(({ zone, layer, gain, point }) => ({
        part: this.partFor(zone.id, layer, point),
        gain,
        point,
      }));
  }

  private partFor(zone: string, layer: number, point: Point): Part {
    const key = `${zone}/${layer}`;
    let part = this.parts.get(key);
    if (!part) {
      if (this.freeVoices.length <= SPARE_VOICES) this.release(...[...this.parts][0]);
      const [index] = this.freeVoices.splice(0, 1);
      this.commands.add('ResetVoice', { voice: index });
      const voice = new Voice(index, this.sampleRate);
      part = { voice, zone, layer, point, liveGain: 0, level: 0, revision: 0 };
    }
    this.parts.delete(key);
    this.parts.set(key, part);
    return part;
  }

  private release(key: string, part: Part): void {
    this.commands.add('Voice', { voice: part.voice.index, level: 0, liveGain: 0 });
    this.freeVoices.push(part.voice.index);
    this.parts.delete(key);
    part.tuning = undefined;
  }

  soloIn({ zone, layer }: Part): number | undefined {
    return this.solo?.zone === zone && this.solo.layer === layer ? this.solo.mode : undefined;
  }

  private update(part: Part, zone: Zone, levelMatching: boolean): void {
    const layer = zone.layers[part.layer];
    const tuning = [soundKey(layer), levelMatching, part.revision].join();
    const retuned = tuning !== part.tuning;
    if (retuned) part.voice.tune(layerSound(layer, levelMatching, this.solutions));
    part.tuning = tuning;

    const solo = this.soloIn(part);
    const level = solo !== undefined ? 1 : this.solo ? 0 : layerGain(zone, part.layer);
    part.level = level;
    const state = [level, part.liveGain, part.point, solo].join();
    if (!retuned && state === part.sent) return;
    part.sent = state;
    const { voice, liveGain, point } = part;
    this.commands.add('Voice', { voice: voice.index, level, liveGain }, voice.slots(point, solo));
  }
}
