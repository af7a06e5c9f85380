import {
  useEffect,
  useId,
  useLayoutEffect,
  useRef,
  useState,
  type CSSProperties,
  type HTMLAttributes,
  type KeyboardEvent,
  type RefObject,
} from 'react';
import { onEvent, stopAll } from '../../core';
import { clamp } from '../../dsp/math';

/** Rows beyond each end of the view, so that scrolling shows no gap. */
const OVERSCAN = 3;

/** The rows of a scrolling list that are in view. Its only child is as tall as all `count` rows. */
function useVisibleRows(list: RefObject<HTMLElement | null>, count: number) {
  const [top, setTop] = useState(0);
  const [perPage, setPerPage] = useState(1);

  useLayoutEffect(() => {
    const element = list.current as HTMLElement;
    const content = element.firstElementChild as HTMLElement;
    function measure() {
      const rowHeight = content.offsetHeight / count;
      if (!rowHeight) return;
      setTop(Math.floor(element.scrollTop / rowHeight));
      setPerPage(Math.max(1, Math.floor(element.clientHeight / rowHeight)));
    }
    const observer = new ResizeObserver(measure);
    observer.observe(element);
    observer.observe(content);
    return stopAll(onEvent(element, 'scroll', measure), () => observer.disconnect());
  }, [list, count]);

  const first = Math.max(0, top - OVERSCAN);
  const end = Math.min(count, top + perPage + 1 + OVERSCAN);
  return { rows: Array.from({ length: end - first }, (_, i) => first + i), perPage };
}

interface Props {
  label: string;
  /** The id of an element that says more about the list. */
  describedBy?: string;
  className: string;
  count: number;
  chosen?: number;
  /** The list scrolls to the chosen row when that changes, and when this does. */
  revision?: number;
  choose(row: number): void;
  /** Gets each key first, with the rows that it would move by. Returns true to take it. */
  takeKey(event: KeyboardEvent, step?: number): boolean;
  /** A row's content and look. */
  option(row: number): HTMLAttributes<HTMLDivElement>;
}

/** A list to choose one row from. Only the rows in view exist, each `--row-height` high. */
export function ListBox(props: Props) {
  const { label, className, count, chosen, revision, choose, takeKey, option } = props;
  const id = useId();
  const list = useRef<HTMLDivElement>(null);
  const { rows, perPage } = useVisibleRows(list, count);
  // The chosen row always exists: screen readers point at it, and it gives the place to scroll to.
  if (chosen !== undefined && !rows.includes(chosen)) rows.push(chosen);

  useEffect(() => {
    const element = list.current;
    const row = element?.querySelector<HTMLElement>('[aria-selected=true]');
    if (!element || !row) return;
    // `scrollIntoView` would scroll the page too.
    const least = row.offsetTop + row.offsetHeight - element.clientHeight;
    element.scrollTop = clamp(element.scrollTop, least, row.offsetTop);
  }, [chosen, revision]);

  function onKeyDown(event: KeyboardEvent) {
    const step = {
      ArrowUp: -1,
      ArrowDown: 1,
      PageUp: -perPage,
      PageDown: perPage,
      Home: -count,
      End: count,
    }[event.key];
    if (takeKey(event, step)) return event.preventDefault();
    if (!step) return;
    event.preventDefault();
    choose(clamp((chosen ?? -1) + step, 0, count - 1));
  }

  return (
    <div
      ref={list}
      className={`list-box ${className}`}
      role="listbox"
      aria-label={label}
      aria-describedby={props.describedBy}
      aria-activedescendant={chosen === undefined ? undefined : `${id}-${chosen}`}
      tabIndex={0}
      onKeyDown={onKeyDown}
    >
      <div style={{ '--rows': count } as CSSProperties}>
        {rows.map((row) => (
          <div
            key={row}
            id={`${id}-${row}`}
            role="option"
            aria-selected={row === chosen}
            aria-posinset={row + 1}
            aria-setsize={count}
            style={{ '--row': row } as CSSProperties}
            onClick={() => choose(row)}
            {...option(row)}
          />
        ))}
      </div>
    </div>
  );
}
