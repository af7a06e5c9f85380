// Ink follows the contacts of every source.

import { shallow } from 'zustand/shallow';
import { zonesAt } from '../../scene/zones/zones';
import { PALM_AREA, useContacts, type TableContact } from '../../core/contacts';
import { addStroke, currentStrokes, useInk, type InkStroke } from './ink';
import { toolOf, useInkTools } from './tools';
import { useScene } from '../../core/scene';
import { watch } from '../../core/watch';
import { paintStroke } from './brushes';
import { clipToZone } from './paper';

/** For a mouse or a finger. */
const USUAL_PRESSURE = 0.55;

const pointOf = ({ x, y, pressure = USUAL_PRESSURE }: TableContact): InkStroke['points'][0] => [
  x,
  y,
  pressure,
];

function begin(contact: TableContact): InkStroke {
  const { scene } = useScene.getState();
  const { erasing, colour, size, insideLines } = useInkTools.getState();
  const within = insideLines ? zonesAt(scene, contact).at(0)?.zone.id : undefined;
  const tool = erasing ? 'eraser' : toolOf(scene);
  return { tool, colour, size, within, points: [pointOf(contact)] };
}

/** Shows the drawing and adds to it. Returns a function that stops. */
export function startInking(context: CanvasRenderingContext2D): () => void {
  /** The strokes that are under way, by their contacts' serial numbers. */
  const wet = new Map<number, InkStroke>();
  let finishing = false;

  function paint(stroke: InkStroke, first?: number, end?: number): void {
    context.save();
    clipToZone(context, useScene.getState().scene.zones, stroke.within);
    paintStroke(context, stroke, first, end);
    context.restore();
  }

  function repaint(): void {
    if (finishing) return; // The new stroke is there already.
    context.reset();
    for (const stroke of [...currentStrokes(), ...wet.values()]) paint(stroke);
  }

  function extend(contact: TableContact): void {
    const stroke = wet.get(contact.serial);
    if (!stroke) {
      const dot = begin(contact);
      wet.set(contact.serial, dot);
      return paint(dot);
    }
    const { points } = stroke;
    if (shallow(points.at(-1), pointOf(contact))) return;
    points.push(pointOf(contact));
    paint(stroke, points.length - 2, points.length - 1);
  }

  function follow(contacts: TableContact[]): void {
    const pens = contacts.filter(({ area }) => area < PALM_AREA);
    for (const [serial, stroke] of wet) {
      if (pens.some((pen) => pen.serial === serial)) continue;
      wet.delete(serial);
      paint(stroke, stroke.points.length - 1);
      finishing = true;
      addStroke(stroke);
      finishing = false;
    }
    pens.forEach(extend);
  }

  useContacts.setState({ drawing: true });
  const shown = () => [currentStrokes(), ...useScene.getState().scene.zones.map((z) => z.polygon)];
  const ends = [
    watch([useInk, useScene], shown, repaint, shallow),
    useContacts.subscribe(({ contacts }) => follow(contacts)),
  ];
  return () => {
    ends.forEach((end) => end());
    follow([]);
    useContacts.setState({ drawing: false });
  };
}
