import { useEffect } from 'react';
import type { Core } from '../core/core';
import { useCore } from '../core/hooks';
import { onEvent } from '../runtime/timers';
import { isTyping, undoKeyOf } from '../ui/controls/keys';

const TAKES_SPACE = 'button, select, summary, input:not([type=range])';

function shortcutFor({ scene, play }: Core, event: KeyboardEvent, editing: boolean) {
  const step = undoKeyOf(event);
  if (step) return editing ? scene[step] : undefined;
  if (isTyping(event) || event.altKey || event.ctrlKey || event.metaKey || event.repeat) return;
  // Mute must work wherever the focus is when a howl starts, even in a list that has an entry with M.
  if (event.key.toLowerCase() === 'm') return play.toggleMute;
  const takesSpace = event.target instanceof Element && event.target.matches(TAKES_SPACE);
  if (event.key === ' ' && !takesSpace) return play.strikeSelectedPlate;
}

export function useShortcuts(purpose: 'editing' | 'playing'): void {
  const core = useCore();
  useEffect(
    () =>
      onEvent(window, 'keydown', (event: KeyboardEvent) => {
        const shortcut = shortcutFor(core, event, purpose === 'editing');
        if (!shortcut) return;
        event.preventDefault();
        shortcut();
      }),
    [core, purpose],
  );
}
