// What the plate is doing at each moment: resting, ringing after strikes, or swinging in one mode.

import { TAU } from '../../dsp/math';
import type { LayerModes } from '../../scene/body/modes';
import type { Point } from '../../scene/scene';
import { AT_REST, modalSum, modeDeflection, type Deflection, type ModalSum } from './deflection';
import { slowMotion, STRIKE_SECONDS, type SlowMotion } from './motion';

const MOST_STRIKES = 6;
const SWING_HERTZ = 0.6;
const SWING_SECONDS = 6;
/** Where motion is unwelcome, a strike is one still picture: the wave at this age, for this long. */
const STILL = { age: 0.4, seconds: 2 };
/** The root-mean-square deflection after a normal tap, where a chosen mode's peak is 1. */
const STRIKE_SIZE = 0.4;
/** Of each frame, for sampling the shapes of a plate that changes while it rings. */
const SAMPLING_MILLISECONDS = 4;

export interface Pose {
  kind: 'rest' | 'strike' | 'mode';
  deflection: Deflection;
  /** Multiplies `deflection`. A mode keeps its shape, and so its nodal lines, as this passes 0. */
  swing: number;
  /** When the pose next changes by itself, in seconds; Infinity if it does not. */
  changesAt: number;
  slowdown?: number;
}

const REST: Pose = { kind: 'rest', deflection: AT_REST, swing: 1, changesAt: Infinity };

interface Ringing {
  modes: LayerModes;
  motion: SlowMotion;
  sum: ModalSum;
}

function* prepareRinging(modes: LayerModes, leastPoints: number): Generator<void, Ringing> {
  const motion = slowMotion(modes.modes);
  return { modes, motion, sum: yield* modalSum(modes, motion.modes.length, leastPoints) };
}

/** Times are in seconds. Shapes are kept only while `modes` is the same object. */
export class PlateAnimation {
  /** The fewest grid points along a side, however few nodal lines there are. */
  leastPoints = 0;
  private strikes: { point: Point; force: number; time: number }[] = [];
  private swing = { start: 0, end: 0 };
  private ringing?: Ringing;
  private preparing?: Generator<void, Ringing>;
  private fromRest = false;
  private single?: { modes: LayerModes; rank: number; deflection: Deflection };

  constructor(private readonly isMotionUnwelcome: () => boolean) {}

  strike(point: Point, force: number, time: number): void {
    this.fromRest ||= this.strikes.length === 0;
    this.strikes = [...this.strikes.slice(1 - MOST_STRIKES), { point, force, time }];
    this.startSwing(time);
  }

  /** Swings for whole cycles, so that the mode starts and ends at full deflection. */
  startSwing(time: number): void {
    const start = time < this.swing.end ? this.swing.start : time;
    const cycles = Math.ceil((time + SWING_SECONDS - start) * SWING_HERTZ);
    this.swing = { start, end: start + cycles / SWING_HERTZ };
  }

  pose(modes: LayerModes, rank: number | undefined, time: number): Pose {
    return rank === undefined ? this.strikePose(modes, time) : this.modePose(modes, rank, time);
  }

  private modePose(modes: LayerModes, rank: number, time: number): Pose {
    if (this.single?.modes !== modes || this.single.rank !== rank) {
      this.single = { modes, rank, deflection: modeDeflection(modes, rank, this.leastPoints) };
    }
    const swinging = time < this.swing.end && !this.isMotionUnwelcome();
    return {
      kind: 'mode',
      deflection: this.single.deflection,
      swing: swinging ? Math.cos(TAU * SWING_HERTZ * (time - this.swing.start)) : 1,
      changesAt: swinging ? time : Infinity,
    };
  }

  /** A plate that is edited while it rings keeps its old shapes until the new ones are sampled. */
  private ringingFor(modes: LayerModes): Ringing {
    if (this.fromRest) {
      this.fromRest = false;
      this.preparing = undefined;
      if (this.ringing?.modes !== modes) this.ringing = undefined;
    }
    const end = performance.now() + SAMPLING_MILLISECONDS;
    while (!this.ringing || (this.ringing.modes !== modes && performance.now() < end)) {
      const step = (this.preparing ??= prepareRinging(modes, this.leastPoints)).next();
      if (step.done) [this.ringing, this.preparing] = [step.value, undefined];
    }
    return this.ringing;
  }

  private strikePose(modes: LayerModes, time: number): Pose {
    const still = this.isMotionUnwelcome();
    const seconds = still ? STILL.seconds : STRIKE_SECONDS;
    this.strikes = this.strikes.filter((strike) => time < strike.time + seconds);
    if (this.strikes.length === 0) return REST;
    const { modes: shown, motion, sum } = this.ringingFor(modes);

    const weights = new Float64Array(motion.modes.length);
    for (const strike of this.strikes) {
      const age = still ? STILL.age : time - strike.time;
      const shapes = shown.shapes.at(...strike.point, weights.length);
      motion.displacements(shapes, age).forEach((displacement, rank) => {
        // The mallet comes from above.
        weights[rank] -= STRIKE_SIZE * strike.force * displacement;
      });
    }
    return {
      kind: 'strike',
      deflection: sum(weights),
      // Strikes add up, but a drum roll must not throw the plate out of view.
      swing: 1 / Math.max(1, Math.hypot(...weights) / (2 * STRIKE_SIZE)),
      changesAt: still && shown === modes ? this.strikes[0].time + seconds : time,
      slowdown: still ? undefined : motion.slowdown,
    };
  }
}
