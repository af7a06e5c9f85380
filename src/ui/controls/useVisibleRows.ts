import { useLayoutEffect, useState, type RefObject } from 'react';
import { onEvent, stopAll } from '../../core';

/** Rows beyond each end of the view, so that scrolling shows no gap. */
const OVERSCAN = 3;

/** The rows of a scrolling list that are in view. Its only child is as tall as all `count` rows. */
export function useVisibleRows(list: RefObject<HTMLElement | null>, count: number) {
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
