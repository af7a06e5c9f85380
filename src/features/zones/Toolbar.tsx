import {
  Circle,
  Hand,
  Image,
  ImageOff,
  Lasso,
  Magnet,
  MousePointer2,
  Pentagon,
  Scaling,
  Square,
} from 'lucide-react';
import { useCore, useFeature, useScene, useTableSize } from '../../core';
import { millimetres } from '../../formats/parameter';
import { scaledBox } from '../../scene/zones/pictureBox';
import { FileButton, IconButton, NumberField } from '../../ui/controls';
import { useOwnShapeTrouble } from '../../ui/layer/OwnShape';
import { usePictureBox } from '../../ui/table/TablePicture';
import { createZoneEditor, useEditor, type Tool } from './editor';
import { createZoneEdits } from './edits';
import { openBackground } from './picture';
import { createPictureEdits } from './pictureEdits';

const TOOLS = [
  ['play', 'Play', Hand],
  ['select', 'Select', MousePointer2],
  ['rectangle', 'Rectangle', Square],
  ['ellipse', 'Ellipse', Circle],
  ['polygon', 'Polygon', Pentagon],
  ['freehand', 'Freehand', Lasso],
] as const;

const HINTS: Record<Tool, string> = {
  play: 'Tap a zone to hear it. Shift and press to rest a palm. Keys: arrows aim, Enter strikes.',
  select:
    'Drag a zone or a corner. A small dot adds a corner, and a square stretches. Keys: arrows move, comma and full stop choose a corner.',
  rectangle:
    'Drag from corner to corner, with Shift for a square. Or use the arrow keys and Enter.',
  ellipse: 'Drag across its box, with Shift for a circle. Or use the arrow keys and Enter.',
  polygon: 'Click each corner, then the first or last one again. Or use the arrow keys and Enter.',
  freehand: 'Draw an outline in one stroke.',
  picture: 'Drag the picture to move it, or a square to scale it. Keys: arrows, + and −.',
  pan: 'Drag the table, or use the arrow keys. With any tool: the right button, or Ctrl and arrows.',
};

export function Toolbar() {
  const core = useCore();
  const editor = useFeature(createZoneEditor);
  const tool = useEditor((editor) => editor.tool);
  const snapping = useEditor((editor) => editor.snapping);
  const hasPicture = useScene(({ scene }) => scene.background !== undefined);
  const picture = useFeature(createPictureEdits);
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
      {hasPicture && (
        <>
          <IconButton
            icon={Scaling}
            label="Move and scale the picture"
            aria-pressed={tool === 'picture'}
            onClick={() => editor.chooseTool(tool === 'picture' ? 'play' : 'picture')}
          />
          <IconButton icon={ImageOff} label="Remove picture" onClick={picture.remove} />
        </>
      )}
    </div>
  );
}

function PictureSize() {
  const picture = useFeature(createPictureEdits);
  const { length } = useTableSize();
  const box = usePictureBox();
  if (!box) return null;
  return (
    <>
      <label className="row picture-length">
        Length
        <NumberField
          parameter={millimetres('The picture’s length', '', 0.02 * length, 100 * length)}
          value={box.width * length}
          onChange={(metres) => picture.place((old) => scaledBox(old, metres / length / old.width))}
        />
        <span className="unit">mm</span>
      </label>
      <button title="As large as fits, in its true proportions" onClick={picture.fit}>
        Fit
      </button>
    </>
  );
}

/** What the tool does or what is wrong with the zone, and buttons for the keys that a touch screen lacks. */
export function ToolHint() {
  const editor = useFeature(createZoneEditor);
  const tool = useEditor((editor) => editor.tool);
  const drawn = useEditor((editor) => editor.draft.length);
  const onCorner = useEditor((editor) => editor.corner !== undefined);
  const { repairZone } = useFeature(createZoneEdits);
  const found = useOwnShapeTrouble();
  const trouble = tool === 'select' || tool === 'play' ? found : undefined;
  return (
    <div className="row zone-hint">
      <p id="zone-hint" className={trouble ? 'note warning grow' : 'note grow'}>
        {trouble?.text ?? HINTS[tool]}
      </p>
      {trouble?.crossed && <button onClick={() => void repairZone()}>Repair</button>}
      {tool === 'picture' && <PictureSize />}
      {tool === 'polygon' && drawn > 0 && (
        <>
          <button onClick={editor.removeChosen}>Take back</button>
          <button
            className="primary"
            disabled={drawn < 3}
            onClick={() => void editor.finishDrawing()}
          >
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
