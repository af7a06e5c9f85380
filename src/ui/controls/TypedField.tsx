// Typed entry, which takes effect on Enter or on leaving the field.

import { useState } from 'react';
import type { ZodType } from 'zod';
import { useCore } from '../../core';
import { formatValue, formatWithUnit, type Parameter } from '../../formats/parameter';

interface TypedProps {
  label: string;
  /** For screen readers, if the label does not say enough. */
  fullLabel?: string;
  value: string;
  className?: string;
  inputMode?: 'text' | 'decimal';
  /** Returns what is wrong with the text, such as "must be a number", if it is refused. */
  take(text: string): string | undefined;
}

export function TypedField({ label, fullLabel = label, value, take, ...look }: TypedProps) {
  const { notices } = useCore();
  const [draft, setDraft] = useState<string>();

  function commit() {
    setDraft(undefined);
    if (!draft?.trim()) return;
    const complaint = take(draft.trim());
    if (complaint) notices.notify({ topic: 'typed', kind: 'info', text: `${label} ${complaint}.` });
    else notices.dismiss('typed');
  }

  return (
    <input
      type="text"
      {...look}
      aria-label={fullLabel}
      spellCheck={false}
      value={draft ?? value}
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

/** Takes a decimal comma, and the minus sign that the page itself shows. */
export const typedNumber = (text: string) => Number(text.replace(',', '.').replace('−', '-'));

interface NumberProps {
  parameter: Parameter;
  value: number;
  onChange(value: number): void;
  label?: string;
}

/** A parameter, in its unit on screen. */
export function NumberField({ parameter, value, onChange, label = parameter.label }: NumberProps) {
  const { limits, unit, unitSize = 1, integer } = parameter;

  function take(text: string) {
    const typed = Number((typedNumber(text) * unitSize).toPrecision(12));
    if (typed >= limits[0] && typed <= limits[1])
      return void onChange(integer ? Math.round(typed) : typed);
    return `must be a number from ${formatValue(parameter, limits[0])} to ${formatWithUnit(parameter, limits[1])}`;
  }

  return (
    <TypedField
      label={label}
      fullLabel={unit ? `${label} in ${unit}` : `${label} as a number`}
      className="number"
      inputMode={limits[0] < 0 ? 'text' : 'decimal'}
      value={formatValue(parameter, value)}
      take={take}
    />
  );
}

/** Text that a schema must accept. */
export function CheckedText(props: {
  label: string;
  schema: ZodType<string>;
  value: string;
  onChange(value: string): void;
}) {
  function take(text: string) {
    const { data, error } = props.schema.safeParse(text);
    return error ? error.issues[0].message : void props.onChange(data);
  }
  return <TypedField label={props.label} className="grow" value={props.value} take={take} />;
}
