// Playing and editing from the keyboard, while the table has the focus.

import type { KeyboardEvent } from 'react';
import { stateOf, type Core } from '../../core';
import type { Point } from '../../scene/scene';
import { rectangle } from '../../geometry/polygon';
import { moved, onTable } from '../../scene/zones/reshape';
import { ARROWS } from '../../ui/controls';
import { createZoneEditor } from './editor';
import { createZoneEdits } from './edits';

const CENTRE: Point = [0.5, 0.5];

export function createKeyHandler(core: Core) {
  const edits = stateOf(core, createZoneEdits);
  const editor = stateOf(core, createZoneEditor);

  function nudge([dx, dy]: Point): void {
    const { tool, corner, cursor = CENTRE } = editor.getState();
    const shifted = ([x, y]: Point) => onTable([x + dx, y + dy]);
    if (tool === 'play') {
      const { excitation } = core.play.getState();
      const [x, y] = shifted([excitation.x, excitation.y]);
      core.play.moveExcitation({ x, y });
    } else if (tool === 'select') {
      const { id, polygon } = core.scene.selected().zone;
      const outline =
        corner === undefined
          ? moved(polygon, [dx, dy])
          : polygon.with(corner, shifted(polygon[corner]));
      edits.reshapeZone(outline, `nudge ${id} ${corner}`);
    } else editor.setState({ cursor: shifted(cursor) });
  }

  function enter(): void {
    const { tool, draft, cursor = CENTRE } = editor.getState();
    if (tool === 'play') {
      const { x, y } = core.play.getState().excitation;
      editor.selectAt([x, y]);
      core.play.strike({ x, y });
    } else if (tool === 'rectangle' && draft.length > 0)
      editor.finishDrawing(rectangle(draft[0], cursor));
    else if (tool !== 'select') editor.placeCorner(cursor, 0);
  }

  function stepCorner(step: number): void {
    const { length } = editor.outline();
    const { corner = step > 0 ? -1 : 0 } = editor.getState();
    editor.chooseCorner((corner + step + length) % length);
  }

  function escape(): void {
    const { tool, draft, corner } = editor.getState();
    editor.chooseTool(draft.length > 0 || corner !== undefined ? tool : 'play');
  }

  const ANY_TOOL: Partial<Record<string, () => void>> = {
    Enter: enter,
    Escape: escape,
    Delete: editor.removeChosen,
    Backspace: editor.removeChosen,
  };

  const SELECT_TOOL: typeof ANY_TOOL = {
    '.': () => stepCorner(1),
    ',': () => stepCorner(-1),
    '+': editor.splitSide,
    Insert: editor.splitSide,
  };

  return (event: KeyboardEvent): void => {
    if (event.altKey || event.ctrlKey || event.metaKey) return;
    const arrow = ARROWS[event.key];
    const selecting = editor.getState().tool === 'select';
    const action = ANY_TOOL[event.key] ?? (selecting ? SELECT_TOOL[event.key] : undefined);
    if (arrow || action) event.preventDefault();
    const step = event.shiftKey ? 0.1 : 0.01;
    if (arrow) nudge([step * arrow[0], step * arrow[1]]);
    else if (!event.repeat) action?.();
  };
}
