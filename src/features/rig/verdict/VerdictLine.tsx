import { useStore } from '../../../core';
import { useJobs } from '../calibration/jobs';
import { useEditor } from '../editor';
import { useSafeGain, useVerdict } from './useVerdict';

/** The verdict in Rig, with its reason and its cure. */
export function VerdictLine() {
  const [editor, jobs] = [useEditor(), useJobs()];
  const calibrating = useStore(editor, ({ tab }) => tab === 'calibration');
  const { lamp, title, advice, cure } = useVerdict();
  const safeGain = useSafeGain();
  return (
    <div className="rig-verdict row grow" role="group" aria-label="Verdict">
      <strong className={lamp} aria-live="polite">
        {title}
      </strong>
      <p className="note" title={advice}>
        {advice}
      </p>
      {cure === 'calibrate' && !calibrating && (
        <button onClick={() => editor.show('calibration')}>Calibrate</button>
      )}
      {cure === 'lowerGain' && typeof safeGain === 'number' && (
        <button className="primary" onClick={() => jobs.applySafeGain(safeGain)}>
          Lower the gain
        </button>
      )}
    </div>
  );
}
