// What has been drawn. Each scene's name has a sheet of its own, which saves itself.

import * as z from 'zod';
import { once, storeOf, type Core } from '../../core';
import { refuseNewer, validate } from '../../formats/document';

export const PEN_TOOLS = ['pencil', 'ballpoint', 'chalk', 'marker'] as const;
export type PenTool = (typeof PEN_TOOLS)[number];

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

interface InkState {
  ink: Ink;
  /** Of the sheet that is shown. */
  past: InkStroke[][];
  future: InkStroke[][];
}

const BLANK: InkStroke[] = [];

export function createInk({ scene, saving }: Core) {
  const store = storeOf<InkState>({
    ink: { version: INK_VERSION, sheets: [] },
    past: [],
    future: [],
  });
  const isShown = (sheet: Ink['sheets'][0]) => sheet.scene === scene.current().name;
  const strokes = () => store.getState().ink.sheets.find(isShown)?.strokes ?? BLANK;

  function show(next: InkStroke[], past: InkStroke[][], future: InkStroke[][]): void {
    const { ink } = store.getState();
    const sheets = ink.sheets.filter((sheet) => !isShown(sheet));
    if (next.length > 0) sheets.push({ scene: scene.current().name, strokes: next });
    store.setState({ ink: { ...ink, sheets }, past, future });
  }

  const commit = (next: InkStroke[]) =>
    show(next, [...store.getState().past.slice(1 - HISTORY_LENGTH), strokes()], []);

  return {
    ...store,
    strokes,
    add: (stroke: InkStroke) => commit([...strokes(), stroke]),
    clear: () => commit(BLANK),
    undo(): void {
      const { past, future } = store.getState();
      const previous = past.at(-1);
      if (previous) show(previous, past.slice(0, -1), [strokes(), ...future]);
    },
    redo(): void {
      const { past, future } = store.getState();
      if (future.length > 0) show(future[0], [...past, strokes()], future.slice(1));
    },
    /** Opens the saved drawings. Nothing may be drawn before, or it would be replaced. */
    restore: once(() => {
      scene.subscribe((now, before) => {
        if (now.scene.name !== before.scene.name) store.setState({ past: [], future: [] });
      });
      return saving.restoreAndKeep({
        name: 'drawing',
        store,
        read: () => store.getState().ink,
        parse: (json) => (refuseNewer(json, INK_VERSION), validate(inkSchema, json)),
        restore: (ink) => store.setState({ ink }),
      });
    }),
  };
}
