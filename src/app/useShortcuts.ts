import { useEffect } from 'react';
import { strikeSelectedPlate, toggleMute } from '../core/play';
import { redo, undo } from '../core/scene';

const TEXT = 'textarea, input[type=text]:not(.number)';
const TAKES_SPACE = 'button, select, summary, input:not([type=range])';

type Purpose = 'editing' | 'playing';

function shortcutFor(event: KeyboardEvent, purpose: Purpose): (() => void) | undefined {
  const within = (selector: string) =>
    event.target instanceof Element && event.target.matches(selector);
  const key = event.key.toLowerCase();
  if (within(TEXT) || event.altKey) return;
  if (event.ctrlKey || event.metaKey) {
    if (purpose === 'playing') return;
    if (key === 'z') return event.shiftKey ? redo : undo;
    return key === 'y' ? redo : undefined;
  }
  if (event.repeat) return;
  // Mute must work wherever the focus is when a howl starts, even in a list that has an entry with M.
  if (key === 'm') return toggleMute;
  if (key === ' ' && !within(TAKES_SPACE)) return () => strikeSelectedPlate();
}

export function useShortcuts(purpose: Purpose): void {
  useEffect(() => {
    function onKey(event: KeyboardEvent) {
      const shortcut = shortcutFor(event, purpose);
      if (!shortcut) return;
      event.preventDefault();
      shortcut();
    }
    addEventListener('keydown', onKey);
    return () => removeEventListener('keydown', onKey);
  }, [purpose]);
}
