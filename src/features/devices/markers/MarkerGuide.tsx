import { useStore } from 'zustand';
import { useFeature, useRig } from '../../../core/hooks';
import { CORNERS } from '../../../inputs/osc/surface';
import { createPenCalibration } from './calibration';
import { createTrackedPen } from './markers';

/** The two steps that calibrate the pen. The first button stays in place, and so keeps the focus. */
export function MarkerGuide() {
  const pen = useFeature(createTrackedPen);
  const guide = useFeature(createPenCalibration);
  const { step, progress, corners, outcome } = useStore(guide);
  const seen = useStore(pen, ({ tool }) => tool !== undefined);
  const hasTip = useRig(({ rig }) => rig.markers.tipOffset !== undefined);

  const { text, label, action } = {
    none: {
      text: seen
        ? 'To find the tip, first rest it in a dent.'
        : 'Stream rigid bodies to the OSC port, from NatNetThree2OSC or NatNet2OSCbridge.',
      label: 'Find the tip',
      action: guide.findTip,
    },
    tip: {
      text:
        progress < 1
          ? 'Keep the tip in place, and swivel the pen in wide circles.'
          : 'That is enough. More makes it more exact.',
      label: 'Finish',
      action: guide.finishTip,
    },
    corners: {
      text: `Hold the tip on the ${CORNERS[corners.length]} corner (${corners.length + 1} of ${CORNERS.length}).`,
      label: 'Take this corner',
      action: guide.takeCorner,
    },
  }[step ?? 'none'];

  return (
    <div className="marker-guide">
      <div aria-live="polite">
        {outcome && <p className={outcome.failed ? 'note error' : 'note'}>{outcome.text}</p>}
        {(step || !outcome) && <p className="note">{text}</p>}
      </div>
      <div className="row">
        <button type="button" disabled={!step && !seen} onClick={action}>
          {label}
        </button>
        <button
          type="button"
          disabled={!step && !(seen && hasTip)}
          onClick={step ? guide.cancelCalibration : guide.findCorners}
        >
          {step ? 'Cancel' : 'Find the corners'}
        </button>
        {step === 'tip' && <progress className="grow" aria-label="Rotation" value={progress} />}
      </div>
    </div>
  );
}
