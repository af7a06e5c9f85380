// Mouse, pen and fingers as contacts.

import { onEvent, stopAll, type Core, type Stop } from '../../core';
import { POINTER } from '../../core/contacts';
import { pointerContact, type Contact } from '../../inputs/contact';
import type { Position } from '../../scene/zones/zones';

/** Where an event lies in an element that is exactly the table. */
export function pointIn(element: Element, event: { clientX: number; clientY: number }): Position {
  const { left, bottom, width, height } = element.getBoundingClientRect();
  return { x: (event.clientX - left) / width, y: (bottom - event.clientY) / height };
}

/** A pen reports more often than the screen draws, and its speed needs every report. */
export function reportsOf(event: PointerEvent): PointerEvent[] {
  const reports = event.getCoalescedEvents?.() ?? [];
  return reports.length > 0 ? reports : [event];
}

/** `locate` gives the position under a pointer. A press that has none is left to other listeners. */
export function playWithPointers(
  { contacts, devices }: Core,
  element: HTMLElement,
  locate = (event: PointerEvent): Position | undefined => pointIn(element, event),
): Stop {
  const touching = new Map<number, Contact>();

  function touch(event: PointerEvent): void {
    const at = locate(event);
    if (!at) return;
    touching.set(event.pointerId, pointerContact(event, at));
    contacts.set(POINTER, [...touching.values()]);
    devices.reportMessage(POINTER, `${event.pointerType} ${at.x.toFixed(3)} ${at.y.toFixed(3)}`);
  }

  function press(event: PointerEvent): void {
    if (event.button !== 0) return;
    touch(event);
    if (touching.has(event.pointerId)) element.setPointerCapture(event.pointerId);
  }

  function move(event: PointerEvent): void {
    if (touching.has(event.pointerId)) reportsOf(event).forEach(touch);
  }

  function lift(pointerId: number): void {
    if (touching.delete(pointerId)) contacts.set(POINTER, [...touching.values()]);
  }

  return stopAll(
    onEvent(element, 'pointerdown', press),
    onEvent(element, 'pointermove', move),
    ...['pointerup', 'pointercancel', 'lostpointercapture'].map((type) =>
      onEvent(element, type, (event: PointerEvent) => lift(event.pointerId)),
    ),
    onEvent(element, 'contextmenu', (event) => event.preventDefault()),
    () => [...touching.keys()].forEach(lift),
  );
}
