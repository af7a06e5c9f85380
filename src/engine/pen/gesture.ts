// What the hand does to the sound of a surface: speed, grain, pushing, pressure, tilt and turning.

import { clamp, dbToGain, lerp } from '../../dsp/math';
import type { Surface } from '../../scene/pen/schema';
import type { Scene } from '../../scene/scene';
import type { Motion } from './motion';

export interface Grip {
  /** From 0 to 1, where the device measures it. */
  pressure?: number;
  /** The lean from upright towards +x and +y, in radians. */
  tilt?: [x: number, y: number];
}

/** In m/s. Well above this the micro texture's variance is constant, as in the paper. */
const FADE_SPEED = 0.1;
const RESTING_SPEED = 1e-3;
/** The sine of the lean that is assumed, 30°. */
const USUAL_LEAN = 0.5;
const USUAL_PRESSURE = 0.5;
/** A tip that twists scuffs. At this rate in rad/s it gains half of `SCUFF_DB`. */
const SCUFF_TURNING = 20;
const SCUFF_DB = 3;
/** In octaves: for pushing, for a broad flank on the surface, and for pressing. */
const BRIGHTER = { push: 0.3, lean: -0.8, pressure: 0.4 };
/** All that a hand can add together. */
const MOST_GAIN = 2;

/** The pen's axis, seen from above. A pen that cannot measure its tilt reports none at all. */
function leanOf({ tilt }: Grip, assumed: number): [number, number] {
  if (!tilt?.some(Boolean)) return [USUAL_LEAN * Math.cos(assumed), USUAL_LEAN * Math.sin(assumed)];
  const [x, y] = tilt.map(Math.tan);
  const length = Math.hypot(x, y, 1);
  return [x / length, y / length];
}

export const pressureGain = ({ pressure = USUAL_PRESSURE }: Grip): number =>
  (clamp(pressure, 0.02, 1) / USUAL_PRESSURE) ** 0.7;

export function gesture(motion: Motion, grip: Grip, surface: Surface, pen: Scene['pen']) {
  const { speed, direction, turning } = motion;
  const [leanX, leanY] = leanOf(grip, pen.lean);
  // A pen is pushed when its tip goes ahead of its top.
  const push = -(leanX * Math.cos(direction) + leanY * Math.sin(direction));
  const scuff = turning ** 2 / (turning ** 2 + SCUFF_TURNING ** 2);
  const hand = pressureGain(grip) * dbToGain(pen.push * push + SCUFF_DB * scuff);
  const fade = speed < RESTING_SPEED ? 0 : speed / Math.hypot(speed, FADE_SPEED);
  const across = Math.abs(Math.sin(direction - surface.grainAngle));
  const octaves =
    BRIGHTER.push * push * Math.min(pen.push, 1) +
    BRIGHTER.lean * (Math.hypot(leanX, leanY) - USUAL_LEAN) +
    BRIGHTER.pressure * (clamp(grip.pressure ?? USUAL_PRESSURE, 0, 1) - USUAL_PRESSURE);
  return {
    level: fade * Math.min(hand, MOST_GAIN) * dbToGain(surface.level),
    /** Asperities per second. */
    rate: speed * surface.density * lerp(1, across, surface.grain),
    /** A factor on the textures' frequencies. */
    brightness: 2 ** octaves,
  };
}
