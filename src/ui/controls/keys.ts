// Keys that mean the same in several views.

import type { UndoStep } from '../../core';

/** Directions on the table, where y points up. */
export const ARROWS: Partial<Record<string, [x: number, y: number]>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowDown: [0, -1],
  ArrowUp: [0, 1],
};

export const isTyping = ({ target }: Event) =>
  target instanceof Element && target.matches('textarea, input[type=text]:not(.number)');

/** Which step through the history a key asks for, if any. A text field keeps its own history. */
export function undoKeyOf(event: KeyboardEvent): UndoStep | undefined {
  const key = event.key.toLowerCase();
  if (!(event.ctrlKey || event.metaKey) || event.altKey || isTyping(event)) return;
  if (key === 'z') return event.shiftKey ? 'redo' : 'undo';
  if (key === 'y') return 'redo';
}
