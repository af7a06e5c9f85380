// Playing and editing from the keyboard, while the table has the focus.

import type { KeyboardEvent } from 'react';
import { stateOf, type Core } from '../../core';
import type { Point } from '../../scene/scene';
import { movedBox, scaledBox } from '../../scene/zones/pictureBox';
import { moved, onTable } from '../../scene/zones/reshape';
import { ARROWS } from '../../ui/controls';
import { createZoneEditor, draftOutline, drawsBox, type Tool } from './editor';
import { createZoneEdits } from './edits';
import { createPictureEdits } from './pictureEdits';

/** As shares of what is in view. */
const STEPS = { fine: 0.01, coarse: 0.1 };
const PICTURE_STEP = 1.05;

type Actions = Partial<Record<string, () => void>>;

export function createKeyHandler(core: Core) {
  const edits = stateOf(core, createZoneEdits);
  const editor = stateOf(core, createZoneEditor);
  const picture = stateOf(core, createPictureEdits);

  /** The cursor starts in the middle of the view. */
  const cursor = () => editor.getState().cursor ?? onTable(editor.getState().viewport.centre);

  /** Moves what the tool works on, and returns the position that must stay in view, if there is one. */
  function nudge([dx, dy]: Point): Point | undefined {
    const { tool, corner } = editor.getState();
    const shifted = ([x, y]: Point) => onTable([x + dx, y + dy]);
    if (tool === 'picture')
      return void picture.place((box) => movedBox(box, [dx, dy]), 'nudge picture');
    if (tool === 'play') {
      const { excitation } = core.play.getState();
      const [x, y] = shifted([excitation.x, excitation.y]);
      core.play.moveExcitation({ x, y });
      editor.setState({ pointer: [x, y] });
      return [x, y];
    }
    if (tool === 'select') {
      const { id, polygon } = core.scene.selected().zone;
      const outline =
        corner === undefined
          ? moved(polygon, [dx, dy])
          : polygon.with(corner, shifted(polygon[corner]));
      edits.reshapeZone(outline, `nudge ${id} ${corner}`);
      return corner === undefined ? undefined : outline[corner];
    }
    editor.setState({ cursor: shifted(cursor()) });
    return cursor();
  }

  function pressArrow([right, up]: Point, { ctrlKey, shiftKey }: KeyboardEvent): void {
    const { tool, viewport } = editor.getState();
    const pans = ctrlKey || tool === 'pan';
    const step = (shiftKey || pans ? STEPS.coarse : STEPS.fine) / viewport.zoom;
    const by: Point = [step * right, step * up];
    if (pans) return editor.pan(by);
    const aim = nudge(by);
    if (aim) editor.reveal(aim);
  }

  function enter(): void {
    const { tool, draft } = editor.getState();
    if (tool === 'play') {
      const { x, y } = core.play.getState().excitation;
      editor.selectAt([x, y]);
      core.play.strike({ x, y });
    } else if (drawsBox(tool) && draft.length > 0)
      void editor.finishDrawing(draftOutline({ tool, draft, cursor: cursor() }));
    else if (drawsBox(tool) || tool === 'polygon' || tool === 'freehand')
      editor.placeCorner(cursor(), 0);
  }

  function stepCorner(step: number): void {
    const { length } = editor.outline();
    const { corner = step > 0 ? -1 : 0 } = editor.getState();
    const next = (corner + step + length) % length;
    editor.chooseCorner(next);
    editor.reveal(editor.outline()[next]);
  }

  function escape(): void {
    const { tool, draft, corner } = editor.getState();
    editor.chooseTool(draft.length > 0 || corner !== undefined ? tool : 'play');
  }

  const scalePicture = (factor: number) => () =>
    picture.place((box) => scaledBox(box, factor), 'scale picture');

  const ANY_TOOL: Actions = {
    Enter: enter,
    Escape: escape,
    Delete: editor.removeChosen,
    Backspace: editor.removeChosen,
    z: editor.zoomIn,
    Z: editor.zoomOut,
    '0': editor.showAll,
  };

  const ONE_TOOL: Partial<Record<Tool, Actions>> = {
    select: {
      '.': () => stepCorner(1),
      ',': () => stepCorner(-1),
      '+': editor.splitSide,
      Insert: editor.splitSide,
    },
    picture: { '+': scalePicture(PICTURE_STEP), '-': scalePicture(1 / PICTURE_STEP) },
  };

  return (event: KeyboardEvent): void => {
    const arrow = ARROWS[event.key];
    if (event.altKey || event.metaKey || (event.ctrlKey && !arrow)) return;
    const { tool } = editor.getState();
    const action = ANY_TOOL[event.key] ?? ONE_TOOL[tool]?.[event.key];
    if (arrow || action) event.preventDefault();
    if (arrow) pressArrow(arrow, event);
    else if (!event.repeat || tool === 'picture') action?.();
  };
}
