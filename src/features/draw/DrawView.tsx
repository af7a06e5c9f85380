import { BookOpen, Download, File, Redo2, Trash2, Undo2 } from 'lucide-react';
import { useRef } from 'react';
import { download, stateOf, useCore, useFeature, useScene, useStore, type Core } from '../../core';
import { TABLE_EXAMPLES } from '../../scene/examples/examples';
import { writingDeskScene } from '../../scene/examples/writingDesk';
import type { Scene } from '../../scene/scene';
import { IconButton, Select, useUndoKeys } from '../../ui/controls';
import { SurfaceSection } from '../../ui/layer/SurfaceSection';
import { zoneTitle } from '../../ui/table/zoneLook';
import { createInk } from './ink';
import { PenCase, PenSound } from './PenCase';
import { flatten, Sheet } from './Sheet';
import { createInkTools } from './tools';
import './draw.css';

const open = (core: Core, load: () => Scene | Promise<Scene>, then: () => void) =>
  void core.notices.attempt('example', 'The sheet was not opened.', async () => {
    core.scene.open(await load());
    then();
  });

const openColouringBook = (core: Core) => {
  const tools = stateOf(core, createInkTools);
  return open(core, TABLE_EXAMPLES['Colouring book'].load, () => {
    tools.choosePen('chalk');
    tools.setState({ insideLines: true, colour: '#f7902e', size: 1.5 });
  });
};

const openPaper = (core: Core) => {
  const tools = stateOf(core, createInkTools);
  return open(core, writingDeskScene, () => tools.setState(tools.getInitialState()));
};

function DrawToolbar({ save }: { save(): void }) {
  const core = useCore();
  const drawing = useFeature(createInk);
  const { past, future } = useStore(drawing);
  useScene(({ scene }) => scene.name);
  return (
    <div className="row wrap">
      <button onClick={() => openColouringBook(core)}>
        <BookOpen aria-hidden />
        Open the colouring book
      </button>
      <button onClick={() => openPaper(core)}>
        <File aria-hidden />
        Plain paper
      </button>
      <span className="grow" />
      <IconButton
        icon={Undo2}
        label="Take back a stroke"
        disabled={past.length === 0}
        onClick={drawing.undoInk}
      />
      <IconButton
        icon={Redo2}
        label="Bring back a stroke"
        disabled={future.length === 0}
        onClick={drawing.redoInk}
      />
      <IconButton
        icon={Trash2}
        label="Clear the drawing"
        disabled={drawing.currentStrokes().length === 0}
        onClick={drawing.clearInk}
      />
      <button onClick={save}>
        <Download aria-hidden />
        Save as PNG
      </button>
    </div>
  );
}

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
    <div className="draw panes">
      <div className="draw-table">
        <DrawToolbar save={save} />
        <Sheet ref={sheet} />
      </div>
      <div className="panel draw-controls scrolls">
        <PenCase />
        <PenSound />
        <SurfaceSection>
          <ZoneChoice />
        </SurfaceSection>
      </div>
    </div>
  );
}
