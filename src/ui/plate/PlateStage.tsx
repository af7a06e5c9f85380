import { useEffect, useEffectEvent, useRef, type ComponentProps, type KeyboardEvent } from 'react';
import { useBodyNoun, useCore, type Core } from '../../core';
import { clamp } from '../../dsp/math';
import type { Point } from '../../scene/scene';
import { ARROWS } from '../controls';
import type { Viewer } from './viewer';
import './plate.css';

function playWithKey({ play }: Core, event: KeyboardEvent): void {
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

/** The element that a viewer draws the plate in. It can be played from the keyboard. */
export function PlateStage({
  open,
  ...rest
}: { open(host: HTMLElement): Viewer } & ComponentProps<'div'>) {
  const core = useCore();
  const host = useRef<HTMLDivElement>(null);
  const noun = useBodyNoun();
  const openViewer = useEffectEvent(open);
  useEffect(() => {
    const viewer = openViewer(host.current as HTMLElement);
    return () => viewer.dispose();
  }, [core]);
  return (
    <div
      ref={host}
      className="plate-stage"
      role="application"
      aria-label={`Playable ${noun}`}
      tabIndex={0}
      onKeyDown={(event) => playWithKey(core, event)}
      {...rest}
    />
  );
}
