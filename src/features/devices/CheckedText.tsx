import { useState } from 'react';
import type { ZodType } from 'zod';
import { dismiss, notify } from '../../core/notices';

interface Props {
  label: string;
  schema: ZodType<string>;
  value: string;
  onChange(value: string): void;
}

/** Text that takes effect on Enter or on leaving the field, and only if the rig can hold it. */
export function CheckedText({ label, schema, value, onChange }: Props) {
  const [draft, setDraft] = useState<string>();

  function commit() {
    setDraft(undefined);
    if (draft === undefined) return;
    const { data, error } = schema.safeParse(draft.trim());
    if (error)
      return notify({ topic: 'typed', kind: 'info', text: `${label} ${error.issues[0].message}.` });
    dismiss('typed');
    onChange(data);
  }

  return (
    <input
      type="text"
      className="grow"
      aria-label={label}
      spellCheck={false}
      value={draft ?? value}
      onChange={(event) => setDraft(event.target.value)}
      onBlur={commit}
      onKeyDown={({ key }) => {
        if (key === 'Enter') commit();
        if (key === 'Escape') setDraft(undefined);
      }}
    />
  );
}
