// Drawings are kept by scene name, so one has to follow its scene to a new name, in any view.
// The old name keeps a copy, because a preset or a file may still go by it.

import { stateOf, type Core, type Stop } from '../../core';
import type { Scene } from '../../scene/scene';
import { createInk, INK_RECORD, type InkSheet } from './ink';

/** Whether `sheet` is more than an earlier state of `other`. */
const hasOwnStrokes = (sheet: InkSheet, other: InkSheet) =>
  sheet.strokes.some((stroke, i) => JSON.stringify(stroke) !== JSON.stringify(other.strokes[i]));

export function followRenames(core: Core): Stop {
  const { scene, saving, notices } = core;
  const { sheetOf, setSheet, restore } = stateOf(core, createInk);
  /** For each renamed scene whose drawing went with it: that sheet, and the one that had the new name. */
  const carried = new WeakMap<Scene, { ours: InkSheet; theirs: InkSheet }>();

  function rename(old: Scene, renamed: Scene): void {
    const [ours, theirs] = [sheetOf(old.name), sheetOf(renamed.name)];
    // A blank sheet is not worth the loss of a drawing.
    if (ours.strokes.length === 0 && theirs.strokes.length > 0) return void carried.delete(renamed);
    carried.set(renamed, { ours, theirs });
    setSheet(renamed.name, ours);
    if (!hasOwnStrokes(theirs, ours)) return;
    const text = `Your drawing has replaced the one that “${renamed.name}” had. Undo brings that back.`;
    notices.notify({ topic: 'drawing', kind: 'info', text });
  }

  function undoRename(old: Scene, renamed: Scene): void {
    const then = carried.get(renamed);
    // If the copy under the old name has been drawn on since, each name keeps what it has.
    if (then?.ours.strokes !== sheetOf(old.name).strokes) return;
    setSheet(old.name, sheetOf(renamed.name));
    if (then.theirs.strokes.length > 0) setSheet(renamed.name, then.theirs);
  }

  // With the drawings at hand, a rename is saved in the same moment as its scene.
  void saving.has(INK_RECORD).then((saved) => (saved ? restore() : undefined));

  return scene.subscribe(({ scene: now, future }, { scene: before }) => {
    if (now.name === before.name || !scene.areVersions(now, before)) return;
    void restore().then(() =>
      future[0] === before ? undoRename(now, before) : rename(before, now),
    );
  });
}
