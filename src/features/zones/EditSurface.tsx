import { useCallback, useEffect, useRef, type MouseEvent, type PointerEvent } from 'react';
import { onEvent, useCore, useFeature } from '../../core';
import { gap, nearestIndex, onTable } from '../../scene/zones/reshape';
import { pointIn } from '../../ui/table/pointerContacts';
import { createZoneEditor, drawsBox, useEditor } from './editor';
import { createZoneEdits } from './edits';
import { createGestures, type Aim, type Gesture } from './gestures';
import { createKeyHandler } from './keys';
import { Marks } from './Marks';

const GRAB_PIXELS = { mouse: 10, touch: 22 };
const SNAP_PIXELS = 8;
/** Scrolling this far doubles the zoom. A pinch on a touchpad comes as a far slower wheel with Ctrl. */
const DOUBLING_PIXELS = { wheel: 300, pinch: 70 };
const LINE_PIXELS = 33;

/** The wheel zooms about the pointer. Sideways, or with Shift, it pans. */
function turnWheel(
  editor: ReturnType<typeof createZoneEditor>,
  surface: HTMLElement,
  event: WheelEvent,
): void {
  const unit = event.deltaMode === event.DOM_DELTA_PIXEL ? 1 : LINE_PIXELS;
  const [right, down] = [unit * event.deltaX, unit * event.deltaY];
  const before = editor.getState().viewport;
  if (event.shiftKey || Math.abs(right) > Math.abs(down)) {
    editor.pan([right / surface.clientWidth, -down / surface.clientHeight]);
  } else {
    const { x, y } = pointIn(surface, event);
    editor.zoomBy(2 ** (-down / DOUBLING_PIXELS[event.ctrlKey ? 'pinch' : 'wheel']), [x, y]);
  }
  // With the whole table in view, a narrow window must still scroll on.
  if (before.zoom > 1 || editor.getState().viewport.zoom > 1 || event.ctrlKey)
    event.preventDefault();
}

/** Lies over the table, and takes the pointer and the keys for the chosen tool. */
export function EditSurface() {
  const { scene, rig } = useCore();
  const edits = useFeature(createZoneEdits);
  const editor = useFeature(createZoneEditor);
  const gestures = useFeature(createGestures);
  const onKey = useFeature(createKeyHandler);
  const tool = useEditor((editor) => editor.tool);
  const surface = useRef<HTMLDivElement>(null);
  const active = useRef<{ id: number; gesture: Gesture; start?: Aim }>(undefined);
  /** Counts the presses in a row that changed nothing. A double click on a corner makes two. */
  const stillPresses = useRef(0);

  const end = useCallback(() => {
    if (active.current) scene.holdGesture(false);
    active.current = undefined;
  }, [scene]);
  useEffect(() => end, [end, tool]);
  // React's own wheel listener is passive, and could not keep the page from scrolling.
  useEffect(() => {
    const element = surface.current;
    if (element)
      return onEvent(element, 'wheel', (event: WheelEvent) => turnWheel(editor, element, event));
  }, [editor]);

  function aimOf(event: MouseEvent<HTMLElement> & { pointerType?: string }): Aim {
    const { x, y } = pointIn(event.currentTarget, event);
    const pixel = rig.current().size.length / event.currentTarget.clientWidth;
    return {
      point: [x, y],
      pixel,
      square: event.shiftKey,
      grab: pixel * GRAB_PIXELS[event.pointerType === 'touch' ? 'touch' : 'mouse'],
      snap: editor.getState().snapping && !event.altKey ? pixel * SNAP_PIXELS : 0,
    };
  }

  function press(event: PointerEvent<HTMLElement>) {
    if (event.button > 2 || active.current) return;
    // The middle and the right button pan with any tool.
    const used = event.button === 0 ? tool : 'pan';
    const start = aimOf(event);
    event.currentTarget.focus({ preventScroll: true, focusVisible: false } as FocusOptions);
    if (used === 'play') return void editor.selectAt(start.point);
    event.currentTarget.setPointerCapture(event.pointerId);
    scene.holdGesture(true);
    const before = scene.selected().zone;
    active.current = { id: event.pointerId, gesture: gestures[used](start), start };
    stillPresses.current =
      used === 'select' && before === scene.selected().zone ? stillPresses.current + 1 : 0;
  }

  function move(event: PointerEvent<HTMLElement>) {
    const { current } = active;
    if (current && current.id !== event.pointerId) return;
    const aim = aimOf(event);
    editor.setState({ pointer: onTable(aim.point) });
    if (!current) return tool === 'polygon' || drawsBox(tool) ? gestures.hover(aim) : undefined;
    // A tap wobbles, and must not move what it selects.
    if (current.start && gap(aim.point, current.start.point, rig.current().size) < aim.grab / 3)
      return;
    current.start = undefined;
    current.gesture.drag?.(aim);
  }

  function release(event: PointerEvent<HTMLElement>) {
    if (active.current?.id !== event.pointerId) return;
    if (event.type === 'pointerup') active.current.gesture.release?.(aimOf(event));
    else if (tool !== 'polygon') editor.setState({ draft: [] });
    end();
  }

  function removeCornerUnder(event: MouseEvent<HTMLElement>) {
    const { point, grab } = aimOf(event);
    const corner = nearestIndex(editor.outline(), point, grab, rig.current().size);
    if (tool !== 'select' || stillPresses.current < 2 || corner === undefined) return;
    edits.removeCorner(corner);
    editor.chooseCorner();
  }

  return (
    <div
      ref={surface}
      className="edit-surface"
      data-tool={tool}
      role="application"
      aria-label="Zones on the table"
      aria-describedby="zone-hint"
      tabIndex={0}
      onPointerDown={press}
      onPointerMove={move}
      onPointerUp={release}
      onPointerCancel={release}
      onPointerLeave={() => editor.setState({ pointer: undefined })}
      onDoubleClick={removeCornerUnder}
      onContextMenu={(event) => event.preventDefault()}
      onKeyDown={(event) => {
        if (event.key === 'Escape') end();
        if (!active.current) onKey(event);
      }}
    >
      <Marks />
    </div>
  );
}
