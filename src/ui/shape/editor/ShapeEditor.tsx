// Lies over the picture of the plate, which goes on ringing under it.

import { Maximize } from 'lucide-react';
import {
  useEffect,
  useEffectEvent,
  useId,
  useLayoutEffect,
  useRef,
  useState,
  type KeyboardEvent,
  type PointerEvent,
} from 'react';
import { onEvent } from '../../../core';
import type { Point } from '../../../geometry/polygon';
import { covers } from '../../../geometry/region';
import { IconButton } from '../../controls';
import { wheelZoom } from '../../plate/pointers';
import type { Box, Pixel } from '../../plate/stage';
import { reportsOf } from '../../table/pointerContacts';
import { commandFor } from './commands';
import { boxOf, fitted, toMetres, zoomed, type Frame, type Room } from './frame';
import { using, type Gesture, type Tool } from './gestures';
import { Dimensions, Handles, lineThrough } from './Handles';
import { Inspector } from './Inspector';
import { partsOf, roomiest, type Part } from './parts';
import { HINTS, Tools } from './Tools';
import { useEditing, type EditingProps } from './useEditing';
import './editor.css';

interface Props extends EditingProps {
  tool: Tool;
  /** Without a tool, the user wants to stop editing. */
  onTool(tool?: Tool): void;
  /** In kg. */
  newMass: number;
  /** At a point from 0 to 1 in the plate's box, or else where it was last struck. */
  onStrike(point?: Point): void;
  /** Where the picture must show the plate's box. Without one, the editor has closed. */
  onPlace(box?: Box): void;
}

const KEYS =
  'N and P choose the next and the previous part. Arrow keys move it, further with Shift. Plus and minus resize it, A adds a corner, and Delete removes it. Enter strikes.';

function Editor({ room, ...props }: Props & { room: Room }) {
  const { value, tool, onTool, newMass, onStrike, onPlace, onDrag } = props;
  const editing = useEditing(props, room);
  const { sketch, frame, sketchFrame, part, path, message } = editing;
  const parts = partsOf(sketch, part);
  const sheet = useRef<SVGSVGElement>(null);
  /** The pointer that drags. With `pan`, it moves the view. Any other may strike meanwhile. */
  const pointer = useRef<{ id: number; pan?: [Frame, Pixel] }>(undefined);
  const help = useId();

  const { left, top, width, height } = boxOf(frame, value);
  useLayoutEffect(() => onPlace({ left, top, width, height }), [onPlace, left, top, width, height]);

  function pixelOf({ clientX, clientY }: { clientX: number; clientY: number }): Pixel {
    const { x, y } = (sheet.current as Element).getBoundingClientRect();
    return [clientX - x, clientY - y];
  }

  const zoom = useEffectEvent((event: WheelEvent) => {
    event.preventDefault();
    if (pointer.current) return;
    editing.look(zoomed(frame, pixelOf(event), wheelZoom(event), fitted(value, room).scale));
  });
  const close = useEffectEvent(() => (onPlace(), onDrag(false)));
  useEffect(() => {
    const stop = onEvent(sheet.current as Element, 'wheel', (event: WheelEvent) => zoom(event));
    return () => (stop(), close());
  }, []);
  useEffect(() => sheet.current?.focus({ preventScroll: true }), [tool]);

  function capture(event: PointerEvent, pan?: [Frame, Pixel]): boolean {
    if (event.button !== 0 || pointer.current) return false;
    pointer.current = { id: event.pointerId, pan };
    sheet.current?.setPointerCapture(event.pointerId);
    return true;
  }

  function grab(event: PointerEvent, gesture: Gesture, grabbed?: Part) {
    if (!capture(event)) return;
    event.stopPropagation();
    editing.choose(grabbed);
    editing.begin(gesture, pixelOf(event));
  }

  function press(event: PointerEvent) {
    if (tool !== 'move' && !pointer.current)
      return grab(event, using(tool, sketch, frame, newMass));
    const pixel = pixelOf(event);
    if (event.button === 0 && covers(sketch, toMetres(sketchFrame, pixel))) {
      onStrike([(pixel[0] - left) / width, 1 - (pixel[1] - top) / height]);
    } else if (capture(event, [frame, pixel])) editing.choose();
  }

  function move(event: PointerEvent) {
    if (pointer.current?.id !== event.pointerId) return;
    if (!pointer.current.pan) return editing.extend(reportsOf(event.nativeEvent).map(pixelOf));
    const [[{ scale, origin }, [fromX, fromY]], [x, y]] = [pointer.current.pan, pixelOf(event)];
    editing.look({ scale, origin: [origin[0] + x - fromX, origin[1] + y - fromY] });
  }

  function release({ pointerId, type }: PointerEvent) {
    if (pointer.current?.id !== pointerId) return;
    pointer.current = undefined;
    if (type !== 'pointerup') editing.cancel();
    else if (editing.end()) onTool('move');
  }

  /** A key cannot point, so it gets its new part at once, where there is most room. */
  function take(next: Tool, byKey: boolean) {
    editing.choose(part);
    sheet.current?.focus({ preventScroll: true });
    if (!byKey || next === 'move' || next === 'cut') return onTool(next);
    const edit = using(next, sketch, frame, newMass)([roomiest(sketch)], true);
    if (edit && 'sketch' in edit) editing.apply(edit);
    else if (edit) editing.complain(edit.problem);
    onTool('move');
  }

  function escape() {
    if (path) editing.cancel();
    else if (tool !== 'move') onTool('move');
    else if (part) editing.choose();
    else onTool();
  }

  function takeKey(event: KeyboardEvent) {
    if (event.altKey || event.ctrlKey || event.metaKey) return;
    const own = { Escape: escape, Enter: () => event.repeat || onStrike() }[event.key];
    const command = own ?? commandFor(editing, parts, event);
    if (!command) return;
    event.preventDefault();
    command();
  }

  const drawn = (tool === 'draw' || tool === 'cut') && path;
  return (
    <>
      <div className="row wrap shape-tools" role="group" aria-label="Shape tools">
        <Tools tool={tool} take={take} />
        {!editing.isFitted && (
          <IconButton icon={Maximize} label="Fit to the view" onClick={() => editing.look()} />
        )}
      </div>
      <svg
        ref={sheet}
        className="shape-sheet"
        role="application"
        aria-label="Shape editor"
        aria-describedby={help}
        tabIndex={0}
        data-tool={tool}
        data-refused={path && message?.kind === 'error' ? '' : undefined}
        onPointerDown={press}
        onPointerMove={move}
        onPointerUp={release}
        onPointerCancel={release}
        onLostPointerCapture={release}
        onKeyDown={takeKey}
      >
        <g className="shape-handles" aria-hidden>
          <Handles editing={editing} parts={parts} grab={grab} />
        </g>
        {drawn && <path className="shape-stroke" d={lineThrough(sketchFrame, drawn)} />}
        <Dimensions
          frame={sketchFrame}
          points={drawn && tool === 'draw' ? drawn : sketch.outline}
        />
      </svg>
      <p id={help} className="visually-hidden">
        {KEYS}
      </p>
      <div className="shape-footer">
        <p className={`note ${message?.kind ?? ''}`} role="status">
          {message?.text ?? HINTS[tool]}
        </p>
        <Inspector editing={editing} parts={parts} />
      </div>
    </>
  );
}

export default function ShapeEditor(props: Props) {
  const element = useRef<HTMLDivElement>(null);
  const [room, setRoom] = useState<Room>();
  useEffect(() => {
    const resizes = new ResizeObserver(([{ contentRect }]) =>
      setRoom([contentRect.width, contentRect.height]),
    );
    resizes.observe(element.current as Element);
    return () => resizes.disconnect();
  }, []);
  return (
    <>
      <div ref={element} className="shape-room" />
      {room && <Editor {...props} room={room} />}
    </>
  );
}
