import { RIG_PARAMETERS } from '../../rig/rig';
import { editRig, useRig } from '../../core/rig';
import { Slider } from './Slider';

export function RigSlider({ name }: { name: keyof typeof RIG_PARAMETERS }) {
  const value = useRig(({ rig }) => rig[name]);
  const change = (to: number) => editRig((rig) => (rig[name] = to));
  return (
    <Slider
      address={`rig/${name}`}
      parameter={RIG_PARAMETERS[name]}
      value={value}
      onChange={change}
    />
  );
}
