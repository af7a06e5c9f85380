import { useShallow } from 'zustand/shallow';
import { absoluteAddress, findControl } from '../../scene/controls';
import { setControl, useScene } from '../../core/scene';
import { Slider } from './Slider';

/** The slider for an address in the scene, such as `plate/thickness`. */
export function SceneSlider({ address }: { address: string }) {
  const [parameter, value] = useScene(
    useShallow(({ scene, selection }) => {
      const control = findControl(scene, absoluteAddress(address, selection));
      return [control?.parameter, control?.get() ?? 0] as const;
    }),
  );
  if (!parameter) return null;
  return (
    <Slider
      address={address}
      parameter={parameter}
      value={value}
      onChange={(to) => setControl(address, to)}
    />
  );
}
