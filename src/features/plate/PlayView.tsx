import { lazy, Suspense, useEffect } from 'react';
import { useCore } from '../../core/hooks';
import { PlateControls } from '../../ui/layer/PlateControls';
import { PlateNotes } from '../../ui/layer/PlateNotes';
import { PlateView } from '../../ui/plate/PlateView';
import { InputSection } from './InputSection';
import { MalletSection } from './MalletSection';
import { ModeList } from './ModeList';
import { ModelPicker } from './ModelPicker';
import './play.css';

const Charts = lazy(() => import('./charts/Charts'));

export function PlayView() {
  const core = useCore();
  // In the other views, a mode that is heard alone would pass for the whole plate.
  useEffect(() => () => core.play.chooseMode(), [core]);
  return (
    <div className="play">
      <div className="panel play-controls">
        <ModelPicker />
        <PlateControls />
        <PlateNotes />
      </div>
      <div className="play-plate">
        <PlateView />
      </div>
      <div className="panel play-charts">
        <Suspense fallback={<div aria-busy />}>
          <Charts />
        </Suspense>
      </div>
      <div className="play-side">
        <div className="panel">
          <MalletSection />
          <InputSection />
        </div>
        <div className="panel play-modes">
          <ModeList />
        </div>
      </div>
    </div>
  );
}
