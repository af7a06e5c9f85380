import { useEffect, useState } from 'react';
import { onEvent, stopAll, useCore, useFeature } from '../../core';
import { Comparison } from './Comparison';
import { FoundModes } from './FoundModes';
import { createLearning } from './learn';
import { MaterialPanel } from './material/MaterialPanel';
import { createLearnResult } from './result';
import { TapSection } from './TapSection';
import './learnView.css';

const DRAG_EVENTS = ['dragover', 'dragleave', 'drop'];

/** Takes drops before the app, which would play a sound through the plate. True during a drag. */
function useTapDrop(): boolean {
  const { files } = useCore();
  const learning = useFeature(createLearning);
  const [dropping, setDropping] = useState(false);
  useEffect(() => {
    function take(event: DragEvent): void {
      const { type, dataTransfer, relatedTarget } = event;
      if (!dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      event.stopPropagation();
      setDropping(type === 'dragover' || (type === 'dragleave' && relatedTarget !== null));
      const file = type === 'drop' && dataTransfer.files.item(0);
      if (file) void files.openAny(file, learning.fromFile);
    }
    return stopAll(...DRAG_EVENTS.map((type) => onEvent(window, type, take, true)));
  }, [files, learning]);
  return dropping;
}

export default function LearnView() {
  const learning = useFeature(createLearning);
  const result = useFeature(createLearnResult);
  const dropping = useTapDrop();
  // The microphone must not stay open, nor the app muted, behind another view.
  useEffect(() => {
    return () => {
      result.stopAudition();
      if (learning.getState().busy === 'listening') learning.cancel();
    };
  }, [learning, result]);
  return (
    <div className="learn panes">
      <div className="panel headed learn-tap">
        <TapSection />
        <FoundModes />
      </div>
      <Comparison />
      <div className="panel learn-material">
        <MaterialPanel />
      </div>
      {dropping && (
        <div className="drop learn-drop">Drop a recording of a tap to find its modes</div>
      )}
    </div>
  );
}
