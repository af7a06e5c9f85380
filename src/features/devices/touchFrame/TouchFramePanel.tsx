import { useEffect } from 'react';
import { useCore, useFeature, useRig, useStore } from '../../../core';
import { MARK_INSET, TOUCH_TIMEOUT, WHOLE_FRAME } from '../../../rig/touchFrame';
import { DevicePanel, Slider } from '../../../ui/controls';
import { createAlignment } from './alignment';
import { PermissionNote } from './PermissionNote';
import { createTouchFrame, TOUCH_FRAME, webHid } from './touchFrame';
import './touchFrame.css';

const CORNER_NAMES = ['far left', 'far right', 'near right', 'near left'];

function AlignmentGuide({ step }: { step: number }) {
  const alignment = useFeature(createAlignment);
  const { inset, fault } = useStore(alignment);
  const place = (side: number, length: number) => length * (inset + side * (1 - 2 * inset));
  return (
    <>
      <div className="row alignment">
        <svg viewBox="-8 -8 116 86" aria-hidden>
          <rect width={100} height={70} rx={2} />
          {WHOLE_FRAME.map(([x, y], i) => (
            <circle
              key={i}
              className={i < step ? 'done' : i === step ? 'next' : undefined}
              cx={place(x, 100)}
              cy={place(y, 70)}
              r={i === step ? 7 : 4}
            />
          ))}
        </svg>
        <div className="grow" role="status">
          {fault && <p className="note error">{fault}</p>}
          <p>
            Touch the table’s <b>{CORNER_NAMES[step]}</b> corner, then lift. {step + 1} of 4.
          </p>
        </div>
      </div>
      <Slider
        parameter={MARK_INSET}
        value={inset}
        onChange={(inset) => alignment.setState({ inset })}
      />
    </>
  );
}

function Settings() {
  const core = useCore();
  const { corners, timeout } = useRig(({ rig }) => rig.touchFrame);
  const reset = () => core.rig.edit((rig) => delete rig.touchFrame.corners);
  return (
    <>
      <div className="row">
        <p className="note grow">
          {corners ? 'Aligned with the table.' : 'Not aligned: the whole frame is the table.'}
        </p>
        {corners && (
          <button className="small" onClick={reset}>
            Reset alignment
          </button>
        )}
      </div>
      <Slider
        parameter={TOUCH_TIMEOUT}
        value={timeout}
        onChange={(to) => core.rig.edit((rig) => (rig.touchFrame.timeout = to))}
      />
    </>
  );
}

export default function TouchFramePanel() {
  const alignment = useFeature(createAlignment);
  const frame = useFeature(createTouchFrame);
  const { device, known } = useStore(frame);
  const step = useStore(alignment, ({ marks }) => marks?.length);
  const aligning = step !== undefined;
  // An alignment takes all touches, so it must end when its guide is no longer shown.
  useEffect(() => alignment.end, [alignment]);

  return (
    <DevicePanel device={TOUCH_FRAME} title="Touch frame">
      <div className="row">
        <button disabled={!webHid()} onClick={device ? frame.forget : frame.choose}>
          {device ? 'Disconnect frame' : 'Connect a frame'}
        </button>
        {device && (
          <button onClick={aligning ? alignment.end : alignment.begin}>
            {aligning ? 'Cancel alignment' : 'Align'}
          </button>
        )}
        {!device && known && <button onClick={frame.forget}>Forget this frame</button>}
      </div>
      {!device && !known && (
        <p className="note">
          A USB multi-touch frame over the table tells where you tap and how much hand rests on it.
        </p>
      )}
      {device && (aligning ? <AlignmentGuide step={step} /> : <Settings />)}
      {known && !aligning && <PermissionNote frame={known} missing={!device} />}
    </DevicePanel>
  );
}
