import { useCore, useRig } from '../../../core';
import { hostSchema, OSC_PARAMETERS } from '../../../rig/osc';
import type { Rig } from '../../../rig/rig';
import { Check, CheckedText, DevicePanel, Field, NumberField, Slider } from '../../../ui/controls';
import { OSC } from './touches';

export default function OscPanel() {
  const core = useCore();
  const change = (settings: Partial<Rig['osc']>) =>
    core.rig.edit((rig) => Object.assign(rig.osc, settings));

  const osc = useRig(({ rig }) => rig.osc);
  return (
    <DevicePanel device={OSC} title="OSC and TUIO">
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
    </DevicePanel>
  );
}
