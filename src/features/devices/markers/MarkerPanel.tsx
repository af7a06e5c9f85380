import { useStore } from 'zustand';
import { useCore, useFeature, useRig } from '../../../core/hooks';
import { addressSchema, MARKER_PARAMETERS, type Markers } from '../../../rig/markers';
import { DevicePanel } from '../../../ui/controls/DevicePanel';
import { Check, Field } from '../../../ui/controls/fields';
import { Slider } from '../../../ui/controls/Slider';
import { CheckedText, NumberField } from '../../../ui/controls/TypedField';
import { MarkerGuide } from './MarkerGuide';
import { createTrackedPen, MARKERS } from './markers';
import './markers.css';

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
