import { CircleDashed, MousePointer2, Scissors, Triangle, Weight } from 'lucide-react';
import type { Tool } from './gestures';

/** What to do with each tool. */
export const HINTS: Record<Tool, string> = {
  move: 'Click the plate to strike it. Drag a handle while it rings, and hear it change.',
  draw: 'Draw the new outline as one loop. It closes by itself.',
  hole: 'Click for a round hole, or drag from its middle to its edge.',
  cut: 'Draw a loop around what to cut away. Across the rim, it makes a notch.',
  support: 'Click where a cord or a stand holds the plate.',
  mass: 'Click where to fix a weight to the plate.',
};

const BUTTONS = [
  ['move', 'Strike and move', MousePointer2],
  ['hole', 'Hole', CircleDashed],
  ['cut', 'Cut', Scissors],
  ['support', 'Support', Triangle],
  ['mass', 'Mass', Weight],
] as const;

export function Tools({ tool, take }: { tool: Tool; take(tool: Tool, byKey: boolean): void }) {
  return BUTTONS.map(([name, label, Icon]) => (
    <button
      key={name}
      title={HINTS[name]}
      aria-pressed={name === tool}
      onClick={({ detail: clicks }) => take(name, clicks === 0)}
    >
      <Icon aria-hidden /> {label}
    </button>
  ));
}
