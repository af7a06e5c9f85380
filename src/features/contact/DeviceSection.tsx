import { useStore } from 'zustand';
import { useCore, useRig } from '../../core/hooks';
import { PANTOGRAPH_PARAMETERS, type Pantograph } from '../../rig/pantograph';
import { Check, Section } from '../../ui/controls/fields';
import { Slider } from '../../ui/controls/Slider';

const NAMES = Object.keys(PANTOGRAPH_PARAMETERS) as (keyof Pantograph)[];

export function DeviceSection() {
  const core = useCore();
  const { pantograph, osc } = useRig(({ rig }) => rig);
  const connected = useStore(core.probe, ({ holder }) => holder === 'device');
  const lamp = (
    <span role="status" className={connected ? 'lamp connected' : 'lamp'}>
      {connected ? 'Receiving' : 'No device'}
    </span>
  );
  return (
    <Section title="Pantograph" extra={lamp}>
      <p className="note">
        A force device sends <code>/altar/pantograph/angles</code> over OSC, and gets{' '}
        <code>/altar/pantograph/torques</code>. That path is slow: start with a soft wall and a low
        torque limit.
      </p>
      <Check
        label={`Send to ${osc.host}:${osc.port}`}
        hint="Forces and torques, with contacts and strikes. The destination is set under Devices."
        checked={osc.send}
        onChange={(send) => core.rig.edit((rig) => (rig.osc.send = send))}
      />
      {NAMES.map((name) => (
        <Slider
          key={name}
          parameter={PANTOGRAPH_PARAMETERS[name]}
          value={pantograph[name]}
          onChange={(value) => core.rig.edit((rig) => (rig.pantograph[name] = value))}
        />
      ))}
    </Section>
  );
}
