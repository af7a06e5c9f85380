import { lazy, Suspense, useEffect, useState } from 'react';
import { every, useBody, useCore } from '../../core';
import { SceneSlider, Section } from '../../ui/controls';
import { PlateControls } from '../../ui/layer/PlateControls';
import { PlateNotes } from '../../ui/layer/PlateNotes';
import type { Tool } from '../../ui/shape/editor/gestures';
import { InputSection } from './InputSection';
import { ModeList } from './ModeList';
import { ModelPicker } from './ModelPicker';
import { ShapedPlate } from './ShapedPlate';
import './play.css';

const REPEAT_MILLISECONDS = 1200;

function MalletSection() {
  const { strikeSelectedPlate } = useCore().play;
  const [repeating, setRepeating] = useState(false);
  useEffect(() => {
    if (!repeating) return;
    strikeSelectedPlate();
    return every(REPEAT_MILLISECONDS, strikeSelectedPlate);
  }, [strikeSelectedPlate, repeating]);

  const buttons = (
    <>
      <button aria-pressed={repeating} onClick={() => setRepeating(!repeating)}>
        Keep striking
      </button>
      <button className="primary" title="Strike (Space)" onClick={() => strikeSelectedPlate()}>
        Strike
      </button>
    </>
  );
  return (
    <Section title="Mallet" extra={buttons}>
      <SceneSlider address="mallet/hardness" />
    </Section>
  );
}

const Charts = lazy(() => import('./charts/Charts'));

export function PlayView() {
  const { play, scene } = useCore();
  // Leaving the view ends a mode's solo. Elsewhere it would be mistaken for the whole plate.
  useEffect(() => () => play.chooseMode(), [play]);
  // So does opening another scene, whose mode with that key is no choice of the user's.
  useEffect(
    () =>
      scene.subscribe(
        (now, before) => scene.areVersions(now.scene, before.scene) || play.chooseMode(),
      ),
    [play, scene],
  );
  const isPlate = useBody() === undefined;
  const [tool, setTool] = useState<Tool>();
  if (tool && !isPlate) setTool(undefined);
  return (
    <div className={tool ? 'play panes shaping' : 'play panes'}>
      <div className="panel play-controls scrolls">
        <ModelPicker />
        <PlateControls />
        <PlateNotes />
      </div>
      <div className="framed play-plate">
        <ShapedPlate tool={tool} onTool={setTool} />
      </div>
      {!tool && (
        <div className="panel play-charts">
          <Suspense fallback={<div aria-busy />}>
            <Charts />
          </Suspense>
        </div>
      )}
      <div className="play-side panes">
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
