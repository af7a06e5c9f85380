// Playing the plate from the keyboard.

import type { KeyboardEvent } from 'react';
import type { Core } from '../../core';
import { clamp } from '../../dsp/math';
import type { Point } from '../../scene/scene';
import { ARROWS } from '../controls';

export function playWithKey({ play }: Core, event: KeyboardEvent): void {
  if (event.altKey || event.ctrlKey || event.metaKey) return;
  const arrow = ARROWS[event.key];
  if (arrow) {
    event.preventDefault();
    const step = event.shiftKey ? 0.1 : 0.02;
    const [x, y] = play.pointOnSelectedPlate(play.getState().excitation) ?? [0.5, 0.5];
    const moved: Point = [clamp(x + step * arrow[0], 0, 1), clamp(y + step * arrow[1], 0, 1)];
    play.moveExcitation(play.onSelectedPlate(moved));
  } else if (event.key === 'Enter' && !event.repeat) {
    play.strikeSelectedPlate();
  }
}
