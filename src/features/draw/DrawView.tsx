import { useEffect, useRef } from 'react';
import { download } from '../../core/download';
import { redoInk, undoInk, useInk } from './ink';
import { attempt } from '../../core/notices';
import { select, useScene } from '../../core/scene';
import { Select } from '../../ui/controls/fields';
import { SurfaceSection } from '../../ui/layer/SurfaceSection';
import { DrawToolbar } from './DrawToolbar';
import { PenCase } from './PenCase';
import { PenSound } from './PenSound';
import { flatten, Sheet } from './Sheet';
import './draw.css';

/** Here the undo keys go to the ink first, and to the scene only when no stroke is left. */
function undoStroke(event: KeyboardEvent): void {
  const key = event.key.toLowerCase();
  if (!(event.ctrlKey || event.metaKey) || event.altKey || (key !== 'z' && key !== 'y')) return;
  const { past, future } = useInk.getState();
  const forwards = key === 'y' || event.shiftKey;
  if ((forwards ? future : past).length === 0) return;
  event.preventDefault();
  event.stopPropagation();
  (forwards ? redoInk : undoInk)();
}

function ZoneChoice() {
  const zones = useScene(({ scene }) => scene.zones);
  const chosen = useScene(({ selection }) => selection.zone);
  if (zones.length === 1) return null;
  return (
    <Select
      label="Zone"
      options={zones.map(({ id, name }) => [id, name || id] as const)}
      value={chosen}
      onChange={(zone) => select({ zone })}
    />
  );
}

export default function DrawView() {
  const sheet = useRef<HTMLDivElement>(null);
  useEffect(() => {
    addEventListener('keydown', undoStroke, true);
    return () => removeEventListener('keydown', undoStroke, true);
  }, []);

  const save = () =>
    void attempt('drawing', 'The drawing was not saved.', async () => {
      if (sheet.current)
        download(useScene.getState().scene.name, 'png', await flatten(sheet.current));
    });

  return (
    <div className="draw">
      <div className="draw-table">
        <DrawToolbar save={save} />
        <Sheet ref={sheet} />
      </div>
      <div className="panel draw-controls">
        <PenCase />
        <PenSound />
        <SurfaceSection>
          <ZoneChoice />
        </SurfaceSection>
      </div>
    </div>
  );
}
