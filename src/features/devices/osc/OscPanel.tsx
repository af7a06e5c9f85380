import { useCore, useRig, useStore } from '../../../core';
import { hostSchema, OSC_PARAMETERS } from '../../../rig/osc';
import { Check, CheckedText, DevicePanel, Field, NumberField, Slider } from '../../../ui/controls';
import { OSC } from './touches';

function Hints() {
  const { devices } = useCore();
  const hints = useStore(devices, (all) => all[OSC]?.hints);
  if (!hints) return null;
  return (
    <div className="row" role="status">
      <div className="grow device-hints">
        {Object.entries(hints).map(([topic, text]) => (
          <p key={topic} className="note warning">
            {text}
          </p>
        ))}
      </div>
      <button className="small" onClick={() => devices.clearHints(OSC)}>
        Dismiss
      </button>
    </div>
  );
}

export default function OscPanel() {
  const core = useCore();
  const osc = useRig(({ rig }) => rig.osc);
  const change =
    <Key extends keyof typeof osc>(key: Key) =>
    (value: (typeof osc)[Key]) =>
      core.rig.edit((rig) => (rig.osc[key] = value));
  return (
    <DevicePanel device={OSC} title="OSC and TUIO">
      <Hints />
      <p className="note">
        Try <code>/altar/strike 0.3 0.2</code> or <code>/altar/plate/thickness 0.005</code>.
      </p>
      <Check label="Send contacts and strikes" checked={osc.send} onChange={change('send')} />
      <Field label="Send to">
        <CheckedText label="Host" schema={hostSchema} value={osc.host} onChange={change('host')} />
        <span className="short-number">
          <NumberField parameter={OSC_PARAMETERS.port} value={osc.port} onChange={change('port')} />
        </span>
      </Field>
      <details>
        <summary>Touches from /mt</summary>
        <Slider
          parameter={OSC_PARAMETERS.mtTimeout}
          value={osc.mtTimeout}
          onChange={change('mtTimeout')}
        />
        <Check label="y runs from the top" checked={osc.mtFlipY} onChange={change('mtFlipY')} />
      </details>
    </DevicePanel>
  );
}
