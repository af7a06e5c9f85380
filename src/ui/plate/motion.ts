// The plate's motion after a strike (Weger et al. 2022, Eq. 1), on a time scale the eye can follow.

import { clamp, TAU } from '../../dsp/math';
import type { Mode } from '../../plate/modes';

type Oscillator = Pick<Mode, 'frequency' | 'decayRate'>;

/** How long a strike is shown, in seconds. */
export const STRIKE_SECONDS = 7;

/** A wave crosses the plate long before the lowest mode has swung, so it starts this much slower. */
export const SLOWER_AT_FIRST = 6;
const SPEEDING_UP_SECONDS = 1.8;

const MOST_MODES = 128;
/** Over a wider range of frequencies, the lowest mode would seem to stand still. */
const WIDEST_RATIO = 120;
/** The fastest that the highest and the lowest mode swing on screen, in Hz. */
const HIGHEST_SHOWN = 14;
const LOWEST_SHOWN = 0.7;
/** The longest-lived mode has lost this many nepers, 43 dB, when the motion ends. */
const DECAY_AT_REST = 5;

/** A mode's displacement `time` seconds after a unit impulse on a unit mass. */
export function impulseResponse({ frequency, decayRate }: Oscillator, time: number): number {
  const square = (TAU * frequency) ** 2 - decayRate ** 2;
  const rate = Math.sqrt(Math.abs(square));
  if (square > 0) return (Math.exp(-decayRate * time) * Math.sin(rate * time)) / rate;
  // An overdamped mode creeps back without swinging.
  const rise = rate > 0 ? -Math.expm1(-2 * rate * time) / (2 * rate) : time;
  return Math.exp((rate - decayRate) * time) * rise;
}

/** The rate at which a mode's envelope falls: α, or the slower pole if it is overdamped. */
const envelopeRate = ({ frequency, decayRate }: Oscillator) =>
  decayRate - Math.sqrt(Math.max(0, decayRate ** 2 - (TAU * frequency) ** 2));

/** The integral of a pace that rises from 1/`SLOWER_AT_FIRST` to 1. */
const easedIn = (age: number) =>
  age + (1 - 1 / SLOWER_AT_FIRST) * SPEEDING_UP_SECONDS * Math.expm1(-age / SPEEDING_UP_SECONDS);

export interface SlowMotion {
  /** The lowest modes, which are the ones shown. */
  modes: Oscillator[];
  /** Seconds on screen per second of the plate, once the wave has spread. */
  slowdown: number;
  /**
   * Each mode's displacement `age` screen seconds after a strike where the modes have the values
   * `shapes`. The plate's root-mean-square displacement is about 1 at first.
   */
  displacements(shapes: ArrayLike<number>, age: number): number[];
}

export function slowMotion(allModes: Oscillator[]): SlowMotion {
  const lowest = allModes[0].frequency;
  const modes = allModes.slice(0, MOST_MODES).filter((m) => m.frequency <= WIDEST_RATIO * lowest);
  const highest = modes[modes.length - 1].frequency;
  const slowdown = Math.max(highest / HIGHEST_SHOWN, lowest / LOWEST_SHOWN);
  // A sum that stops abruptly ripples all over the plate before any wave has arrived.
  const tapers = modes.map(
    ({ frequency }) =>
      Math.cos((Math.PI / 2) * clamp((frequency / highest - 0.5) / 0.6, 0, 1)) ** 2,
  );
  const rates = modes.map(envelopeRate);
  // Slowed like the swinging, the decay would last an hour. So its clock runs ahead, by the same
  // time for every mode, and only once the wave has spread.
  const skipped = Math.max(
    0,
    DECAY_AT_REST / Math.min(...rates) - easedIn(STRIKE_SECONDS) / slowdown,
  );

  const size = (shapeOf: (rank: number) => number) =>
    Math.hypot(...modes.map((mode, i) => (tapers[i] * shapeOf(i)) / (TAU * mode.frequency))) /
    Math.SQRT2;
  const typical = size(() => 1);

  return {
    modes,
    slowdown,
    displacements(shapes, age) {
      // A free corner gives way several times as far as a typical point, which would leave the view.
      const scale = 1 / Math.max(typical, size((i) => shapes[i]) / 1.2);
      const ahead = skipped * (age / STRIKE_SECONDS) ** 6;
      return modes.map(
        (mode, i) =>
          scale *
          tapers[i] *
          shapes[i] *
          impulseResponse(mode, easedIn(age) / slowdown) *
          Math.exp(-rates[i] * ahead),
      );
    },
  };
}
