import { MAX_MODES } from '../../wasm/protocol/engine';
import { Wire } from '../../wasm/protocol/wire';
import type { Point } from '../scene/scene';
import type { Resonance } from '../scene/sound/resonances';
import type { Sound } from '../scene/sound/sound';
import { successors } from '../scene/sound/succession';
import type { LiveMode } from './antiResonatorDriver';
import { designResonator, isAudible } from './resonator';

/** The sound of one layer, laid out on the slots of one of the engine's resonator banks. */
export class Voice {
  private slotOfKey = new Map<number, number>();
  /** The resonance that each slot plays, by its place in the sound. */
  private ranks: (number | undefined)[] = [];
  private designs: ReturnType<typeof designResonator>[] = [];
  sound: Sound = { resonances: [], shapesAt: () => new Float64Array() };

  constructor(
    readonly index: number,
    private readonly sampleRate: number,
  ) {}

  /**
   * A resonance keeps its slot, so that it glides. A new one takes over from one that has gone,
   * in order of pitch, and slots that are left over fade out.
   */
  tune(sound: Sound): void {
    // While a new shape is being solved, or if it cannot be, the old one is better than a guess.
    if (sound.guessed && this.ranks.length > 0 && !this.sound.guessed) {
      this.sound = { ...this.sound, estimated: true };
      return;
    }
    if (sound.keying !== this.sound.keying && this.ranks.length > 0) this.rekey(sound);
    const audible = [...sound.resonances.keys()].filter((rank) =>
      isAudible(sound.resonances[rank], this.sampleRate),
    );
    const keys = new Set(sound.resonances.map(({ key }) => key));
    const vacated = [...this.slotOfKey].filter(([key]) => !keys.has(key)).map(([, slot]) => slot);
    const slotOfKey = new Map<number, number>();
    const ranks: (number | undefined)[] = [];
    const slots = audible.map((rank) => {
      const slot = this.slotOfKey.get(sound.resonances[rank].key) ?? vacated.shift();
      if (slot !== undefined) ranks[slot] = rank;
      return slot;
    });
    let free = 0;
    audible.forEach((rank, i) => {
      while (ranks[free] !== undefined) free++;
      const slot = slots[i] ?? free;
      ranks[slot] = rank;
      slotOfKey.set(sound.resonances[rank].key, slot);
    });

    this.sound = sound;
    this.slotOfKey = slotOfKey;
    this.ranks = ranks;
    this.designs = sound.resonances.map((resonance) => designResonator(resonance, this.sampleRate));
  }

  /** Hands each slot to the mode of `sound` that carries on for the one that it plays. */
  private rekey(sound: Sound): void {
    const next = successors(this.sound, sound);
    this.slotOfKey = new Map();
    this.ranks.forEach((rank, slot) => {
      const successor = rank === undefined ? undefined : next[rank];
      if (successor !== undefined) this.slotOfKey.set(sound.resonances[successor].key, slot);
    });
  }

  /** The input gain of each slot at a point of the plate. With `solo`, see `slots`. */
  inputGains([x, y]: Point, scale: number, solo?: number): Float32Array {
    const shapes = this.sound.shapesAt(x, y);
    const gains = new Float32Array(this.ranks.length);
    this.ranks.forEach((rank, slot) => {
      if (rank === undefined) return;
      const gain = rank === solo ? soloGain(this.sound.resonances[rank]) : shapes[rank];
      gains[slot] = scale * gain * this.designs[rank].drive;
    });
    return gains;
  }

  /** The tail of a Voice command. With `solo`, only the resonance of that rank sounds. */
  slots(point: Point, solo?: number): Float32Array {
    const inputGains = this.inputGains(point, 1, solo);
    // This runs for every mode whenever a slider moves, so it does without `pack` and its objects.
    // The type of `size` stops the build if a field is added that is not written here.
    const size: 4 = Wire.Slot.Count;
    const words = new Float32Array(this.ranks.length * size);
    this.ranks.forEach((rank, slot) => {
      if (rank === undefined || (solo !== undefined && rank !== solo)) return;
      const at = slot * size;
      words[at + Wire.Slot.Pitch] = this.designs[rank].pitch;
      words[at + Wire.Slot.Loss] = this.designs[rank].loss;
      words[at + Wire.Slot.InputGain] = inputGains[slot];
      words[at + Wire.Slot.OutputGain] = this.sound.resonances[rank].outputGain;
    });
    return words;
  }

  /** The resonators as their anti-resonators see them, when the voice plays at `level`. */
  liveModes(level: number, solo?: number): LiveMode[] {
    const modes: LiveMode[] = [];
    this.ranks.forEach((rank, slot) => {
      if (rank === undefined || (solo !== undefined && rank !== solo)) return;
      const resonance = this.sound.resonances[rank];
      const { pitch, loss, drive } = this.designs[rank];
      const decay = loss * (2 - loss);
      const spring = loss * loss + (1 - loss) * pitch * pitch;
      // The analogue filter whose bilinear transform has exactly the resonator's poles.
      const centre = Math.sqrt(spring / (4 - 2 * decay - spring));
      const scale = level * resonance.outputGain * (rank === solo ? soloGain(resonance) : 1);
      modes.push({
        id: this.index * MAX_MODES + slot,
        centre,
        q: ((2 - decay) * centre) / (decay * (1 + centre * centre)),
        gain: (2 * drive * scale) / decay,
      });
    });
    return modes;
  }
}

const SOLO_AMPLITUDE = 0.15;

/** A mode on its own is brought to a fixed level, wherever it is struck and however weakly it radiates. */
const soloGain = ({ inputGain, outputGain }: Resonance) =>
  SOLO_AMPLITUDE / (inputGain * outputGain);
