// The wall that the probe touches (DiFilippo and Pai 2000), and where on the table it sounds.

import * as z from 'zod';
import { MAX_OFFSET } from '../../../wasm/protocol/probe';
import { clamp } from '../../dsp/math';
import {
  decibels,
  fraction,
  inUnit,
  logMillimetres,
  millimetres,
  unitless,
  wholeNumber,
  withDefaults,
  type Parameter,
} from '../../formats/parameter';

/** In metres. The probe's positions count from its middle, and the wall fills its right side. */
export const WORKSPACE = { width: 0.14, height: 0.12 };

export type ProbePoint = [x: number, y: number];

const damper = inUnit('linear', 'Ns/m');

// prettier-ignore
export const PROBE_PARAMETERS = {
  wall: millimetres('Position', 'How far the wall is to the right of the middle.', -0.01, 0.06),
  stiffness: inUnit('log', 'N/m')('Stiffness', 'The spring K, which pushes back by depth.', 50, 20_000),
  damping: damper('Damping', 'The damper D, which pushes back by speed.', 0, 30),
  impulse: damper('Impulse', 'The extra damper P in the first 10 ms. It makes the wall feel and sound hard.', 0, 60),
  springLimit: inUnit('log', 'N')('Spring limit', 'The most that the spring gives. Nothing holds a mouse out of the wall.', 0.5, 30),
  friction: unitless('Friction', 'The force along the wall, as a share of the spring’s.', 0, 2),
  stickLength: logMillimetres('Stick length', 'How far the probe moves before it slips.', 5e-5, 0.01),
  slipDrop: fraction('Slip drop', 'How much of the friction lets go in a slip. At 0 the probe slides evenly.'),
  ribHeight: millimetres('Rib height', 'The depth of the grooves between the ribs.', 0, 0.002),
  ribSpacing: logMillimetres('Rib spacing', 'The distance from one rib to the next.', 3e-4, 0.02),
  ribSharpness: fraction('Sharpness', 'From a sine wave, which hums, to grooves that click.'),
  roughness: unitless('Roughness', 'The RMS slope of a random profile.', 0, 0.5),
  grain: logMillimetres('Grain', 'The size of the random profile’s facets.', 1e-5, 0.005),
  seed: wholeNumber('Seed', 'Picks one random profile.', 0, 9999),
  decay: unitless('Decay β', 'What each millisecond leaves of the normal force in the sound. At 1, letting go is a second hit.', 0.5, 1),
  jitter: millimetres('Jitter', 'Smaller movements are ignored, so that a resting probe is silent.', 0, 0.002),
  offset: inUnit('linear', 'ms', 1e-3)('Offset', 'How long the sound comes after the force.', -MAX_OFFSET, MAX_OFFSET, [-0.05, 0.05]),
  level: decibels('Level', 'How hard the force drives the plate.', -40, 20),
  strikeX: fraction('Strike x', 'Where along the table the middle of the wall sounds.'),
  strikeY: fraction('Strike y', 'Where across the table the wall sounds.'),
  travel: fraction('Travel', 'How much of the table’s length the wall spans. At 0, it all sounds at one point.'),
} satisfies Record<string, Parameter>;

export type ProbeSettings = Record<keyof typeof PROBE_PARAMETERS, number>;

export const PROBE_DEFAULTS: ProbeSettings = {
  wall: 0.03,
  stiffness: 800,
  damping: 3,
  impulse: 12,
  springLimit: 5,
  friction: 0.2,
  stickLength: 0.001,
  slipDrop: 0,
  ribHeight: 0.0005,
  ribSpacing: 0.003,
  ribSharpness: 0.95,
  roughness: 0,
  grain: 0.0002,
  seed: 1,
  decay: 0.85,
  jitter: 0.0001,
  offset: 0,
  level: 0,
  strikeX: 0.45,
  strikeY: 0.37,
  travel: 0.8,
};

export const probeSchema = z
  .strictObject(withDefaults(PROBE_PARAMETERS, PROBE_DEFAULTS))
  .prefault({});

/** The point of the table that sounds when the probe touches the wall at `y`. */
export const strikePosition = ({ strikeX, strikeY, travel }: ProbeSettings, y: number) => ({
  x: clamp(strikeX + (travel * y) / WORKSPACE.height, 0, 1),
  y: strikeY,
});
