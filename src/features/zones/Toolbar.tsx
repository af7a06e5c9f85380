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
import { useCore, useFeature, useScene } from '../../core';
import { FileButton, IconButton } from '../../ui/controls';
import { createZoneEditor, useEditor, type Tool } from './editor';
import { openBackground } from './picture';

const TOOLS = [
  ['play', 'Play', Hand],
  ['select', 'Select', MousePointer2],
  ['rectangle', 'Rectangle', Square],
  ['polygon', 'Polygon', Pentagon],
  ['freehand', 'Freehand', Lasso],
] as const;

const HINTS: Record<Tool, string> = {
  play: 'Tap a zone to hear it. Shift and press to rest a palm. Keys: arrows aim, Enter strikes.',
  select:
    'Drag a zone or a corner. Drag a small dot to add a corner. Keys: arrows move, comma and full stop choose a corner.',
  rectangle: 'Drag from corner to corner. Or aim with the arrow keys and press Enter at each.',
  polygon: 'Click each corner, then the first or last one again. Or use the arrow keys and Enter.',
  freehand: 'Draw an outline in one stroke.',
};

export function Toolbar() {
  const core = useCore();
  const editor = useFeature(createZoneEditor);
  const tool = useEditor((editor) => editor.tool);
  const snapping = useEditor((editor) => editor.snapping);
  const hasPicture = useScene(({ scene }) => scene.background !== undefined);
  const removePicture = () => core.scene.edit((scene) => delete scene.background);
  return (
    <div className="row wrap" role="group" aria-label="Tools">
      {TOOLS.map(([id, label, Icon]) => (
        <button key={id} aria-pressed={id === tool} onClick={() => editor.chooseTool(id)}>
          <Icon aria-hidden /> {label}
        </button>
      ))}
      <IconButton
        icon={Magnet}
        label="Snap to neighbours"
        aria-pressed={snapping}
        onClick={() => editor.setState({ snapping: !snapping })}
      />
      <span className="grow" />
      <FileButton accept="image/*" open={(file) => openBackground(core, file)}>
        <Image aria-hidden /> Picture
      </FileButton>
      {hasPicture && <IconButton icon={ImageOff} label="Remove picture" onClick={removePicture} />}
    </div>
  );
}

/** What the tool does, and buttons for the keys that a touch screen lacks. */
export function ToolHint() {
  const editor = useFeature(createZoneEditor);
  const tool = useEditor((editor) => editor.tool);
  const drawn = useEditor((editor) => editor.draft.length);
  const onCorner = useEditor((editor) => editor.corner !== undefined);
  return (
    <div className="row zone-hint">
      <p id="zone-hint" className="note grow">
        {HINTS[tool]}
      </p>
      {tool === 'polygon' && drawn > 0 && (
        <>
          <button onClick={editor.removeChosen}>Take back</button>
          <button className="primary" disabled={drawn < 3} onClick={() => editor.finishDrawing()}>
            Finish
          </button>
        </>
      )}
      {onCorner && (
        <>
          <button onClick={editor.splitSide}>Add corner</button>
          <button onClick={editor.removeChosen}>Remove corner</button>
        </>
      )}
    </div>
  );
}
