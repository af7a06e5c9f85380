import {
  Hand,
  Image,
  ImageOff,
  Lasso,
  Magnet,
  MousePointer2,
  Pentagon,
  Square,
} from 'lucide-react';
import type { LucideIcon } from 'lucide-react';
import { useScene } from '../../core/scene';
import { openBackground, removeBackground } from './picture';
import { FileButton, IconButton } from '../../ui/controls/fields';
import { chooseTool, finishDrawing, removeChosen, splitSide, useEditor, type Tool } from './editor';

const TOOLS: Record<Tool, [label: string, icon: LucideIcon, hint: string]> = {
  play: [
    'Play',
    Hand,
    'Tap a zone to hear it. Shift and press to rest a palm. Keys: arrows aim, Enter strikes.',
  ],
  select: [
    'Select',
    MousePointer2,
    'Drag a zone or a corner. Drag a small dot to add a corner. Keys: arrows move, comma and full stop choose a corner.',
  ],
  rectangle: [
    'Rectangle',
    Square,
    'Drag from corner to corner. Or aim with the arrow keys and press Enter at each.',
  ],
  polygon: [
    'Polygon',
    Pentagon,
    'Click each corner, then the first or last one again. Or use the arrow keys and Enter.',
  ],
  freehand: ['Freehand', Lasso, 'Draw an outline in one stroke.'],
};

export function Toolbar() {
  const tool = useEditor((editor) => editor.tool);
  const snapping = useEditor((editor) => editor.snapping);
  const hasPicture = useScene(({ scene }) => scene.background !== undefined);
  return (
    <div className="row wrap zone-tools" role="group" aria-label="Tools">
      {Object.entries(TOOLS).map(([id, [label, Icon]]) => (
        <button key={id} aria-pressed={id === tool} onClick={() => chooseTool(id as Tool)}>
          <Icon aria-hidden /> {label}
        </button>
      ))}
      <IconButton
        icon={Magnet}
        label="Snap to neighbours"
        aria-pressed={snapping}
        onClick={() => useEditor.setState({ snapping: !snapping })}
      />
      <span className="grow" />
      <FileButton accept="image/*" open={openBackground}>
        <Image aria-hidden /> Picture
      </FileButton>
      {hasPicture && (
        <IconButton icon={ImageOff} label="Remove picture" onClick={removeBackground} />
      )}
    </div>
  );
}

/** What the tool does, and buttons for the keys that a touch screen lacks. */
export function ToolHint() {
  const tool = useEditor((editor) => editor.tool);
  const drawn = useEditor((editor) => editor.draft.length);
  const onCorner = useEditor((editor) => editor.corner !== undefined);
  return (
    <div className="row zone-hint">
      <p id="zone-hint" className="note grow">
        {TOOLS[tool][2]}
      </p>
      {tool === 'polygon' && drawn > 0 && (
        <>
          <button onClick={removeChosen}>Take back</button>
          <button className="primary" disabled={drawn < 3} onClick={() => finishDrawing()}>
            Finish
          </button>
        </>
      )}
      {onCorner && (
        <>
          <button onClick={splitSide}>Add corner</button>
          <button onClick={removeChosen}>Remove corner</button>
        </>
      )}
    </div>
  );
}
