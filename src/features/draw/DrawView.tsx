import { useRef } from 'react';
import { useCore, useFeature, useScene } from '../../core/hooks';
import { download } from '../../core/transfer';
import { Select } from '../../ui/controls/fields';
import { useUndoKeys } from '../../ui/controls/keys';
import { SurfaceSection } from '../../ui/layer/SurfaceSection';
import { zoneTitle } from '../../ui/table/zoneLook';
import { DrawToolbar } from './DrawToolbar';
import { createInk } from './ink';
import { PenCase } from './PenCase';
import { PenSound } from './PenSound';
import { flatten, Sheet } from './Sheet';
import './draw.css';

function ZoneChoice() {
  const core = useCore();
  const zones = useScene(({ scene }) => scene.zones);
  const chosen = useScene(({ selection }) => selection.zone);
  if (zones.length === 1) return null;
  return (
    <Select
      label="Zone"
      options={zones.map((one) => [one.id, zoneTitle(one)] as const)}
      value={chosen}
      onChange={(zone) => core.scene.select({ zone })}
    />
  );
}

export default function DrawView() {
  const core = useCore();
  const drawing = useFeature(createInk);
  const sheet = useRef<HTMLDivElement>(null);
  // Here the undo keys go to the ink first, and to the scene only when no stroke is left.
  useUndoKeys((step) => {
    if (drawing.getState()[step === 'undo' ? 'past' : 'future'].length === 0) return false;
    (step === 'undo' ? drawing.undoInk : drawing.redoInk)();
    return true;
  });
  const save = () =>
    void core.notices.attempt('drawing', 'The drawing was not saved.', async () => {
      if (sheet.current) download(core.scene.current().name, 'png', await flatten(sheet.current));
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
