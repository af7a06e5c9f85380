// The editor's state: what is chosen, where the sketch lies on screen, and the drag under way.

import { useMemo, useRef, useState } from 'react';
import type { Point } from '../../../geometry/polygon';
import type { Pixel } from '../../plate/stage';
import { settle } from '../settle';
import { sameShape, sketchOf, type Shape, type Sketch } from '../shape';
import { fitted, suits, toMetres, toPixel, type Frame, type Room } from './frame';
import type { Gesture } from './gestures';
import type { Edit, Part } from './parts';

export interface EditingProps {
  value: Shape;
  /** Changes with the same `gesture` belong to one undo step. */
  onChange(shape: Shape, gesture?: string): void;
  /** Called as a drag begins and ends. */
  onDrag(dragging: boolean): void;
}

interface Message {
  kind: 'warning' | 'error';
  text: string;
  /** It goes when the plate is no longer this, as after an undo. */
  about: Shape;
}

/** A frame holds for as long as the plate has the size that it had when the frame was set. */
interface HeldFrame {
  frame: Frame;
  size: string;
  /** The user has zoomed or moved it, so an edit must not fit it again. */
  chosen: boolean;
}

interface Drag {
  gesture: Gesture;
  path: Point[];
  /** These two are from the moment of the press. */
  frame: Frame;
  shape: Shape;
  /** The last that could be made of the drag. */
  reached?: { shape: Shape; frame: Frame };
}

/** What a drag shows: the sketch as it is asked for, which the plate may not be able to follow. */
interface Draft {
  sketch: Sketch;
  frame: Frame;
  path: Point[];
}

/** Once this has changed, as by an undo, a part's index may name another part or none. */
const layoutOf = ({ outline, holes, supports, masses }: Sketch) =>
  [outline, supports, masses, ...holes].map(({ length }) => length).join();

export type Editing = ReturnType<typeof useEditing>;

export function useEditing({ value, onChange, onDrag }: EditingProps, room: Room) {
  const [wanted, setWanted] = useState<{ part?: Part; layout: string }>();
  const [message, setMessage] = useState<Message>();
  const [held, setHeld] = useState<HeldFrame>();
  const [draft, setDraft] = useState<Draft>();
  const drag = useRef<Drag>(undefined);

  const sizeKey = ({ length, width }: Shape) => [length, width, ...room].join();
  const holding = held?.size === sizeKey(value) ? held : undefined;
  const frame = holding?.frame ?? fitted(value, room);
  const settled = useMemo(() => sketchOf(value), [value]);
  const sketch = draft?.sketch ?? settled;
  const part = wanted?.layout === layoutOf(sketch) ? wanted.part : undefined;

  const complain = (text: string) => setMessage({ kind: 'error', text, about: value });

  function hold(next: Frame, shape: Shape, ended: boolean): void {
    const chosen = holding?.chosen ?? false;
    const stays = !ended || chosen || suits(next, shape, room);
    setHeld(stays ? { frame: next, size: sizeKey(shape), chosen } : undefined);
  }

  /** If no plate can be made of an edit, the last one stays. */
  function attempt(edit: Edit, from: Pick<Drag, 'shape' | 'frame'>, ended: boolean, name?: string) {
    const result = settle(edit.sketch, from.shape);
    if ('problem' in result) return void complain(`${result.problem} The last good plate stays.`);
    const { shape, origin, changes, intact } = result;
    // The plate's origin has moved with its box, but on screen the plate must stand still.
    const shifted = { ...from.frame, origin: toPixel(from.frame, origin) };
    hold(shifted, shape, ended);
    setWanted({ part: intact || !ended ? edit.part : undefined, layout: layoutOf(edit.sketch) });
    setMessage(
      changes.length > 0 ? { kind: 'warning', text: changes.join(' '), about: shape } : undefined,
    );
    onChange(shape, name);
    return { shape, frame: shifted };
  }

  function follow(current: Drag, ended: boolean): void {
    const edit = current.gesture(current.path, ended);
    const made = edit && 'sketch' in edit ? edit : undefined;
    if (edit && 'problem' in edit) complain(edit.problem);
    if (made) current.reached = attempt(made, current, ended, 'drag') ?? current.reached;
    const shown = made?.sketch ?? sketchOf(current.shape);
    setDraft({ sketch: shown, frame: current.frame, path: [...current.path] });
  }

  function endDrag(): void {
    drag.current = undefined;
    setDraft(undefined);
    onDrag(false);
  }

  return {
    sketch,
    part,
    message: message && (draft || sameShape(message.about, value)) ? message : undefined,
    /** Of the plate. */
    frame,
    /** Of `sketch`. */
    sketchFrame: draft?.frame ?? frame,
    /** The pointer's path, during a drag. */
    path: draft?.path,
    isFitted: !holding?.chosen,
    choose(next?: Part): void {
      setWanted({ part: next, layout: layoutOf(sketch) });
      setMessage(undefined);
    },
    complain,
    look: (next?: Frame) => setHeld(next && { frame: next, size: sizeKey(value), chosen: true }),
    /** Returns whether the edit was made. */
    apply: (edit: Edit, gesture?: string): boolean =>
      !drag.current && attempt(edit, { shape: value, frame }, true, gesture) !== undefined,
    begin(gesture: Gesture, pixel: Pixel): void {
      drag.current = { gesture, path: [toMetres(frame, pixel)], frame, shape: value };
      setMessage(undefined);
      onDrag(true);
      follow(drag.current, false);
    },
    extend(pixels: Pixel[]): void {
      const { current } = drag;
      if (!current) return;
      current.path.push(...pixels.map((pixel) => toMetres(current.frame, pixel)));
      follow(current, false);
    },
    /** Returns whether the drag has changed the plate. */
    end(): boolean {
      const { current } = drag;
      if (!current) return false;
      follow(current, true);
      if (current.reached) hold(current.reached.frame, current.reached.shape, true);
      endDrag();
      return current.reached !== undefined;
    },
    cancel(): void {
      const { current } = drag;
      if (!current) return;
      if (current.reached) onChange(current.shape, 'drag');
      hold(current.frame, current.shape, false);
      setMessage(undefined);
      endDrag();
    },
  };
}
