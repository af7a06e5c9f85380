// What has been drawn. Each scene's name has a sheet of its own, which saves itself.

import * as z from 'zod';
import { once, storeOf, type Core } from '../../core';
import { refuseNewer, validate } from '../../formats/document';
import type { Scene } from '../../scene/scene';

export const PEN_TOOLS = ['pencil', 'ballpoint', 'chalk', 'marker'] as const;
export type PenTool = (typeof PEN_TOOLS)[number];

/** The drawings' key in the browser's database. */
export const INK_RECORD = 'drawing';
const INK_VERSION = 1;
const HISTORY_LENGTH = 200;

const strokeSchema = z.strictObject({
  tool: z.enum([...PEN_TOOLS, 'eraser']),
  colour: z.string().regex(/^#[\da-f]{6}$/i),
  /** A factor on the tool's usual width. */
  size: z.number().positive().max(100),
  /** The zone that the ink stays inside. */
  within: z.string().optional(),
  /** x, y and pressure, each from 0 to 1. */
  points: z.array(z.tuple([z.number(), z.number(), z.number()])).min(1),
});

const inkSchema = z.strictObject({
  version: z.literal(INK_VERSION),
  sheets: z.array(z.strictObject({ scene: z.string(), strokes: z.array(strokeSchema) })),
});

export type InkStroke = z.output<typeof strokeSchema>;
type Ink = z.output<typeof inkSchema>;

/** The strokes that undo or redo would bring back. */
export interface InkStep {
  strokes: InkStroke[];
  /** The scene and its undo history when those strokes were replaced. They tell which came later. */
  scene: Scene;
  scenePast: Scene[];
}

/** A drawing with its history. In both lists, the nearest step is the last. */
export interface InkSheet {
  strokes: InkStroke[];
  past: InkStep[];
  future: InkStep[];
}

interface InkState {
  /** By scene name. */
  sheets: Map<string, InkSheet>;
  /** The same strokes, in the form that is saved. */
  ink: Ink;
}

const BLANK: InkSheet = { strokes: [], past: [], future: [] };

export function createInk({ scene, saving }: Core) {
  const store = storeOf<InkState>({ sheets: new Map(), ink: { version: INK_VERSION, sheets: [] } });
  const sheetOf = (name: string) => store.getState().sheets.get(name) ?? BLANK;
  const shown = () => sheetOf(scene.current().name);

  function setSheet(name: string, sheet: InkSheet): void {
    if (sheet === sheetOf(name)) return;
    const sheets = new Map(store.getState().sheets).set(name, sheet);
    const drawn = [...sheets]
      .map(([scene, { strokes }]) => ({ scene, strokes }))
      .filter(({ strokes }) => strokes.length > 0);
    store.setState({ sheets, ink: { version: INK_VERSION, sheets: drawn } });
  }

  const present = (): InkStep => ({
    strokes: shown().strokes,
    scene: scene.current(),
    scenePast: scene.getState().past,
  });

  function commit(strokes: InkStroke[]): void {
    const past = [...shown().past.slice(1 - HISTORY_LENGTH), present()];
    setSheet(scene.current().name, { strokes, past, future: [] });
    scene.noteOutsideEdit();
  }

  function travel(from: 'past' | 'future', to: 'past' | 'future'): void {
    const sheet = shown();
    const strokes = sheet[from].at(-1)?.strokes;
    if (!strokes) return;
    const history = { [from]: sheet[from].slice(0, -1), [to]: [...sheet[to], present()] };
    setSheet(scene.current().name, { ...sheet, ...history, strokes });
  }

  function open(ink: Ink): void {
    const sheets = new Map(ink.sheets.map(({ scene, strokes }) => [scene, { ...BLANK, strokes }]));
    store.setState({ sheets, ink });
  }

  return {
    ...store,
    sheetOf,
    setSheet,
    shown,
    strokes: () => shown().strokes,
    add: (stroke: InkStroke) => commit([...shown().strokes, stroke]),
    clear: () => commit(BLANK.strokes),
    undo: () => travel('past', 'future'),
    redo: () => travel('future', 'past'),
    /** Opens the saved drawings. Nothing may be drawn before, or it would be replaced. */
    restore: once(() =>
      saving.restoreAndKeep({
        name: INK_RECORD,
        store,
        read: () => store.getState().ink,
        parse: (json) => (refuseNewer(json, INK_VERSION), validate(inkSchema, json)),
        restore: open,
      }),
    ),
  };
}
