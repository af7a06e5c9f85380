// How well each mode turns vibration into sound.

import {
  criticalLines,
  curve,
  frequencies,
  frequencyAxis,
  modeMarks,
  type ChartInput,
} from './modeTraces';
import type { Figure } from '../../../ui/charts/plotter';
import { logExtent } from './ranges';

export function radiationFigure(input: ChartInput): Figure {
  const { modes, palette, fit } = input;
  const y = modes.map(({ radiationEfficiency }) => radiationEfficiency);
  return {
    data: [
      {
        ...curve('efficiency'),
        x: frequencies(modes),
        y,
        line: { color: palette.cool, width: 1.75 },
      },
      ...modeMarks(input, y, palette.cool, 'Radiation efficiency %{y:.3~g}'),
    ],
    layout: {
      xaxis: frequencyAxis(input),
      yaxis: {
        type: 'log',
        // 1 stays in view: it is what a large piston reaches.
        range: fit('radiation', logExtent([...y, 1], 1)),
        title: { text: 'Radiation efficiency σ' },
        exponentformat: 'power',
      },
      shapes: criticalLines(input),
    },
  };
}
