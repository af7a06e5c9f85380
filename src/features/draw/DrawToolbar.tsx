import { BookOpen, Download, File, Redo2, Trash2, Undo2 } from 'lucide-react';
import { TABLE_EXAMPLES } from '../../scene/examples/examples';
import { writingDeskScene } from '../../scene/examples/writingDesk';
import type { Scene } from '../../scene/scene';
import { clearInk, currentStrokes, redoInk, undoInk, useInk } from './ink';
import { choosePen, useInkTools } from './tools';
import { attempt } from '../../core/notices';
import { openScene, useScene } from '../../core/scene';
import { IconButton } from '../../ui/controls/fields';

const open = (load: () => Scene | Promise<Scene>, then: () => void) =>
  void attempt('example', 'The sheet was not opened.', async () => {
    openScene(await load());
    then();
  });

const openColouringBook = () =>
  open(TABLE_EXAMPLES['Colouring book'].load, () => {
    choosePen('chalk');
    useInkTools.setState({ insideLines: true, colour: '#f7902e', size: 1.5 });
  });

const openPaper = () =>
  open(writingDeskScene, () => useInkTools.setState(useInkTools.getInitialState()));

export function DrawToolbar({ save }: { save(): void }) {
  const { past, future } = useInk();
  useScene(({ scene }) => scene.name);
  return (
    <div className="row wrap">
      <button onClick={openColouringBook}>
        <BookOpen aria-hidden />
        Open the colouring book
      </button>
      <button onClick={openPaper}>
        <File aria-hidden />
        Plain paper
      </button>
      <span className="grow" />
      <IconButton
        icon={Undo2}
        label="Take back a stroke"
        disabled={past.length === 0}
        onClick={undoInk}
      />
      <IconButton
        icon={Redo2}
        label="Bring back a stroke"
        disabled={future.length === 0}
        onClick={redoInk}
      />
      <IconButton
        icon={Trash2}
        label="Clear the drawing"
        disabled={currentStrokes().length === 0}
        onClick={clearInk}
      />
      <button onClick={save}>
        <Download aria-hidden />
        Save as PNG
      </button>
    </div>
  );
}
