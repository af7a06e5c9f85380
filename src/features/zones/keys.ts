// Playing and editing from the keyboard, while the table has the focus.

import type { KeyboardEvent } from 'react';
import { rectangle } from '../../scene/zones/polygon';
import { moved, onTable } from '../../scene/zones/reshape';
import type { Point } from '../../scene/scene';
import { moveExcitation, strike, usePlay } from '../../core/play';
import { currentZone, reshapeZone } from './edits';
import {
  chooseCorner,
  chooseTool,
  finishDrawing,
  placeCorner,
  removeChosen,
  splitSide,
  useEditor,
} from './editor';
import { selectAt } from './gestures';

const ARROWS: Partial<Record<string, Point>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowDown: [0, -1],
  ArrowUp: [0, 1],
};
const CENTRE: Point = [0.5, 0.5];

function nudge([dx, dy]: Point): void {
  const { tool, corner, cursor = CENTRE } = useEditor.getState();
  const shifted = ([x, y]: Point) => onTable([x + dx, y + dy]);
  if (tool === 'play') {
    const { excitation } = usePlay.getState();
    const [x, y] = shifted([excitation.x, excitation.y]);
    moveExcitation({ x, y });
  } else if (tool === 'select') {
    const { id, polygon } = currentZone();
    const outline =
      corner === undefined
        ? moved(polygon, [dx, dy])
        : polygon.with(corner, shifted(polygon[corner]));
    reshapeZone(outline, `nudge ${id} ${corner}`);
  } else useEditor.setState({ cursor: shifted(cursor) });
}

function enter(): void {
  const { tool, draft, cursor = CENTRE } = useEditor.getState();
  if (tool === 'play') {
    const { x, y } = usePlay.getState().excitation;
    selectAt([x, y]);
    strike({ x, y });
  } else if (tool === 'rectangle' && draft.length > 0) finishDrawing(rectangle(draft[0], cursor));
  else if (tool !== 'select') placeCorner(cursor, 0);
}

function stepCorner(step: number): void {
  const { length } = currentZone().polygon;
  const { corner = step > 0 ? -1 : 0 } = useEditor.getState();
  chooseCorner((corner + step + length) % length);
}

function escape(): void {
  const { tool, draft, corner } = useEditor.getState();
  chooseTool(draft.length > 0 || corner !== undefined ? tool : 'play');
}

const ANY_TOOL: Partial<Record<string, () => void>> = {
  Enter: enter,
  Escape: escape,
  Delete: removeChosen,
  Backspace: removeChosen,
};

const SELECT_TOOL: typeof ANY_TOOL = {
  '.': () => stepCorner(1),
  ',': () => stepCorner(-1),
  '+': splitSide,
  Insert: splitSide,
};

export function editWithKey(event: KeyboardEvent): void {
  if (event.altKey || event.ctrlKey || event.metaKey) return;
  const arrow = ARROWS[event.key];
  const selecting = useEditor.getState().tool === 'select';
  const action = ANY_TOOL[event.key] ?? (selecting ? SELECT_TOOL[event.key] : undefined);
  if (arrow || action) event.preventDefault();
  const step = event.shiftKey ? 0.1 : 0.01;
  if (arrow) nudge([step * arrow[0], step * arrow[1]]);
  else if (!event.repeat) action?.();
}
