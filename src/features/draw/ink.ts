// What has been drawn. Each scene's name has a sheet of its own, which saves itself.

import * as z from 'zod';
import { createStore } from 'zustand';
import type { Core } from '../../core';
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

export function createInk(core: Core) {
  const store = createStore<InkState>(() => ({
    ink: { version: INK_VERSION, sheets: [] },
    past: [],
    future: [],
  }));
  const sceneName = () => core.scene.current().name;

  const currentStrokes = (): InkStroke[] =>
    store.getState().ink.sheets.find(({ scene }) => scene === sceneName())?.strokes ?? BLANK;

  function show(strokes: InkStroke[], past: InkStroke[][], future: InkStroke[][]): void {
    const { ink } = store.getState();
    const sheets = ink.sheets.filter(({ scene }) => scene !== sceneName());
    if (strokes.length > 0) sheets.push({ scene: sceneName(), strokes });
    store.setState({ ink: { ...ink, sheets }, past, future });
  }

  const commit = (strokes: InkStroke[]) =>
    show(strokes, [...store.getState().past.slice(1 - HISTORY_LENGTH), currentStrokes()], []);

  const addStroke = (stroke: InkStroke) => commit([...currentStrokes(), stroke]);

  const clearInk = () => commit(BLANK);

  function undoInk(): void {
    const { past, future } = store.getState();
    const previous = past.at(-1);
    if (previous) show(previous, past.slice(0, -1), [currentStrokes(), ...future]);
  }

  function redoInk(): void {
    const { past, future } = store.getState();
    if (future.length > 0) show(future[0], [...past, currentStrokes()], future.slice(1));
  }

  let restoring: Promise<void> | undefined;

  /** Opens the saved drawings, once. Nothing may be drawn before, or it would be replaced. */
  function restoreInk(): Promise<void> {
    if (restoring) return restoring;
    core.scene.subscribe(({ scene }, before) => {
      if (scene.name !== before.scene.name) store.setState({ past: [], future: [] });
    });
    return (restoring = core.saving.restoreAndKeep({
      name: 'drawing',
      store: store,
      read: () => store.getState().ink,
      parse: (json) => (refuseNewer(json, INK_VERSION), validate(inkSchema, json)),
      restore: (ink) => store.setState({ ink }),
    }));
  }

  return { ...store, currentStrokes, addStroke, clearInk, undoInk, redoInk, restoreInk };
}
