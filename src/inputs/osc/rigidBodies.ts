// Poses as NatNetThree2OSC and NatNet2OSCbridge send them.

import { InputError } from '../../formats/errors';
import type { Pose, Quaternion, Vector } from '../../rig/pose';
import { numbers, type OscArgument, type OscMessage } from './message';

export interface BodyReport extends Partial<Pose> {
  id: number;
  tracked?: boolean;
  /** A quaternion of zeros is no rotation at all, and stands for a body that is not seen. */
  blank?: boolean;
}

function orientationOf(parts: number[]): Partial<BodyReport> {
  const length = Math.hypot(...parts);
  if (length === 0) return { blank: true };
  if (Math.abs(length - 1) > 0.1) throw new InputError('the quaternion must have a length of 1');
  return { orientation: parts.map((part) => part / length) as Quaternion };
}

function readPart(part: unknown, args: OscArgument[]): Partial<BodyReport> | undefined {
  if (part === 'position') return { position: numbers(args, 'x y z') as Vector };
  if (part === 'quat') return orientationOf(numbers(args, 'qx qy qz qw'));
  if (part === 'tracked') return { tracked: numbers(args, 'tracked')[0] !== 0 };
  if (part !== 'transformation') return undefined;
  const [x, y, z, ...quaternion] = numbers(args, 'x y z qx qy qz qw');
  return { position: [x, y, z], ...orientationOf(quaternion) };
}

/** Reads a message at or under `base`. The two trackers spell theirs in different case. */
export function readBody({ address, args }: OscMessage, base: string): BodyReport | undefined {
  if (!`${address}/`.toLowerCase().startsWith(`${base}/`.toLowerCase())) return undefined;
  if (address.length > base.length) {
    const [id, part] = address.slice(base.length + 1).split('/');
    const report = /^\d+$/.test(id) ? readPart(part, args) : undefined;
    return report && { id: Number(id), ...report };
  }
  const [id] = numbers(args, 'id');
  const rest = args.slice(2);
  // The second argument names a part, or else the body.
  const whole = rest.length >= 7 && rest.slice(0, 7).every((value) => typeof value === 'number');
  const report = readPart(whole ? 'transformation' : args[1], rest);
  return report && { id, ...report };
}

/** Joins the parts of one body's pose, which may come in separate messages. */
export class Body {
  private parts: Partial<Pose> = {};
  private awaitsOrientation = false;
  private hidden = false;
  /** The last whole pose in which it was seen. */
  pose?: Pose;

  /** A new position with the last orientation would throw the tip about, so it waits for its own. */
  update({ position, orientation, tracked, blank }: BodyReport): 'moved' | 'hidden' | undefined {
    if (tracked !== undefined) this.hidden = !tracked;
    if (this.hidden || blank) return 'hidden';
    const complete = orientation || (position && this.awaitsOrientation);
    if (position) this.parts.position = position;
    if (orientation) this.parts.orientation = orientation;
    if (position || orientation) this.awaitsOrientation = !orientation;
    if (!complete || !this.parts.position || !this.parts.orientation) return undefined;
    this.pose = { position: this.parts.position, orientation: this.parts.orientation };
    return 'moved';
  }
}
