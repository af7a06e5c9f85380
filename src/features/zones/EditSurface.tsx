import { useCallback, useEffect, useRef, type MouseEvent, type PointerEvent } from 'react';
import { useCore, useFeature, useZone } from '../../core';
import { TABLE_SIZE } from '../../plate/plate';
import type { Point } from '../../scene/scene';
import { rectangle } from '../../geometry/polygon';
import { gap, nearestIndex } from '../../scene/zones/reshape';
import { pointIn } from '../../ui/table/pointerContacts';
import { drawn, svgPoints, VIEW_BOX } from '../../ui/table/zoneLook';
import { createZoneEditor, useEditor } from './editor';
import { createZoneEdits } from './edits';
import { createGestures, splitHandles, type Aim, type Gesture } from './gestures';
import { createKeyHandler } from './keys';

const GRAB_PIXELS = { mouse: 10, touch: 22 };
const SNAP_PIXELS = 8;

/** Dots as one path of round line caps, so that they keep their size on screen and cost one element. */
function Dots({ points, kind }: { points: Point[]; kind: string }) {
  const path = points.map((point) => `M${drawn(point)}h0`).join('');
  return (
    <g className={`dots ${kind}`}>
      <path d={path} />
      <path d={path} />
    </g>
  );
}

function Handles() {
  const { polygon } = useZone();
  const corner = useEditor((editor) => editor.corner);
  return (
    <>
      <Dots kind="splits" points={splitHandles(polygon).map(({ point }) => point)} />
      <Dots kind="corners" points={polygon} />
      <Dots kind="chosen" points={polygon.filter((_, i) => i === corner)} />
    </>
  );
}

function Draft() {
  const { tool, draft, cursor } = useEditor((editor) => editor);
  const path = cursor ? [...draft, cursor] : draft;
  const outline = tool === 'rectangle' && path.length === 2 ? rectangle(path[0], path[1]) : path;
  return (
    <>
      <polygon className="draft" points={svgPoints(outline)} />
      {tool !== 'freehand' && <Dots kind="corners" points={draft} />}
      {cursor && <Dots kind="chosen" points={[cursor]} />}
    </>
  );
}

/** Lies over the table, and takes the pointer and the keys for the chosen tool. */
export function EditSurface() {
  const { scene } = useCore();
  const edits = useFeature(createZoneEdits);
  const editor = useFeature(createZoneEditor);
  const gestures = useFeature(createGestures);
  const onKey = useFeature(createKeyHandler);
  const tool = useEditor((editor) => editor.tool);
  const active = useRef<{ id: number; gesture: Gesture; start?: Aim }>(undefined);
  /** Counts the presses in a row that changed nothing. A double click on a corner makes two. */
  const stillPresses = useRef(0);

  const end = useCallback(() => {
    if (active.current) scene.holdGesture(false);
    active.current = undefined;
  }, [scene]);
  useEffect(() => end, [end, tool]);

  function aimOf(event: MouseEvent<HTMLElement> & { pointerType?: string }): Aim {
    const { x, y } = pointIn(event.currentTarget, event);
    const pixel = TABLE_SIZE.length / event.currentTarget.clientWidth;
    return {
      point: [x, y],
      grab: pixel * GRAB_PIXELS[event.pointerType === 'touch' ? 'touch' : 'mouse'],
      snap: editor.getState().snapping && !event.altKey ? pixel * SNAP_PIXELS : 0,
    };
  }

  function press(event: PointerEvent<HTMLElement>) {
    if (event.button !== 0 || active.current) return;
    const start = aimOf(event);
    event.currentTarget.focus({ preventScroll: true, focusVisible: false } as FocusOptions);
    if (tool === 'play') return void editor.selectAt(start.point);
    event.currentTarget.setPointerCapture(event.pointerId);
    scene.holdGesture(true);
    const before = scene.selected().zone;
    active.current = { id: event.pointerId, gesture: gestures[tool](start), start };
    stillPresses.current =
      tool === 'select' && before === scene.selected().zone ? stillPresses.current + 1 : 0;
  }

  function move(event: PointerEvent<HTMLElement>) {
    const { current } = active;
    if (!current) {
      if (tool === 'polygon' || tool === 'rectangle') gestures.hover(aimOf(event));
      return;
    }
    if (current.id !== event.pointerId) return;
    const aim = aimOf(event);
    // A tap wobbles, and must not move what it selects.
    if (current.start && gap(aim.point, current.start.point) < aim.grab / 3) return;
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
    const corner = nearestIndex(editor.outline(), point, grab);
    if (tool !== 'select' || stillPresses.current < 2 || corner === undefined) return;
    edits.removeCorner(corner);
    editor.chooseCorner();
  }

  return (
    <div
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
      onDoubleClick={removeCornerUnder}
      onContextMenu={(event) => event.preventDefault()}
      onKeyDown={(event) => {
        if (event.key === 'Escape') end();
        if (!active.current) onKey(event);
      }}
    >
      <svg viewBox={VIEW_BOX} preserveAspectRatio="none" aria-hidden>
        {tool === 'select' ? <Handles /> : <Draft />}
      </svg>
    </div>
  );
}
