import { useEffect } from 'react';
import { cancelLearning, useLearn } from './learn';
import { stopAudition } from './result';
import { Comparison } from './Comparison';
import { FoundModes } from './FoundModes';
import { MaterialFitPanel } from './material/MaterialPanel';
import { TapSection } from './TapSection';
import { useTapDrop } from './useTapDrop';
import './learnView.css';

/** The microphone must not stay open, nor the app muted, behind another view. */
function leave(): void {
  stopAudition();
  if (useLearn.getState().busy === 'listening') cancelLearning();
}

export default function LearnView() {
  const kept = useLearn((state) => state.kept);
  const dropping = useTapDrop();
  useEffect(() => leave, []);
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
