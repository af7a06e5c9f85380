import { Layers } from 'lucide-react';
import { useFeature } from '../../core';
import { gainToDb } from '../../dsp/math';
import { formatNumber } from '../../formats/parameter';
import { Section } from '../../ui/controls';
import { createLearning, useLearning } from './learn';
import { createLearnResult } from './result';

export function FoundModes() {
  const learning = useFeature(createLearning);
  const result = useFeature(createLearnResult);
  const modes = useLearning(({ learned }) => learned?.modes);
  const kept = useLearning((state) => state.kept);
  const listening = useLearning(({ busy }) => busy === 'listening');
  if (!modes) return null;
  const all = kept.length === modes.length;
  return (
    <Section
      title={`${all ? '' : `${kept.length} of `}${modes.length} mode${modes.length > 1 ? 's' : ''}`}
    >
      <div className="learn-modes">
        <table aria-label="Modes found">
          <thead>
            <tr>
              <th>
                <label className="row check">
                  <input
                    type="checkbox"
                    aria-label="Keep all modes"
                    checked={all}
                    onChange={() => learning.keepModes(() => !all)}
                  />
                  Frequency (Hz)
                </label>
              </th>
              <th>T60 (s)</th>
              <th>Gain (dB)</th>
            </tr>
          </thead>
          <tbody>
            {modes.map((mode, i) => (
              <tr key={i} className={kept.includes(mode) ? undefined : 'quiet'}>
                <td>
                  <label className="row check">
                    <input
                      type="checkbox"
                      checked={kept.includes(mode)}
                      onChange={() => learning.toggleMode(mode)}
                    />
                    {mode.frequency.toFixed(1)}
                    <span className="visually-hidden"> Hz</span>
                  </label>
                </td>
                <td>{formatNumber(mode.t60)}</td>
                <td>{gainToDb(mode.gain).toFixed(1).replace('-', '−')}</td>
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      <button
        className="primary"
        title="The selected layer sounds these modes in place of its plate"
        disabled={kept.length === 0 || listening}
        onClick={result.makeLayer}
      >
        <Layers aria-hidden /> Use as layer
      </button>
    </Section>
  );
}
