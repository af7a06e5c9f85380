// Small labelled controls.

import type { LucideIcon } from 'lucide-react';
import { useRef, type ButtonHTMLAttributes, type ReactNode } from 'react';
import { useCore } from '../../core';

export function Section(props: { title: string; extra?: ReactNode; children?: ReactNode }) {
  return (
    <section className="section">
      <div className="row">
        <h2 className="grow">{props.title}</h2>
        {props.extra}
      </div>
      {props.children}
    </section>
  );
}

type IconButtonProps = {
  icon: LucideIcon;
  label: string;
} & ButtonHTMLAttributes<HTMLButtonElement>;

export function IconButton({ icon: Icon, label, ...rest }: IconButtonProps) {
  return (
    <button type="button" className="icon" aria-label={label} title={label} {...rest}>
      <Icon aria-hidden />
    </button>
  );
}

interface CheckProps {
  label: string;
  hint?: string;
  checked: boolean;
  onChange(checked: boolean): void;
}

export function Check({ label, hint, checked, onChange }: CheckProps) {
  return (
    <label className="row check" title={hint}>
      <input
        type="checkbox"
        checked={checked}
        onChange={(event) => onChange(event.target.checked)}
      />
      {label}
    </label>
  );
}

interface ChoiceProps<T extends string> {
  label: string;
  /** Values, or values with the text to show. */
  options: readonly (T | readonly [T, string])[];
  value: T;
  onChange(value: T): void;
}

/** A drop-down whose label is only for screen readers. */
export function Select<T extends string>({ label, options, value, onChange }: ChoiceProps<T>) {
  return (
    <select
      className="grow"
      aria-label={label}
      value={value}
      onChange={(event) => onChange(event.target.value as T)}
    >
      {options.map((option) => {
        const [id, text] = typeof option === 'string' ? [option, option] : option;
        return (
          <option key={id} value={id}>
            {text}
          </option>
        );
      })}
    </select>
  );
}

export function Field({ label, children }: { label: string; children: ReactNode }) {
  return (
    <div className="field row">
      <span>{label}</span>
      {children}
    </div>
  );
}

export function Choice<T extends string>(props: ChoiceProps<T>) {
  return (
    <Field label={props.label}>
      <Select {...props} />
    </Field>
  );
}

interface FileButtonProps {
  accept: string;
  /** What it throws is shown to the user. */
  open(file: File): Promise<void>;
  children: ReactNode;
}

export function FileButton({ accept, open, children }: FileButtonProps) {
  const { files } = useCore();
  const input = useRef<HTMLInputElement>(null);
  return (
    <>
      <button type="button" onClick={() => input.current?.click()}>
        {children}
      </button>
      <input
        ref={input}
        type="file"
        accept={accept}
        hidden
        onChange={({ target }) => {
          const file = target.files?.[0];
          if (file) void files.attempt(file, open);
          target.value = ''; // So that the same file can be picked again.
        }}
      />
    </>
  );
}

/** Fills a panel that has nothing to show yet, and says how to change that. */
export function EmptyState({ title, children }: { title: string; children: ReactNode }) {
  return (
    <div className="empty-state">
      <h2>{title}</h2>
      <p className="quiet">{children}</p>
    </div>
  );
}

/** Says what has gone wrong, and has a screen reader say it too. */
export const Alert = ({ children }: { children: ReactNode }) => (
  <p className="note error" role="alert">
    {children}
  </p>
);

export const RetryAlert = ({ problem, retry }: { problem: string; retry(): void }) => (
  <div className="row" role="alert">
    <p className="note error grow">{problem}</p>
    <button onClick={retry}>Try again</button>
  </div>
);

/** A table's row of column headings. */
export const Headings = ({ names }: { names: string[] }) => (
  <tr>
    {names.map((name, column) => (
      <th key={column} scope="col">
        {name}
      </th>
    ))}
  </tr>
);
