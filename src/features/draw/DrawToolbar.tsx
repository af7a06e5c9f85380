import { BookOpen, Download, File, Redo2, Trash2, Undo2 } from 'lucide-react';
import { useStore } from 'zustand';
import { stateOf, type Core } from '../../core/core';
import { useCore, useFeature, useScene } from '../../core/hooks';
import { TABLE_EXAMPLES } from '../../scene/examples/examples';
import { writingDeskScene } from '../../scene/examples/writingDesk';
import type { Scene } from '../../scene/scene';
import { IconButton } from '../../ui/controls/fields';
import { createInk } from './ink';
import { createInkTools } from './tools';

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

export function DrawToolbar({ save }: { save(): void }) {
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
