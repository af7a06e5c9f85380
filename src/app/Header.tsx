import { Circle, Presentation, Redo2, Square, Undo2, Volume2, VolumeX } from 'lucide-react';
import { MAX_CHANNELS, Meter } from '../../wasm/protocol/engine';
import { toggleMute, usePlay } from '../core/play';
import { toggleRecording, useRecording } from '../features/record/recording';
import { redo, undo, useScene } from '../core/scene';
import { showView } from '../core/view';
import { IconButton } from '../ui/controls/fields';
import { LevelMeter } from '../ui/controls/LevelMeter';
import { RigSlider } from '../ui/controls/RigSlider';
import { SceneMenu } from './SceneMenu';
import { Shedding } from '../features/shedding/Shedding';
import { ViewTabs } from './ViewTabs';

function RecordButton() {
  const { on, seconds } = useRecording();
  const clock = `${Math.floor(seconds / 60)}:${String(Math.floor(seconds % 60)).padStart(2, '0')}`;
  return (
    <button
      className={on ? 'record on' : 'record'}
      aria-label={on ? 'Stop recording' : 'Record'}
      title="Record the output to a WAV file"
      onClick={toggleRecording}
    >
      {on ? <Square aria-hidden /> : <Circle aria-hidden />}
      {on ? clock : 'Record'}
    </button>
  );
}

export function Header() {
  const canUndo = useScene(({ past }) => past.length > 0);
  const canRedo = useScene(({ future }) => future.length > 0);
  const muted = usePlay((play) => play.muted);
  return (
    <header className="header row">
      <h1>
        AltAR<span>/table</span>
      </h1>
      <SceneMenu />
      <IconButton icon={Undo2} label="Undo" disabled={!canUndo} onClick={undo} />
      <IconButton icon={Redo2} label="Redo" disabled={!canRedo} onClick={redo} />
      <ViewTabs />
      <Shedding />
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
        onClick={toggleMute}
      />
      <IconButton icon={Presentation} label="Visitors’ view" onClick={() => showView('perform')} />
    </header>
  );
}
