// A layer's modes as a table, for other audio tools.

import { peakOf } from '../../dsp/spectrum';
import { writeCsv } from '../../formats/table/writeCsv';
import type { LayerModes } from '../body/modes';
import type { Point } from '../scene';
import { soundOf } from './sound';

const COLUMNS = ['mode', 'm', 'n', 'frequency', 't60', 'lossFactor', 'decayRate', 'gain'];

/** `gain` is the signed amplitude after an impulse at `point`, where the largest is 1. */
export function modesCsv(layerModes: LayerModes, point: Point): string {
  const { resonances, shapesAt } = soundOf(layerModes);
  const shapes = shapesAt(...point);
  const gains = resonances.map(
    ({ inputGain, outputGain }, i) => inputGain * outputGain * shapes[i],
  );
  const largest = peakOf(gains) || 1;
  const rows = layerModes.modes.map(({ m, n, frequency, t60, lossFactor, decayRate }, i) => [
    i + 1,
    m,
    n,
    ...[frequency, t60, lossFactor, decayRate, gains[i] / largest].map((x) =>
      Number(x.toPrecision(9)),
    ),
  ]);
  return writeCsv(COLUMNS, rows);
}
