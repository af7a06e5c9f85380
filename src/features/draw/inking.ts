// Ink follows the contacts of every source.

import { shallow } from 'zustand/shallow';
import { stateOf, stopAll, watch, type Core, type Stop } from '../../core';
import { PALM_AREA, type TableContact } from '../../core/contacts';
import type { TableSize } from '../../plate/plate';
import { zonesAt } from '../../scene/zones/zones';
import { paintStroke, pixelsPerMillimetre } from './brushes';
import { createInk, type InkStroke } from './ink';
import { clipToZone } from './paper';
import { createInkTools, toolOf } from './tools';

/** For a mouse or a finger. */
const USUAL_PRESSURE = 0.55;

function pointOf({ x, y, pressure = USUAL_PRESSURE }: TableContact): InkStroke['points'][0] {
  return [x, y, pressure];
}

/** Shows the drawing and adds to it. */
export function startInking(core: Core, context: CanvasRenderingContext2D, table: TableSize): Stop {
  const { scene, contacts } = core;
  const millimetre = pixelsPerMillimetre(table);
  const drawing = stateOf(core, createInk);
  const tools = stateOf(core, createInkTools);
  /** The strokes that are under way, by their contacts' serial numbers. */
  const wet = new Map<number, InkStroke>();
  let finishing = false;

  function paint(stroke: InkStroke, first?: number, end?: number): void {
    context.save();
    clipToZone(context, scene.current().zones, stroke.within);
    paintStroke(context, stroke, millimetre, first, end);
    context.restore();
  }

  function repaint(): void {
    if (finishing) return; // The new stroke is there already.
    context.reset();
    for (const stroke of [...drawing.strokes(), ...wet.values()]) paint(stroke);
  }

  function begin(contact: TableContact): void {
    const { erasing, colour, size, insideLines } = tools.getState();
    const within = insideLines ? zonesAt(scene.current(), contact).at(0)?.zone.id : undefined;
    const tool = erasing ? 'eraser' : toolOf(scene.current());
    const dot: InkStroke = { tool, colour, size, within, points: [pointOf(contact)] };
    wet.set(contact.serial, dot);
    paint(dot);
  }

  function extend(contact: TableContact): void {
    const stroke = wet.get(contact.serial);
    if (!stroke) return begin(contact);
    const { points } = stroke;
    if (shallow(points.at(-1), pointOf(contact))) return;
    points.push(pointOf(contact));
    paint(stroke, points.length - 2, points.length - 1);
  }

  function follow(touching: TableContact[]): void {
    const pens = touching.filter(({ area }) => area < PALM_AREA);
    for (const [serial, stroke] of wet) {
      if (pens.some((pen) => pen.serial === serial)) continue;
      wet.delete(serial);
      paint(stroke, stroke.points.length - 1);
      finishing = true;
      drawing.add(stroke);
      finishing = false;
    }
    pens.forEach(extend);
  }

  contacts.setState({ drawing: true });
  const shown = () => [drawing.strokes(), ...scene.current().zones.map((z) => z.polygon)];
  return stopAll(
    watch([drawing, scene], shown, repaint, shallow),
    contacts.subscribe((now) => follow(now.contacts)),
    () => follow([]),
    () => contacts.setState({ drawing: false }),
  );
}
