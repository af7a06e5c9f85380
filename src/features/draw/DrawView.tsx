import { BookOpen, Download, File, Redo2, Trash2, Undo2 } from 'lucide-react';
import { useRef } from 'react';
import { download, useCore, useFeature, useScene, useStore } from '../../core';
import { TABLE_EXAMPLES } from '../../scene/examples/examples';
import { writingDeskScene } from '../../scene/examples/writingDesk';
import { IconButton, Select } from '../../ui/controls';
import { SurfaceSection } from '../../ui/layer/SurfaceSection';
import { zoneTitle } from '../../ui/table/zoneLook';
import { createInk } from './ink';
import { PenCase, PenSound } from './PenCase';
import { flatten, Sheet } from './Sheet';
import { createInkTools } from './tools';
import './draw.css';

function DrawToolbar({ save }: { save(): void }) {
  const { notices, scene } = useCore();
  const drawing = useFeature(createInk);
  const tools = useFeature(createInkTools);
  const name = useScene((state) => state.scene.name);
  const { strokes, past, future } = useStore(drawing, () => drawing.sheetOf(name));

  const attempt = (job: () => unknown) =>
    notices.attempt('example', 'The sheet was not opened.', job);
  async function openColouringBook() {
    scene.open(await TABLE_EXAMPLES['Colouring book'].load());
    tools.choosePen('chalk');
    tools.setState({ insideLines: true, colour: '#f7902e', size: 1.5 });
  }
  function openPaper() {
    scene.open(writingDeskScene());
    tools.setState(tools.getInitialState());
  }

  return (
    <div className="row wrap">
      <button onClick={() => attempt(openColouringBook)}>
        <BookOpen aria-hidden />
        Open the colouring book
      </button>
      <button onClick={() => attempt(openPaper)}>
        <File aria-hidden />
        Plain paper
      </button>
      <span className="grow" />
      <IconButton
        icon={Undo2}
        label="Take back a stroke"
        disabled={past.length === 0}
        onClick={drawing.undo}
      />
      <IconButton
        icon={Redo2}
        label="Bring back a stroke"
        disabled={future.length === 0}
        onClick={drawing.redo}
      />
      <IconButton
        icon={Trash2}
        label="Clear the drawing"
        disabled={strokes.length === 0}
        onClick={drawing.clear}
      />
      <button onClick={save}>
        <Download aria-hidden />
        Save as PNG
      </button>
    </div>
  );
}

function ZoneChoice() {
  const { select } = useCore().scene;
  const zones = useScene(({ scene }) => scene.zones);
  const chosen = useScene(({ selection }) => selection.zone);
  if (zones.length === 1) return null;
  return (
    <Select
      label="Zone"
      options={zones.map((one) => [one.id, zoneTitle(one)] as const)}
      value={chosen}
      onChange={(zone) => select({ zone })}
    />
  );
}

export default function DrawView() {
  const { notices, scene } = useCore();
  const sheet = useRef<HTMLDivElement>(null);
  const save = () =>
    void notices.attempt('drawing', 'The drawing was not saved.', async () => {
      if (sheet.current) download(scene.current().name, 'png', await flatten(sheet.current));
    });

  return (
    <div className="draw panes">
      <div className="panes headed">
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
