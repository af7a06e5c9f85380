import { useState } from 'react';
import { dismiss, notify } from '../../core/notices';

interface Props {
  label: string;
  value: string;
  className?: string;
  /** Returns what the text must be instead, if it is refused. */
  take(text: string): string | undefined;
}

/** Free text that takes effect on Enter or on leaving the field. */
export function TypedField({ label, value, className, take }: Props) {
  const [draft, setDraft] = useState<string>();

  function commit() {
    setDraft(undefined);
    if (!draft?.trim()) return;
    const wanted = take(draft.trim());
    if (wanted) notify({ topic: 'typed', kind: 'info', text: `${label} must be ${wanted}.` });
    else dismiss('typed');
  }

  return (
    <input
      type="text"
      className={className}
      aria-label={label}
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
