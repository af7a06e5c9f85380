import { useEffect, useState } from 'react';
import { stateOf, useCore, useFeature, useStore, type Core } from '../../core';
import { Comparison } from './Comparison';
import { FoundModes } from './FoundModes';
import { createLearning } from './learn';
import { MaterialFitPanel } from './material/MaterialPanel';
import { createLearnResult } from './result';
import { TapSection } from './TapSection';
import './learnView.css';

/** Takes drops before the app, which would play a sound through the plate. True during a drag. */
function useTapDrop(): boolean {
  const core = useCore();
  const learning = useFeature(createLearning);
  const [dropping, setDropping] = useState(false);
  useEffect(() => {
    const lifetime = new AbortController();
    const on = (type: 'dragover' | 'dragleave' | 'drop', handle: (event: DragEvent) => void) =>
      addEventListener(
        type,
        (event) => {
          if (!event.dataTransfer?.types.includes('Files')) return;
          event.preventDefault();
          event.stopPropagation();
          handle(event);
        },
        { capture: true, signal: lifetime.signal },
      );
    on('dragover', () => setDropping(true));
    on('dragleave', ({ relatedTarget }) => setDropping(relatedTarget !== null));
    on('drop', ({ dataTransfer }) => {
      setDropping(false);
      const file = dataTransfer?.files.item(0);
      if (file) void core.files.openAny(file, learning.learnFromFile);
    });
    return () => lifetime.abort();
  }, [core, learning]);
  return dropping;
}

/** The microphone must not stay open, nor the app muted, behind another view. */
function leave(core: Core): void {
  const learning = stateOf(core, createLearning);
  const result = stateOf(core, createLearnResult);
  result.stopAudition();
  if (learning.getState().busy === 'listening') learning.cancelLearning();
}

export default function LearnView() {
  const core = useCore();
  const learning = useFeature(createLearning);
  const kept = useStore(learning, (state) => state.kept);
  const dropping = useTapDrop();
  useEffect(() => () => leave(core), [core]);
  return (
    <div className="learn panes">
      <div className="panel learn-tap">
        <TapSection />
        <FoundModes />
      </div>
      <Comparison />
      <div className="panel learn-material">
        <MaterialFitPanel modes={kept} />
      </div>
      {dropping && (
        <div className="drop learn-drop">Drop a recording of a tap to find its modes</div>
      )}
    </div>
  );
}
