import { MAX_ANTI_RESONATORS } from '../../wasm/protocol/engine';
import { Wire } from '../../wasm/protocol/wire';
import { dbToGain, gainToDb } from '../dsp/math';
import type { Peak } from '../rig/feedback/antiResonators';
import { pack, type Commands, type Fields } from './commands';

/** A resonator that live input can drive. Its `id` lasts while parameters move. */
export interface LiveMode extends Omit<Peak, 'excess'> {
  id: number;
  /** At the peak, without the mode shape. */
  gain: number;
}

/** Answers with `solveDepths`, at once or later. It may skip a question that a newer one replaced. */
export type DepthSolver = (peaks: Peak[], answer: (depths: Float64Array) => void) => void;

/**
 * Keeps a notch on every live mode that is over the threshold. A notch moves with its mode at once,
 * and keeps its last correction until the solver has answered.
 */
export class AntiResonatorDriver {
  private peaks: (Peak & { id: number })[] = [];
  private slots = new Map<number, number>();
  /** In dB: each notch's solved depth, less the depth that it would need alone. */
  private corrections = new Map<number, number>();
  private changed = false;

  constructor(private readonly solve: DepthSolver) {}

  /** `threshold` is in dB. */
  setModes(modes: LiveMode[], threshold: number): void {
    if (modes.length === 0 && this.peaks.length === 0) return;
    const limit = dbToGain(threshold);
    const peaks = modes.map(({ id, centre, q, gain }) => ({ id, centre, q, excess: gain / limit }));
    if (peaks.length > MAX_ANTI_RESONATORS) {
      peaks.sort((a, b) => b.excess - a.excess).length = MAX_ANTI_RESONATORS;
    }
    this.peaks = peaks;
    this.changed = true;
    this.assignSlots(peaks.filter(({ excess }) => excess > 1).map(({ id }) => id));
    this.solve(peaks, (depths) => {
      if (peaks !== this.peaks) return;
      this.corrections.clear();
      peaks.forEach(({ id, excess }, i) => {
        if (excess > 1) this.corrections.set(id, depths[i] - gainToDb(excess));
      });
      this.changed = true;
    });
  }

  write(commands: Commands): void {
    if (!this.changed) return;
    this.changed = false;
    const notches: Fields<typeof Wire.Notch>[] = [];
    for (const { id, centre, q, excess } of this.peaks) {
      const slot = this.slots.get(id);
      if (slot === undefined) continue;
      const cut = excess * dbToGain(this.corrections.get(id) ?? 0);
      const secant = Math.sqrt(1 + centre * centre);
      // The zeros are the resonator's poles, and the poles are wider by the cut.
      const width = (cut * centre) / (q * secant * secant);
      notches[slot] = { pitch: (2 * centre) / secant, width, gain: 1 / cut };
    }
    commands.add('AntiResonators', {}, pack(Wire.Notch, notches));
  }

  /** A notch keeps its slot, so that it glides. The slot of one that has just gone is left to fade. */
  private assignSlots(ids: number[]): void {
    const before = this.slots;
    const roomy = before.size + ids.length <= MAX_ANTI_RESONATORS;
    const taken = new Set(roomy ? before.values() : ids.map((id) => before.get(id)));
    let free = -1;
    const nextFree = () => {
      do free++;
      while (taken.has(free));
      return free;
    };
    this.slots = new Map(ids.map((id) => [id, before.get(id) ?? nextFree()]));
  }
}
