import { useId, type CSSProperties, type KeyboardEvent } from 'react';
import { constrain, formatWithUnit, positionOf, valueAt } from '../../formats/parameter';
import type { Parameter } from '../../formats/parameter';
import { offerToLearn, useMidiLearn } from '../../features/devices/midi/learn';
import { holdGesture } from '../../core/scene';
import { NumberField } from './NumberField';
import './controls.css';
import './learn.css';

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
  const id = useId();
  const position = positionOf(parameter, value);
  const learn = useMidiLearn(({ learning, target }) =>
    learning && address ? (target === address ? 'waiting' : 'ready') : undefined,
  );
  const offer = () => address && offerToLearn(address);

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
        onPointerDown={() => holdGesture(true)}
        onPointerUp={() => holdGesture(false)}
        onPointerCancel={() => holdGesture(false)}
      />
      <NumberField parameter={parameter} value={value} onChange={onChange} />
      <span className="unit">{parameter.unit}</span>
    </div>
  );
}
