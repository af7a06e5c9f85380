import { useMemo, useState } from 'react';
import { useChosenRank, useCore, useModes, usePlay, useScene } from '../../../core/hooks';
import { DEFAULT_EXCITATION } from '../../../scene/zones/zones';
import { themePalette } from '../../../ui/charts/palette';
import { Plot } from '../../../ui/charts/Plot';
import type { Figure } from '../../../ui/charts/plotter';
import type { ChartInput } from './modeTraces';
import { rangeFitter } from './ranges';

export interface Chart {
  label: string;
  figure(input: ChartInput): Figure;
  followsExcitation: boolean;
}

/** One chart of the selected plate's modes. */
export function ModeChart({ label, figure, followsExcitation }: Chart) {
  const core = useCore();
  const { modes, shapes, criticalFrequency } = useModes();
  const chosen = useChosenRank();
  const position = usePlay(({ excitation }) => (followsExcitation ? excitation : undefined));
  const point = () => position && core.play.pointOnSelectedPlate(position);
  const x = useScene(() => point()?.[0] ?? DEFAULT_EXCITATION.x);
  const y = useScene(() => point()?.[1] ?? DEFAULT_EXCITATION.y);
  const [fit] = useState(rangeFitter);

  const { data, layout } = useMemo(
    () =>
      figure({
        modes,
        criticalFrequency,
        excited: shapes.at(x, y),
        chosen,
        palette: themePalette(),
        fit,
      }),
    [figure, modes, criticalFrequency, shapes, x, y, chosen, fit],
  );
  return (
    <Plot
      data={data}
      layout={layout}
      label={label}
      onPick={({ customdata }) => core.play.chooseMode(Number(customdata))}
    />
  );
}
