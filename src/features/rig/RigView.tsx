import { Download, FolderOpen, Redo2, Undo2 } from 'lucide-react';
import { useEffect } from 'react';
import { validCalibration } from '../../rig/calibration';
import { ofKind } from '../../rig/layout';
import { redoRig, undoRig, useRig } from '../../core/rig';
import { exportRig, importRig } from './edits';
import { CalibrationPanel } from './calibration/CalibrationPanel';
import { FileButton, IconButton } from '../../ui/controls/fields';
import { Tabs } from '../../ui/controls/Tabs';
import { LoopPanel } from './live/LoopPanel';
import { RIG_TABS, useRigEditor } from './editor';
import { LayoutPanel } from './layout/LayoutPanel';
import './rig.css';

const PANELS = { layout: LayoutPanel, calibration: CalibrationPanel, live: LoopPanel };

/** Here, the undo keys belong to the rig, and must not reach the scene, which is out of sight. */
function undoByKey(event: KeyboardEvent): void {
  const key = event.key.toLowerCase();
  const typing = (event.target as Element).matches('textarea, input[type=text]:not(.number)');
  if (!(event.ctrlKey || event.metaKey) || event.altKey || typing) return;
  if (key !== 'z' && key !== 'y') return;
  event.preventDefault();
  event.stopPropagation();
  (key === 'y' || event.shiftKey ? redoRig : undoRig)();
}

function CalibrationLamp() {
  const rig = useRig((state) => state.rig);
  if (validCalibration(rig)) return <span className="lamp connected">Calibrated</span>;
  if (ofKind(rig, 'exciter').length === 0) return null;
  return (
    <span className="lamp waiting">
      {rig.calibration ? 'Changed since its calibration' : 'Not calibrated'}
    </span>
  );
}

export default function RigView() {
  const tab = useRigEditor((editor) => editor.tab);
  const canUndo = useRig(({ past }) => past.length > 0);
  const canRedo = useRig(({ future }) => future.length > 0);
  const Panel = PANELS[tab];
  useEffect(() => {
    addEventListener('keydown', undoByKey, true);
    return () => removeEventListener('keydown', undoByKey, true);
  }, []);
  return (
    <div className="rig">
      <div className="rig-bar panel row wrap">
        <Tabs
          label="Rig"
          tabs={RIG_TABS}
          value={tab}
          onChange={(tab) => useRigEditor.setState({ tab })}
        />
        <span className="grow" />
        <CalibrationLamp />
        <IconButton icon={Undo2} label="Undo rig edit" disabled={!canUndo} onClick={undoRig} />
        <IconButton icon={Redo2} label="Redo rig edit" disabled={!canRedo} onClick={redoRig} />
        <FileButton accept=".json,application/json" open={importRig}>
          <FolderOpen aria-hidden /> Open rig
        </FileButton>
        <button onClick={exportRig}>
          <Download aria-hidden /> Save rig
        </button>
      </div>
      <div className="rig-panel" role="tabpanel" aria-label={RIG_TABS[tab]}>
        <Panel />
      </div>
    </div>
  );
}
