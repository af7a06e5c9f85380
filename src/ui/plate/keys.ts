// Playing the plate from the keyboard.

import type { KeyboardEvent } from 'react';
import { clamp } from '../../dsp/math';
import type { Point } from '../../scene/scene';
import {
  moveExcitation,
  onSelectedPlate,
  pointOnSelectedPlate,
  strikeSelectedPlate,
  usePlay,
} from '../../core/play';

const ARROWS: Partial<Record<string, Point>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowDown: [0, -1],
  ArrowUp: [0, 1],
};

export function playWithKey(event: KeyboardEvent): void {
  if (event.altKey || event.ctrlKey || event.metaKey) return;
  const arrow = ARROWS[event.key];
  if (arrow) {
    event.preventDefault();
    const step = event.shiftKey ? 0.1 : 0.02;
    const [x, y] = pointOnSelectedPlate(usePlay.getState().excitation) ?? [0.5, 0.5];
    const moved: Point = [clamp(x + step * arrow[0], 0, 1), clamp(y + step * arrow[1], 0, 1)];
    moveExcitation(onSelectedPlate(moved));
  } else if (event.key === 'Enter' && !event.repeat) {
    strikeSelectedPlate();
  }
}
