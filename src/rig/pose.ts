// Points and rigid bodies in space.

export type Vector = [x: number, y: number, z: number];
export type Quaternion = [x: number, y: number, z: number, w: number];

export interface Pose {
  position: Vector;
  /** Of unit length. */
  orientation: Quaternion;
}

export const AT_ORIGIN: Pose = { position: [0, 0, 0], orientation: [0, 0, 0, 1] };

export const add = (a: Vector, b: Vector): Vector => [a[0] + b[0], a[1] + b[1], a[2] + b[2]];
export const scale = ([x, y, z]: Vector, by: number): Vector => [x * by, y * by, z * by];
export const subtract = (a: Vector, b: Vector): Vector => add(a, scale(b, -1));
export const dot = (a: Vector, b: Vector): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
export const norm = (a: Vector): number => Math.hypot(...a);
export const mean = (all: Vector[]): Vector => scale(all.reduce(add), 1 / all.length);

export const cross = (a: Vector, b: Vector): Vector => [
  a[1] * b[2] - a[2] * b[1],
  a[2] * b[0] - a[0] * b[2],
  a[0] * b[1] - a[1] * b[0],
];

export function rotate([x, y, z, w]: Quaternion, point: Vector): Vector {
  const twice = scale(cross([x, y, z], point), 2);
  return add(add(point, scale(twice, w)), cross([x, y, z], twice));
}

/** The angle of the turn from one orientation to the other, in radians. */
export function angleBetween(a: Quaternion, b: Quaternion): number {
  const cosine = Math.abs(a.reduce((sum, part, i) => sum + part * b[i], 0));
  return 2 * Math.acos(Math.min(cosine, 1));
}

/** Section 4.1: p_tip = p_tool + R_tool · Δp_tool, and then R_table⁻¹ · (p_tip − p_table). */
export function tipInTableFrame(tool: Pose, tipOffset: Vector, table: Pose): Vector {
  const tip = add(tool.position, rotate(tool.orientation, tipOffset));
  const [x, y, z, w] = table.orientation;
  return rotate([-x, -y, -z, w], subtract(tip, table.position));
}
