import { Download, FolderOpen, Redo2, Undo2 } from 'lucide-react';
import { useCore, useRig, useStore } from '../../core';
import { FileButton, IconButton, Tabs } from '../../ui/controls';
import { CalibrationPanel } from './calibration/CalibrationPanel';
import { RIG_TABS, useEditor } from './editor';
import { LayoutPanel } from './layout/LayoutPanel';
import { LoopPanel } from './live/LoopPanel';
import { VerdictLine } from './verdict/VerdictLine';
import './rig.css';

const PANELS = { layout: LayoutPanel, calibration: CalibrationPanel, live: LoopPanel };

export default function RigView() {
  const history = useCore().rig;
  const editor = useEditor();
  const tab = useStore(editor, (state) => state.tab);
  const canUndo = useRig(({ past }) => past.length > 0);
  const canRedo = useRig(({ future }) => future.length > 0);
  const Panel = PANELS[tab];
  return (
    <div className="rig panes headed">
      <div className="rig-bar panel row wrap">
        <Tabs label="Rig" tabs={RIG_TABS} value={tab} onChange={editor.show} />
        <VerdictLine />
        <IconButton icon={Undo2} label="Undo rig edit" disabled={!canUndo} onClick={history.undo} />
        <IconButton icon={Redo2} label="Redo rig edit" disabled={!canRedo} onClick={history.redo} />
        <FileButton accept=".json,application/json" open={editor.importRig}>
          <FolderOpen aria-hidden /> Open rig
        </FileButton>
        <button onClick={editor.exportRig}>
          <Download aria-hidden /> Save rig
        </button>
      </div>
      <div className="rig-panel scrolls" role="tabpanel" aria-label={RIG_TABS[tab]}>
        <Panel />
      </div>
    </div>
  );
}
