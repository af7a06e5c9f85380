import { hostSchema, OSC_PARAMETERS } from '../../../rig/osc';
import type { Rig } from '../../../rig/rig';
import { OSC } from '../../../core/osc';
import { editRig, useRig } from '../../../core/rig';
import { Check, Field } from '../../../ui/controls/fields';
import { NumberField } from '../../../ui/controls/NumberField';
import { Slider } from '../../../ui/controls/Slider';
import { CheckedText } from '../CheckedText';
import { SourcePanel } from '../../../ui/controls/DevicePanel';
import '../osc.css';

const change = (settings: Partial<Rig['osc']>) =>
  editRig((rig) => Object.assign(rig.osc, settings));

export function OscPanel() {
  const osc = useRig(({ rig }) => rig.osc);
  return (
    <SourcePanel source={OSC} title="OSC and TUIO">
      <p className="note">
        Try <code>/altar/strike 0.3 0.2</code> or <code>/altar/plate/thickness 0.005</code>.
      </p>
      <Check
        label="Send contacts and strikes"
        checked={osc.send}
        onChange={(send) => change({ send })}
      />
      <Field label="Send to">
        <CheckedText
          label="Host"
          schema={hostSchema}
          value={osc.host}
          onChange={(host) => change({ host })}
        />
        <span className="short-number">
          <NumberField
            parameter={OSC_PARAMETERS.port}
            value={osc.port}
            onChange={(port) => change({ port })}
          />
        </span>
      </Field>
      <details>
        <summary>Touches from /mt</summary>
        <Slider
          parameter={OSC_PARAMETERS.mtTimeout}
          value={osc.mtTimeout}
          onChange={(mtTimeout) => change({ mtTimeout })}
        />
        <Check
          label="y runs from the top"
          checked={osc.mtFlipY}
          onChange={(mtFlipY) => change({ mtFlipY })}
        />
      </details>
    </SourcePanel>
  );
}
