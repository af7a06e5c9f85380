import { Move, ZoomIn, ZoomOut } from 'lucide-react';
import { useFeature, useTableSize, useZone } from '../../core';
import { formatNumber } from '../../formats/parameter';
import { boundsOf } from '../../geometry/polygon';
import { IconButton } from '../../ui/controls';
import { MOST_ZOOM } from '../../ui/table/viewport';
import { createZoneEditor, draftOutline, useEditor } from './editor';

/** The table's size, where the pointer or the keys aim, and the size of what is being drawn. */
function Readouts() {
  const { length, width } = useTableSize();
  const { polygon } = useZone();
  const editor = useEditor((state) => state);
  const inMillimetres = (x: number, y: number, between: string) =>
    `${[x * length, y * width].map((metres) => formatNumber(Number((1000 * metres).toFixed(1)))).join(between)} mm`;
  const aim = editor.cursor ?? polygon[editor.corner ?? -1] ?? editor.pointer;
  const box = editor.draft.length > 0 && boundsOf(draftOutline(editor));
  return (
    <p className="note grow clipped zone-readouts">
      <span title="Set under Rig → Layout">Table {inMillimetres(1, 1, ' × ')}</span>
      {aim && <span>At {inMillimetres(...aim, ', ')}</span>}
      {box && <b>{inMillimetres(box.width, box.height, ' × ')}</b>}
    </p>
  );
}

/** Above the table: the readouts, and the buttons that zoom and pan. */
export function ViewBar() {
  const editor = useFeature(createZoneEditor);
  const zoom = useEditor(({ viewport }) => viewport.zoom);
  const panning = useEditor(({ tool }) => tool === 'pan');
  return (
    <div className="row zone-view-bar" role="group" aria-label="View">
      <Readouts />
      <IconButton
        icon={Move}
        label="Pan"
        aria-pressed={panning}
        disabled={zoom === 1 && !panning}
        onClick={() => editor.chooseTool(panning ? 'play' : 'pan')}
      />
      <IconButton
        icon={ZoomOut}
        label="Zoom out"
        title="Zoom out (Shift+Z, or scroll)"
        disabled={zoom === 1}
        onClick={editor.zoomOut}
      />
      <button className="small" title="Show the whole table (0)" onClick={editor.showAll}>
        {Math.round(100 * zoom)} %
      </button>
      <IconButton
        icon={ZoomIn}
        label="Zoom in"
        title="Zoom in (Z, or scroll)"
        disabled={zoom === MOST_ZOOM}
        onClick={editor.zoomIn}
      />
    </div>
  );
}
