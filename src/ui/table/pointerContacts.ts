// Mouse, pen and fingers as contacts.

import type { Core } from '../../core';
import { POINTER } from '../../core/contacts';
import { pointerContact, type Contact } from '../../inputs/contact';
import type { Position } from '../../scene/zones/zones';

/** Where an event lies in an element that is exactly the table. */
export function pointIn(element: Element, event: { clientX: number; clientY: number }): Position {
  const { left, bottom, width, height } = element.getBoundingClientRect();
  return { x: (event.clientX - left) / width, y: (bottom - event.clientY) / height };
}

/** `locate` gives the position under a pointer. A press that has none is left to other listeners. */
export function playWithPointers(
  core: Core,
  element: HTMLElement,
  locate: (event: PointerEvent) => Position | undefined,
  signal: AbortSignal,
): void {
  const touching = new Map<number, Contact>();

  function touch(event: PointerEvent): void {
    const position = locate(event);
    if (!position) return;
    touching.set(event.pointerId, pointerContact(event, position));
    core.contacts.set(POINTER, [...touching.values()]);
    core.devices.reportMessage(
      POINTER,
      `${event.pointerType} ${position.x.toFixed(3)} ${position.y.toFixed(3)}`,
    );
  }

  function press(event: PointerEvent): void {
    if (event.button !== 0) return;
    touch(event);
    if (!touching.has(event.pointerId)) return;
    element.setPointerCapture(event.pointerId);
  }

  function move(event: PointerEvent): void {
    if (!touching.has(event.pointerId)) return;
    // A pen reports more often than the screen draws, and its speed needs every report.
    const reports = event.getCoalescedEvents?.() ?? [];
    (reports.length > 0 ? reports : [event]).forEach(touch);
  }

  function lift({ pointerId }: { pointerId: number }): void {
    if (touching.delete(pointerId)) core.contacts.set(POINTER, [...touching.values()]);
  }

  const liftAll = () => [...touching.keys()].forEach((pointerId) => lift({ pointerId }));

  element.addEventListener('pointerdown', press, { signal });
  element.addEventListener('pointermove', move, { signal });
  for (const type of ['pointerup', 'pointercancel', 'lostpointercapture'] as const) {
    element.addEventListener(type, lift, { signal });
  }
  element.addEventListener('contextmenu', (event) => event.preventDefault(), { signal });
  signal.addEventListener('abort', liftAll);
}
