import type { ButtonHTMLAttributes, KeyboardEvent } from 'react';

interface Props<Id extends string> {
  label: string;
  tabs: Record<Id, string>;
  value: Id;
  onChange(id: NoInfer<Id>): void;
  /** Further attributes for each tab. */
  attributes?(id: NoInfer<Id>): ButtonHTMLAttributes<HTMLButtonElement>;
}

export function Tabs<Id extends string>({ label, tabs, value, onChange, attributes }: Props<Id>) {
  const ids = Object.keys(tabs) as Id[];

  function step(event: KeyboardEvent<HTMLDivElement>) {
    const direction = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (!direction) return;
    const next = (ids.indexOf(value) + direction + ids.length) % ids.length;
    onChange(ids[next]);
    event.currentTarget.querySelectorAll('button')[next].focus();
  }

  return (
    <div className="tabs" role="tablist" aria-label={label} onKeyDown={step}>
      {ids.map((id) => (
        <button
          key={id}
          {...attributes?.(id)}
          role="tab"
          aria-selected={id === value}
          tabIndex={id === value ? 0 : -1}
          onClick={() => onChange(id)}
        >
          {tabs[id]}
        </button>
      ))}
    </div>
  );
}
