import { useCore, useScene, useStore } from '../../core';
import { isNumeric } from '../../formats/table/columns';
import { wholeNumber } from '../../formats/parameter';
import {
  MAX_OSC_ADDRESS,
  MAX_OSC_INDEX,
  sourceKey,
  sourceName,
  type Source,
} from '../../scene/data/mappingSchema';
import { Field, NumberField, TypedField } from '../../ui/controls';

const CHANNEL = wholeNumber('MIDI channel', '', 1, 16);
const CONTROLLER = wholeNumber('MIDI controller', '', 0, 127);
const ARGUMENT = wholeNumber('OSC argument', '', 1, MAX_OSC_INDEX + 1);

type Option = [text: string, source: Source];

const BY_HAND: Option[] = [
  ['An OSC address', { kind: 'osc', address: '/data', index: 0 }],
  ['A MIDI control', { kind: 'midi', channel: 1, controller: 1 }],
];

interface SelectProps {
  label: string;
  /** What the closed list shows. */
  shown: string;
  onChange(source: Source): void;
}

/** The table's columns, the signals that have been heard, and the two kinds that can be typed. */
export function SourceSelect({ label, shown, onChange }: SelectProps) {
  const columns = useScene(({ scene }) => scene.data?.columns) ?? [];
  const { signals } = useStore(useCore().mappings.heard);
  const groups: Record<string, Option[]> = {
    Columns: columns.filter(isNumeric).map(({ name }) => [name, { kind: 'column', column: name }]),
    'Heard just now': signals.map((signal) => [sourceName(signal), signal]),
    'Type it in': BY_HAND,
  };
  return (
    <select
      className="grow"
      aria-label={label}
      value=""
      onChange={({ target }) => onChange(JSON.parse(target.value) as Source)}
    >
      <option value="" hidden>
        {shown}
      </option>
      {Object.entries(groups)
        .filter(([, options]) => options.length > 0)
        .map(([title, options]) => (
          <optgroup key={title} label={title}>
            {options.map(([text, source]) => (
              <option key={sourceKey(source)} value={JSON.stringify(source)}>
                {text}
              </option>
            ))}
          </optgroup>
        ))}
    </select>
  );
}

/** The address or the control, for a signal that has not been heard yet. */
export function SignalFields(props: { source: Source; onChange(source: Source): void }) {
  const { source, onChange } = props;
  if (source.kind === 'column') return null;
  if (source.kind === 'midi') {
    return (
      <Field label="Controller">
        <NumberField
          parameter={CONTROLLER}
          value={source.controller}
          onChange={(controller) => onChange({ ...source, controller })}
        />
        <span className="unit">channel</span>
        <NumberField
          parameter={CHANNEL}
          value={source.channel}
          onChange={(channel) => onChange({ ...source, channel })}
        />
      </Field>
    );
  }
  const take = (address: string) => {
    const valid = /^\/\S*$/.test(address) && address.length <= MAX_OSC_ADDRESS;
    if (!valid) return 'must be a path without spaces, such as /weather/wind';
    onChange({ ...source, address });
  };
  return (
    <Field label="Address">
      <TypedField label="OSC address" className="osc-address" value={source.address} take={take} />
      <span className="unit">arg.</span>
      <NumberField
        parameter={ARGUMENT}
        value={source.index + 1}
        onChange={(place) => onChange({ ...source, index: place - 1 })}
      />
    </Field>
  );
}
