import { Presentation, Redo2, Undo2, Volume2, VolumeX } from 'lucide-react';
import { useSyncExternalStore } from 'react';
import { MAX_CHANNELS, Meter } from '../../wasm/protocol/engine';
import { useCore, usePlay, type UndoHistory } from '../core';
import { HostButton } from '../features/host/HostButton';
import { RecordButton } from '../features/record/RecordButton';
import { VerdictButton } from '../features/rig/verdict/VerdictButton';
import { SceneMenu } from '../features/sceneMenu/SceneMenu';
import { SheddingButton } from '../features/shedding/SheddingButton';
import { IconButton, LevelMeter, RigSlider, Tabs } from '../ui/controls';
import { VIEWS } from './features';

const TABS = new Map(VIEWS.flatMap(({ name, tab }) => (tab ? [[name, tab]] : [])));
const LABELS = Object.fromEntries([...TABS].map(([name, { label }]) => [name, label]));

function attributesOf(name: string) {
  const tab = TABS.get(name);
  return { title: tab?.purpose, 'aria-label': tab?.label, 'data-group': tab?.group };
}

function UndoButtons({ history }: { history: UndoHistory }) {
  const undo = useSyncExternalStore(history.subscribe, () => history.next('undo'));
  const redo = useSyncExternalStore(history.subscribe, () => history.next('redo'));
  return (
    <>
      <IconButton icon={Undo2} label="Undo" disabled={!undo} onClick={undo} />
      <IconButton icon={Redo2} label="Redo" disabled={!redo} onClick={redo} />
    </>
  );
}

export function Header({ view, history }: { view: string; history: UndoHistory }) {
  const core = useCore();
  const muted = usePlay((play) => play.muted);
  return (
    <header className="header row">
      <h1>
        AltAR<span>/table</span>
      </h1>
      <SceneMenu />
      <UndoButtons history={history} />
      <nav className="views">
        <Tabs
          label="Views"
          tabs={LABELS}
          value={view}
          onChange={core.view.show}
          attributes={attributesOf}
        />
      </nav>
      <div className="header-status">
        <VerdictButton />
        <HostButton />
      </div>
      <SheddingButton />
      <RecordButton />
      <div className="master">
        <RigSlider name="masterLevel" />
        <LevelMeter label="Output level" first={Meter.Outputs} count={MAX_CHANNELS} />
      </div>
      <IconButton
        icon={muted ? VolumeX : Volume2}
        label="Mute (M)"
        className="icon mute"
        aria-pressed={muted}
        onClick={core.play.toggleMute}
      />
      <IconButton
        icon={Presentation}
        label="Visitors’ view"
        onClick={() => core.view.show('perform')}
      />
    </header>
  );
}
