import { addressSchema, MARKER_PARAMETERS, type Markers } from '../../../rig/markers';
import { MARKERS, usePen } from './markers';
import { editRig, useRig } from '../../../core/rig';
import { Check, Field } from '../../../ui/controls/fields';
import { NumberField } from '../../../ui/controls/NumberField';
import { Slider } from '../../../ui/controls/Slider';
import { CheckedText } from '../CheckedText';
import { MarkerGuide } from './MarkerGuide';
import { SourcePanel } from '../../../ui/controls/DevicePanel';
import '../osc.css';

const change = (settings: Partial<Markers>) =>
  editRig((rig) => Object.assign(rig.markers, settings));

function TipReadout() {
  const text = usePen(({ tip, touching }) => {
    if (!tip) return undefined;
    const height = touching ? 'touching' : `${Math.round(1000 * tip.height)} mm above`;
    return `Tip at ${tip.x.toFixed(2)}, ${tip.y.toFixed(2)} · ${height}`;
  });
  return text && <p className="note">{text}</p>;
}

export function MarkerPanel() {
  const markers = useRig(({ rig }) => rig.markers);
  const number = (key: keyof typeof MARKER_PARAMETERS) => ({
    parameter: MARKER_PARAMETERS[key],
    value: markers[key],
    onChange: (value: number) => change({ [key]: value }),
  });

  return (
    <SourcePanel source={MARKERS} title="Tracked pen">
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
    </SourcePanel>
  );
}
