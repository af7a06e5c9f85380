import { Play } from 'lucide-react';
import { useMemo } from 'react';
import { useFeature, useStore } from '../../core';
import type { TapFit } from '../../fit/fitTap';
import { themePalette } from '../../ui/charts/palette';
import { Plot } from '../../ui/charts/Plot';
import type { PlotPoint } from '../../ui/charts/plotter';
import { comparisonFigures, MODE_TRACE } from './comparisonFigures';
import { createLearning, useLearning } from './learn';
import { createLearnResult, type Audition } from './result';

const SOUNDS: Record<Audition, string> = { recording: 'Recording', resynthesis: 'Resynthesis' };

function Plots({ fit }: { fit: TapFit }) {
  const learning = useFeature(createLearning);
  const kept = useLearning((state) => state.kept);
  const draw = useMemo(() => comparisonFigures(fit, themePalette()), [fit]);
  const { spectrum, envelope } = useMemo(() => draw(kept), [draw, kept]);
  const pick = ({ curveNumber, pointIndex }: PlotPoint) =>
    curveNumber === MODE_TRACE && learning.toggleMode(fit.modes[pointIndex]);
  return (
    <div className="learn-plots">
      <Plot {...spectrum} label="Spectra of the recording and the resynthesis" onPick={pick} />
      <Plot {...envelope} label="Decay of the recording and the resynthesis" />
    </div>
  );
}

function Introduction() {
  return (
    <div className="panel learn-introduction">
      <h1>Copy the sound of a thing you own</h1>
      <ol>
        <li>Hold a glass, a lid or a board loosely, near the microphone.</li>
        <li>Press “Record a tap”, tap it once with a pen, and let it ring.</li>
        <li>Compare its modes with the recording, then use them as a layer.</li>
      </ol>
      <p className="note">You can also drop a recording here, or try the synthesised example.</p>
    </div>
  );
}

export function Comparison() {
  const result = useFeature(createLearnResult);
  const learned = useLearning((state) => state.learned);
  const listening = useLearning(({ busy }) => busy === 'listening');
  const playing = useStore(result, (state) => state.playing);
  if (!learned) return <Introduction />;
  return (
    <div className="panel learn-comparison">
      <p className="learn-title">{learned.title}</p>
      <div className="row wrap">
        {(Object.keys(SOUNDS) as Audition[]).map((sound) => (
          <button
            key={sound}
            className={`learn-${sound}`}
            aria-label={`Play the ${sound}`}
            aria-pressed={playing === sound}
            disabled={listening}
            onClick={() => result.audition(sound)}
          >
            <Play aria-hidden /> {SOUNDS[sound]}
          </button>
        ))}
      </div>
      {learned.remarks.length > 0 && <p className="note">{learned.remarks.join(' ')}</p>}
      <Plots fit={learned} />
    </div>
  );
}
