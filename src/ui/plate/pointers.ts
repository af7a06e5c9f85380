// Mouse, pen and fingers. On the plate they strike and move the excitation; beside it they orbit.

import { clamp } from '../../dsp/math';
import type { Point } from '../../scene/scene';
import { moveExcitation, onSelectedPlate, strike } from '../../state/play';
import type { Pixel } from './stage';

interface View {
  pointAt(pixel: Pixel): Point | undefined;
  orbit(dx: number, dy: number): void;
  zoom(factor: number): void;
}

const isOnPlate = (point?: Point): point is Point =>
  point !== undefined && point.every((value) => value >= 0 && value <= 1);

/** Only a pen's pressure can be trusted: mice and most screens report a constant. */
const forceOf = ({ pointerType, pressure }: PointerEvent) =>
  pointerType === 'pen' ? clamp(2 * pressure, 0.4, 1.5) : 1;

export function listenToPointers(element: HTMLElement, view: View, signal: AbortSignal): void {
  const touching = new Set<number>();
  const orbiting = new Map<number, Pixel>();

  const pixelOf = ({ clientX, clientY }: PointerEvent): Pixel => {
    const { left, top } = element.getBoundingClientRect();
    return [clientX - left, clientY - top];
  };

  function press(event: PointerEvent) {
    const point = view.pointAt(pixelOf(event));
    element.setPointerCapture(event.pointerId);
    if (event.button === 0 && isOnPlate(point)) {
      touching.add(event.pointerId);
      strike(onSelectedPlate(point), forceOf(event));
    } else {
      orbiting.set(event.pointerId, pixelOf(event));
    }
  }

  function move(event: PointerEvent) {
    const pixel = pixelOf(event);
    const point = view.pointAt(pixel);
    const before = orbiting.get(event.pointerId);
    if (before) {
      orbiting.set(event.pointerId, pixel);
      view.orbit(pixel[0] - before[0], pixel[1] - before[1]);
    } else if (point && touching.has(event.pointerId)) {
      moveExcitation(onSelectedPlate([clamp(point[0], 0, 1), clamp(point[1], 0, 1)]));
    } else {
      element.dataset.over = isOnPlate(point) ? 'plate' : 'ground';
    }
  }

  function release({ pointerId }: PointerEvent) {
    touching.delete(pointerId);
    orbiting.delete(pointerId);
  }

  function wheel(event: WheelEvent) {
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30);
    view.zoom(Math.exp(-pixels / 800));
  }

  element.addEventListener('pointerdown', press, { signal });
  element.addEventListener('pointermove', move, { signal });
  element.addEventListener('pointerup', release, { signal });
  element.addEventListener('pointercancel', release, { signal });
  element.addEventListener('wheel', wheel, { signal, passive: false });
  element.addEventListener('contextmenu', (event) => event.preventDefault(), { signal });
}
