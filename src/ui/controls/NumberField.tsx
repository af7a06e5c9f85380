import { useState } from 'react';
import { formatValue, formatWithUnit, type Parameter } from '../../formats/parameter';
import { dismiss, notify } from '../../core/notices';

interface Props {
  parameter: Parameter;
  value: number;
  onChange(value: number): void;
  label?: string;
}

/** Typed entry, in the parameter's unit on screen. It takes effect on Enter or on leaving the field. */
export function NumberField({ parameter, value, onChange, label = parameter.label }: Props) {
  const [draft, setDraft] = useState<string>();
  const { limits, unit, unitSize = 1, integer } = parameter;

  function commit() {
    setDraft(undefined);
    if (draft === undefined || draft.trim() === '') return;
    const text = draft.replace(',', '.').replace('−', '-');
    const typed = Number((Number(text) * unitSize).toPrecision(12));
    if (typed >= limits[0] && typed <= limits[1]) {
      dismiss('typed');
      return onChange(integer ? Math.round(typed) : typed);
    }
    const range = `${formatValue(parameter, limits[0])} to ${formatWithUnit(parameter, limits[1])}`;
    notify({ topic: 'typed', kind: 'info', text: `${label} must be a number from ${range}.` });
  }

  return (
    <input
      type="text"
      className="number"
      inputMode={limits[0] < 0 ? 'text' : 'decimal'}
      aria-label={unit ? `${label} in ${unit}` : `${label} as a number`}
      value={draft ?? formatValue(parameter, value)}
      onChange={(event) => setDraft(event.target.value)}
      onFocus={(event) => event.target.select()}
      onBlur={commit}
      onKeyDown={({ key }) => {
        if (key === 'Enter') commit();
        if (key === 'Escape') setDraft(undefined);
      }}
    />
  );
}
