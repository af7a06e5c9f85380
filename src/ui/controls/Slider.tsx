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
import { absoluteAddress, findControl } from '../../scene/controls';
import { NumberField } from './TypedField';

interface Props {
  parameter: Parameter;
  value: number;
  onChange(value: number): void;
  /** With the address of its number, a MIDI control can learn the slider. */
  address?: string;
}

const KEY_DIRECTIONS: Record<string, number> = {
  ArrowRight: 1,
  ArrowUp: 1,
  ArrowLeft: -1,
  ArrowDown: -1,
};

export function Slider({ parameter, value, onChange, address }: Props) {
  const core = useCore();
  const id = useId();
  const position = positionOf(parameter, value);
  const learn = useStore(core.controls, ({ learning, target }) =>
    learning && address ? (target === address ? 'waiting' : 'ready') : undefined,
  );
  const offer = () => learn && core.controls.setState({ target: address });

  // The browser's own step would be too fine, and could never leave a low whole number.
  function step(event: KeyboardEvent) {
    const direction = KEY_DIRECTIONS[event.key];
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
        onPointerDown={() => core.scene.holdGesture(true)}
        onPointerUp={() => core.scene.holdGesture(false)}
        onPointerCancel={() => core.scene.holdGesture(false)}
      />
      <NumberField parameter={parameter} value={value} onChange={onChange} />
      <span className="unit">{parameter.unit}</span>
    </div>
  );
}

export function RigSlider({ name }: { name: keyof typeof RIG_PARAMETERS }) {
  const core = useCore();
  const value = useRig(({ rig }) => rig[name]);
  const change = (to: number) => core.rig.edit((rig) => (rig[name] = to));
  return (
    <Slider
      address={`rig/${name}`}
      parameter={RIG_PARAMETERS[name]}
      value={value}
      onChange={change}
    />
  );
}

/** The slider for an address in the scene, such as `plate/thickness`. */
export function SceneSlider({ address }: { address: string }) {
  const core = useCore();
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
      onChange={(to) => core.controls.write(address, to)}
    />
  );
}
