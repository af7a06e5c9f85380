// Turns the modes of a plate or a body into a list that sounds the same and can be edited.

import { clamp } from '../../dsp/math';
import { constrain } from '../../formats/parameter';
import type { PlateShape } from '../../plate/shape';
import type { LayerModes } from './modes';
import { MODE_PARAMETERS as M } from './parameters';
import { ASPECTS, MAX_GRID_POINTS, type BodyOf } from './schema';
import { soundOf } from '../sound/sound';

/** A sine that is interpolated between so many points is at most 2 % of its peak too low. */
const POINTS_A_HALF_WAVE = 8;
/** For all grids together, so that the scene stays quick to save and to send. */
const MOST_POINTS = 100_000;

const rounded = (value: number, digits: number) => Number(value.toPrecision(digits));

export function freezeModes(
  source: LayerModes,
  aspect: number,
  { outline, holes }: PlateShape = {},
): BodyOf<'modes'> {
  const { resonances } = soundOf(source);
  // A coupled mode holds more than the term that names it, up to the shortest waves at its frequency.
  // Along a curved border even the lowest modes need a few points.
  const finest = outline || holes ? { m: 5, n: 5 } : { m: 0, n: 0 };
  const waves = source.modes.map(({ m, n }) => ({
    m: (finest.m = Math.max(finest.m, m)),
    n: (finest.n = Math.max(finest.n, n)),
  }));
  const cells = waves.reduce((sum, { m, n }) => sum + (m + 1) * (n + 1), 0);
  const density = Math.min(Math.sqrt(MOST_POINTS / cells), POINTS_A_HALF_WAVE);
  const pointsFor = (lines: number) => clamp(Math.round(density * (lines + 1)), 2, MAX_GRID_POINTS);
  const modes = source.modes.map(({ frequency, t60 }, rank) => {
    const [columns, rows] = [pointsFor(waves[rank].m), pointsFor(waves[rank].n)];
    const grid = [...source.shapes.grid(rank, columns, rows)].map((x) => Number(x.toFixed(2)) || 0);
    const { inputGain, outputGain } = resonances[rank];
    return {
      frequency: constrain(M.frequency, rounded(frequency, 7)),
      t60: constrain(M.t60, rounded(t60, 4)),
      gain: constrain(M.gain, rounded(inputGain * outputGain, 4)),
      shape: Array.from({ length: rows }, (_, row) =>
        grid.slice(row * columns, (row + 1) * columns),
      ),
    };
  });
  return {
    kind: 'modes',
    transpose: 0,
    sustain: 1,
    aspect: rounded(clamp(aspect, ...ASPECTS), 4),
    ...(outline && { outline }),
    ...(holes && { holes }),
    modes,
  };
}
