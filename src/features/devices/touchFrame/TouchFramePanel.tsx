import { useEffect } from 'react';
import { webHid } from '../../../inputs/hid/webhid';
import { WHOLE_FRAME } from '../../../rig/alignment';
import { MARK_INSET, TOUCH_TIMEOUT } from '../../../rig/touchFrame';
import { editRig, useRig } from '../../../core/rig';
import { chooseTouchFrame, forgetTouchFrame } from './touchFrame';
import { TOUCH_FRAME, useTouchFrame } from './touchFrame';
import { beginAlignment, endAlignment, resetAlignment } from './alignment';
import { setInset, useAlignment } from './alignment';
import { Slider } from '../../../ui/controls/Slider';
import { SourcePanel } from '../../../ui/controls/DevicePanel';
import '../hardware.css';

const CORNER_NAMES = ['far left', 'far right', 'near right', 'near left'];

function AlignmentGuide({ step }: { step: number }) {
  const { inset, fault } = useAlignment();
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
      <Slider parameter={MARK_INSET} value={inset} onChange={setInset} />
    </>
  );
}

function Settings() {
  const { corners, timeout } = useRig(({ rig }) => rig.touchFrame);
  return (
    <>
      <div className="row">
        <p className="note grow">
          {corners ? 'Aligned with the table.' : 'Not aligned: the whole frame is the table.'}
        </p>
        {corners && (
          <button className="small" onClick={resetAlignment}>
            Reset alignment
          </button>
        )}
      </div>
      <Slider
        parameter={TOUCH_TIMEOUT}
        value={timeout}
        onChange={(to) => editRig((rig) => (rig.touchFrame.timeout = to))}
      />
    </>
  );
}

export function TouchFramePanel() {
  const { device } = useTouchFrame();
  const step = useAlignment(({ marks }) => marks?.length);
  const aligning = step !== undefined;
  // Out of sight, an alignment would only swallow touches.
  useEffect(() => endAlignment, []);

  return (
    <SourcePanel source={TOUCH_FRAME} title="Touch frame">
      <div className="row">
        <button disabled={!webHid()} onClick={device ? forgetTouchFrame : chooseTouchFrame}>
          {device ? 'Disconnect frame' : 'Connect a frame'}
        </button>
        {device && (
          <button onClick={aligning ? endAlignment : beginAlignment}>
            {aligning ? 'Cancel alignment' : 'Align'}
          </button>
        )}
      </div>
      {!device && (
        <p className="note">
          A USB multi-touch frame over the table tells where you tap and how much hand rests on it.
        </p>
      )}
      {device && (aligning ? <AlignmentGuide step={step} /> : <Settings />)}
    </SourcePanel>
  );
}
