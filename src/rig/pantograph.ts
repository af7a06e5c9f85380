// The Pantograph, a five-bar linkage (DiFilippo and Pai 2000, Fig. 3). Motor 1 is the origin, motor 2
// lies on the x axis, and angles turn anticlockwise from that axis.

import * as z from 'zod';
import { clamp } from '../dsp/math';
import { inUnit, millimetres, withDefaults, type Parameter } from '../formats/parameter';

export type Pair = [number, number];

const length = (label: string, hint: string, min: number) =>
  millimetres(label, hint, min, 0.5, [min, 0.25]);

export const PANTOGRAPH_PARAMETERS = {
  proximal: length('Upper arm', 'L, from a motor to its elbow.', 0.02),
  distal: length('Forearm', 'From an elbow to the handle.', 0.02),
  separation: length('Motor gap', 'S, from one motor to the other.', 0),
  centre: length('Workspace', 'From the motors to the middle of the workspace.', 0.02),
  maxTorque: inUnit('linear', 'N·m')('Torque limit', 'Neither motor is ever asked for more.', 0, 2),
} satisfies Record<string, Parameter>;

const DEFAULTS = { proximal: 0.09, distal: 0.13, separation: 0.04, centre: 0.125, maxTorque: 0.2 };

export const pantographSchema = z
  .strictObject(withDefaults(PANTOGRAPH_PARAMETERS, DEFAULTS))
  .prefault({});

export type Pantograph = z.output<typeof pantographSchema>;

/** With a smaller sine of the angle between the forearms, the motors no longer fix the handle. */
const SINGULAR_SINE = 0.02;

const minus = (a: Pair, b: Pair): Pair => [a[0] - b[0], a[1] - b[1]];
const cross = (a: Pair, b: Pair) => a[0] * b[1] - a[1] * b[0];

export const motorsOf = ({ separation }: Pantograph): [Pair, Pair] => [
  [0, 0],
  [separation, 0],
];

export const workspaceCentre = ({ separation, centre }: Pantograph): Pair => [
  separation / 2,
  centre,
];

export const elbowsAt = ({ proximal, separation }: Pantograph, [q1, q2]: Pair): [Pair, Pair] => [
  [proximal * Math.cos(q1), proximal * Math.sin(q1)],
  [separation + proximal * Math.cos(q2), proximal * Math.sin(q2)],
];

/** Forward kinematics: h = e1 + e21/2 + e21⊥. Undefined if the forearms cannot meet in one point. */
export function handleAt(device: Pantograph, angles: Pair): Pair | undefined {
  const [first, second] = elbowsAt(device, angles);
  const [dx, dy] = minus(second, first);
  const rise = Math.sqrt(device.distal ** 2 / (dx * dx + dy * dy) - 0.25);
  if (!(rise < 1e6)) return undefined;
  return [first[0] + dx / 2 - rise * dy, first[1] + dy / 2 + rise * dx];
}

/** Inverse kinematics, with the elbows outwards. Out of reach, each arm comes as near as it can. */
export function anglesTowards(device: Pantograph, handle: Pair): Pair {
  const { proximal, distal } = device;
  const [q1, q2] = motorsOf(device).map((motor, i) => {
    const [dx, dy] = minus(handle, motor);
    const reach = Math.hypot(dx, dy);
    const cosine = (proximal ** 2 + reach ** 2 - distal ** 2) / (2 * proximal * reach) || 0;
    const bend = Math.acos(clamp(cosine, -1, 1));
    return Math.atan2(dy, dx) + (i === 0 ? bend : -bend);
  });
  return [q1, q2];
}

/**
 * ∂h/∂q1 and ∂h/∂q2, or undefined at a singular pose. A forearm keeps its length, so the handle and
 * the elbow move equally along it.
 */
export function jacobian(device: Pantograph, angles: Pair): [Pair, Pair] | undefined {
  const handle = handleAt(device, angles);
  if (!handle) return undefined;
  const [elbows, motors] = [elbowsAt(device, angles), motorsOf(device)];
  const [a, b] = elbows.map((elbow) => minus(handle, elbow));
  const determinant = cross(a, b);
  if (Math.abs(determinant) < SINGULAR_SINE * device.distal ** 2) return undefined;
  const first = cross(minus(elbows[0], motors[0]), a) / determinant;
  const second = cross(minus(elbows[1], motors[1]), b) / determinant;
  return [
    [first * b[1], -first * b[0]],
    [-second * a[1], second * a[0]],
  ];
}

/** τ = Jᵀ·F. Both are scaled to the limit together, so that the force keeps its direction. */
export function torquesFor(device: Pantograph, angles: Pair, [fx, fy]: Pair): Pair {
  const columns = jacobian(device, angles);
  if (!columns) return [0, 0];
  const [first, second] = columns.map(([dx, dy]) => dx * fx + dy * fy);
  const larger = Math.max(Math.abs(first), Math.abs(second));
  if (!(larger > 0 && larger < Infinity)) return [0, 0];
  const scale = Math.min(1, device.maxTorque / larger);
  return [first * scale, second * scale];
}
