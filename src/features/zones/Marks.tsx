// What the tools draw over the table: handles, and the zone that is being drawn.

import { useShallow } from 'zustand/shallow';
import { useTableSize, useZone } from '../../core';
import { rectangle } from '../../geometry/polygon';
import type { Point } from '../../scene/scene';
import { useDrawing } from '../../ui/table/drawing';
import { usePictureBox } from '../../ui/table/TablePicture';
import { draftOutline, useEditor } from './editor';
import { pictureHandles, pointsOf, zoneHandles } from './handles';

/** The dots of more corners than this would hide a curve. */
const MOST_LARGE_DOTS = 32;

/** Dots as one path of line caps, so that they keep their size on screen and cost one element. */
function Dots({ points, kind }: { points: Point[]; kind: string }) {
  const { drawn } = useDrawing();
  const path = points.map((point) => `M${drawn(point)}h0`).join('');
  return (
    <g className={`dots ${kind}`}>
      <path d={path} />
      <path d={path} />
    </g>
  );
}

function ZoneHandles() {
  const { polygon } = useZone();
  const corner = useEditor((editor) => editor.corner);
  const zoom = useEditor(({ viewport }) => viewport.zoom);
  const { splits, stretches } = zoneHandles(polygon, useTableSize(), zoom);
  return (
    <>
      <Dots kind="stretches" points={pointsOf(stretches)} />
      <Dots kind="splits" points={pointsOf(splits)} />
      <Dots kind={polygon.length > MOST_LARGE_DOTS ? 'corners many' : 'corners'} points={polygon} />
      <Dots kind="chosen" points={polygon.filter((_, i) => i === corner)} />
    </>
  );
}

function PictureHandles() {
  const { svgPoints } = useDrawing();
  const box = usePictureBox();
  if (!box) return null;
  const points = pointsOf(pictureHandles(box));
  return (
    <>
      <polygon className="picture-frame" points={svgPoints(rectangle(points[0], points[2]))} />
      <Dots kind="stretches" points={points} />
    </>
  );
}

function Draft() {
  const { svgPoints } = useDrawing();
  const state = useEditor(useShallow(({ tool, draft, cursor }) => ({ tool, draft, cursor })));
  return (
    <>
      <polygon className="draft" points={svgPoints(draftOutline(state))} />
      {state.tool !== 'freehand' && <Dots kind="corners" points={state.draft} />}
      {state.cursor && <Dots kind="chosen" points={[state.cursor]} />}
    </>
  );
}

export function Marks() {
  const tool = useEditor((editor) => editor.tool);
  return (
    <svg {...useDrawing().frame}>
      {tool === 'select' ? <ZoneHandles /> : tool === 'picture' ? <PictureHandles /> : <Draft />}
    </svg>
  );
}
