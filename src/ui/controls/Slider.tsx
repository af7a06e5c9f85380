import { useId, type CSSProperties, type KeyboardEvent } from 'react';
import { useShallow } from 'zustand/shallow';
import { useCore, useRig, useScene, useStore } from '../../core';
import {
  constrain,
  formatWithUnit,
  positionOf,
  valueAt,
  type Parameter,
} from '../../formats/parameter';
import { RIG_PARAMETERS } from '../../rig/rig';
import { ARROWS } from './keys';
import { NumberField } from './TypedField';

interface Props {
  parameter: Parameter;
  value: number;
  onChange(value: number): void;
  /** With the address of its number, a MIDI control can learn the slider. */
  address?: string;
}

export function Slider({ parameter, value, onChange, address }: Props) {
  const { controls, scene } = useCore();
  const id = useId();
  const position = positionOf(parameter, value);
  const learn = useStore(controls, ({ learning, target }) =>
    learning && address ? (target === address ? 'waiting' : 'ready') : undefined,
  );
  const offer = () => learn && controls.setState({ target: address });

  // The browser's own step is too fine: a small whole number would round back to where it was.
  function step(event: KeyboardEvent) {
    const [right, up] = ARROWS[event.key] ?? [0, 0];
    const direction = right + up;
    if (!direction) return;
    event.preventDefault();
    const next = valueAt(parameter, position + direction * (event.shiftKey ? 0.001 : 0.01));
    onChange(parameter.integer && next === value ? constrain(parameter, value + direction) : next);
  }

  return (
    <div
      className="slider"
      title={parameter.hint}
      data-learn={learn}
      onPointerDown={offer}
      onFocus={offer}
    >
      <label htmlFor={id}>{parameter.label}</label>
      <input
        id={id}
        type="range"
        min={0}
        max={1}
        step={0.001}
        value={position}
        aria-valuetext={formatWithUnit(parameter, value)}
        style={{ '--position': position } as CSSProperties}
        onChange={(event) => onChange(valueAt(parameter, event.target.valueAsNumber))}
        onKeyDown={step}
        onPointerDown={() => scene.holdGesture(true)}
        onPointerUp={() => scene.holdGesture(false)}
        onPointerCancel={() => scene.holdGesture(false)}
      />
      <NumberField parameter={parameter} value={value} onChange={onChange} />
      <span className="unit">{parameter.unit}</span>
    </div>
  );
}

export function RigSlider({ name }: { name: keyof typeof RIG_PARAMETERS }) {
  const { edit } = useCore().rig;
  return (
    <Slider
      address={`rig/${name}`}
      parameter={RIG_PARAMETERS[name]}
      value={useRig(({ rig }) => rig[name])}
      onChange={(to) => edit((rig) => (rig[name] = to))}
    />
  );
}

/** The slider for an address in the scene, such as `plate/thickness`. */
export function SceneSlider({ address }: { address: string }) {
  const { controls } = useCore();
  const control = useScene(useShallow(() => controls.read(address)));
  if (!control) return null;
  return <Slider address={address} {...control} onChange={(to) => controls.write(address, to)} />;
}

/** A slider for each name under an address, such as `plate`. */
export const SceneSliders = ({ under, names }: { under: string; names: readonly string[] }) =>
  names.map((name) => <SceneSlider key={name} address={`${under}/${name}`} />);
