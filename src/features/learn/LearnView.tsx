import { useEffect } from 'react';
import { useStore } from 'zustand';
import { stateOf, type Core } from '../../core/core';
import { useCore, useFeature } from '../../core/hooks';
import { Comparison } from './Comparison';
import { FoundModes } from './FoundModes';
import { createLearning } from './learn';
import { MaterialFitPanel } from './material/MaterialPanel';
import { createLearnResult } from './result';
import { TapSection } from './TapSection';
import { useTapDrop } from './useTapDrop';
import './learnView.css';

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
    <div className="learn">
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
