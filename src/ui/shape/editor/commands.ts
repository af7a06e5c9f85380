// The edits that a key and a button of the inspector share.

import type { Point } from '../../../geometry/polygon';
import { ARROWS } from '../../controls';
import { stepOf } from './frame';
import {
  keyOf,
  moved,
  placeOf,
  removed,
  resized,
  sizeOf,
  withCornerAfter,
  type Part,
} from './parts';
import type { Editing } from './useEditing';

export function remove({ sketch, part, apply, complain }: Editing): void {
  if (!part) return;
  const edit = removed(sketch, part);
  if (edit) apply(edit);
  else complain('Three corners must stay.');
}

export function addCorner({ sketch, part, apply }: Editing): void {
  if (part?.kind === 'corner') apply(withCornerAfter(sketch, part));
}

const GROWTH: Partial<Record<string, number>> = { '+': 1.1, '=': 1.1, '-': 1 / 1.1 };

/** What a key does to the parts, if anything. */
export function commandFor(
  editing: Editing,
  parts: Part[],
  { key, shiftKey }: { key: string; shiftKey: boolean },
): (() => void) | undefined {
  const { sketch, part, frame, apply, choose } = editing;
  const letter = key.toLowerCase();
  if (letter === 'n' || letter === 'p') {
    const now = parts.findIndex((each) => keyOf(each) === keyOf(part));
    return () => choose(parts.at(letter === 'n' ? (now + 1) % parts.length : Math.max(now, 0) - 1));
  }
  const [arrow, growth] = [ARROWS[key], GROWTH[key]];
  if (!part) return arrow && (() => choose(parts[0]));
  if (key === 'Delete' || key === 'Backspace') return () => remove(editing);
  if (letter === 'a') return () => addCorner(editing);
  const size = sizeOf(sketch, part);
  if (growth && size)
    return () => apply(resized(sketch, part, growth * size), `size ${keyOf(part)}`);
  if (!arrow) return;
  const [[x, y], step] = [placeOf(sketch, part), stepOf(frame) * (shiftKey ? 10 : 1)];
  const to: Point = [x + step * arrow[0], y + step * arrow[1]];
  return () => apply(moved(sketch, part, to), `move ${keyOf(part)}`);
}
