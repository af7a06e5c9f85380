import { useCore, useFeature, useRig, useStore } from '../../../core';
import { CORNERS } from '../../../inputs/osc/surface';
import { addressSchema, MARKER_PARAMETERS, type Markers } from '../../../rig/markers';
import { Check, CheckedText, DevicePanel, Field, NumberField, Slider } from '../../../ui/controls';
import { createPenCalibration } from './calibration';
import { createTrackedPen, MARKERS } from './markers';
import './markers.css';

/** The two steps that calibrate the pen. The first button stays in place, and so keeps the focus. */
function MarkerGuide() {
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
        <button disabled={!step && !seen} onClick={action}>
          {label}
        </button>
        <button
          disabled={!step && !(seen && hasTip)}
          onClick={() => guide.goTo(step ? undefined : 'corners')}
        >
          {step ? 'Cancel' : 'Find the corners'}
        </button>
        {step === 'tip' && <progress className="grow" aria-label="Rotation" value={progress} />}
      </div>
    </div>
  );
}

function TipReadout() {
  const pen = useFeature(createTrackedPen);
  const text = useStore(pen, ({ tip, touching }) => {
    if (!tip) return undefined;
    const height = touching ? 'touching' : `${Math.round(1000 * tip.height)} mm above`;
    return `Tip at ${tip.x.toFixed(2)}, ${tip.y.toFixed(2)} · ${height}`;
  });
  return text && <p className="note">{text}</p>;
}

export default function MarkerPanel() {
  const core = useCore();
  const change = (settings: Partial<Markers>) =>
    core.rig.edit((rig) => Object.assign(rig.markers, settings));
  const markers = useRig(({ rig }) => rig.markers);
  const number = (key: keyof typeof MARKER_PARAMETERS) => ({
    parameter: MARKER_PARAMETERS[key],
    value: markers[key],
    onChange: (value: number) => change({ [key]: value }),
  });

  return (
    <DevicePanel device={MARKERS} title="Tracked pen">
      <TipReadout />
      <MarkerGuide />
      <details>
        <summary>Tracker settings</summary>
        <div className="marker-guide">
          <Field label="Address">
            <CheckedText
              label="Address"
              schema={addressSchema}
              value={markers.address}
              onChange={(address) => change({ address })}
            />
          </Field>
          <Field label="Pen id">
            <span className="short-number">
              <NumberField {...number('toolId')} />
            </span>
          </Field>
          <Field label="Table id">
            <span className="short-number">
              <NumberField {...number('tableId')} />
            </span>
            <Check
              label="The table has markers"
              hint="Find the corners again after changing this."
              checked={markers.tableTracked}
              onChange={(tableTracked) => change({ tableTracked })}
            />
          </Field>
          <Slider {...number('touchHeight')} />
          <Slider {...number('hysteresis')} />
        </div>
      </details>
    </DevicePanel>
  );
}
