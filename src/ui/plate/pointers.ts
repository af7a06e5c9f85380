// Mouse, pen and fingers. On the plate they are contacts; beside it they orbit.

import { onEvent, stopAll, type Core, type Stop } from '../../core';
import { covers, nearestIn } from '../../geometry/region';
import { regionOf } from '../../plate/shape';
import type { Point } from '../../scene/scene';
import { playWithPointers } from '../table/pointerContacts';
import type { Pixel } from './stage';

interface View {
  pointAt(pixel: Pixel): Point | undefined;
  orbit(dx: number, dy: number): void;
  zoom(factor: number): void;
}

/** The factor by which a turn of the wheel enlarges a picture. */
export function wheelZoom({ deltaY, deltaMode }: WheelEvent): number {
  const pixels = deltaY * (deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30);
  return Math.exp(-pixels / 800);
}

export function listenToPointers(core: Core, element: HTMLElement, view: View): Stop {
  const orbiting = new Map<number, Pixel>();

  const region = () => regionOf(core.model.figure());
  const isOnPlate = (point?: Point) => point !== undefined && covers(region(), point);

  const pixelOf = ({ clientX, clientY }: PointerEvent): Pixel => {
    const { left, top } = element.getBoundingClientRect();
    return [clientX - left, clientY - top];
  };

  /** A contact must start on the plate. Dragged off it, it stays at the edge. */
  function locate(event: PointerEvent) {
    const point = view.pointAt(pixelOf(event));
    if (!point || (event.type === 'pointerdown' && !isOnPlate(point))) return;
    return core.play.onSelectedPlate(nearestIn(region(), point));
  }

  function press(event: PointerEvent) {
    if (event.button === 0 && locate(event)) return;
    element.setPointerCapture(event.pointerId);
    orbiting.set(event.pointerId, pixelOf(event));
  }

  function move(event: PointerEvent) {
    const pixel = pixelOf(event);
    const before = orbiting.get(event.pointerId);
    if (before) {
      orbiting.set(event.pointerId, pixel);
      view.orbit(pixel[0] - before[0], pixel[1] - before[1]);
    } else {
      element.dataset.over = isOnPlate(view.pointAt(pixel)) ? 'plate' : 'ground';
    }
  }

  const release = ({ pointerId }: PointerEvent) => orbiting.delete(pointerId);

  function wheel(event: WheelEvent) {
    event.preventDefault();
    view.zoom(wheelZoom(event));
  }

  return stopAll(
    onEvent(element, 'pointerdown', press),
    onEvent(element, 'pointermove', move),
    onEvent(element, 'pointerup', release),
    onEvent(element, 'pointercancel', release),
    onEvent(element, 'wheel', wheel),
    playWithPointers(core, element, locate),
  );
}
