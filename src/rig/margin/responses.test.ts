import { expect, test } from 'vitest';
import { seededRandom } from '../../dsp/math';
import { powerToDb } from '../../dsp/spectrum';
import { Grid } from './responses';

const RATE = 48_000;
const place = (hertz) => Math.tan((Math.PI * hertz) / RATE);
const random = seededRandom(1);
/** On points of the grid, with bandwidths from 0.3 Hz to 100 Hz. */
const modes = Array.from({ length: 60 }, () => {
  const hertz = Math.round(100 + 4000 * random());
  return { hertz, centre: place(hertz), q: hertz / (0.3 * 333 ** random()), gain: random() - 0.5 };
});
const grid = new Grid(RATE, 100, [{ frequency: 4100, decayRate: 1 }]);
const points = modes.flatMap(({ hertz }) => [0, 1, 25].map((off) => hertz + off));
const detuning = ({ centre, q }, hertz) => q * (place(hertz) / centre - centre / place(hertz));
const sum = (term) => modes.reduce((total, mode) => total + term(mode), 0);

test('resonators add up as if each were worked out at every point', () => {
  const powers = grid.resonators(
    modes,
    modes.map(({ gain }) => gain),
  );
  for (const hertz of points) {
    const real = (mode) => mode.gain / (1 + detuning(mode, hertz) ** 2);
    const exact = Math.hypot(
      sum(real),
      sum((mode) => real(mode) * detuning(mode, hertz)),
    );
    expect(Math.abs(Math.sqrt(powers[hertz / grid.hertz]) - exact)).toBeLessThan(0.005);
  }
});

test('notches in series add up in dB', () => {
  const powers = grid.notches(
    modes,
    modes.map(() => 10),
  );
  for (const hertz of points) {
    const exact = sum((mode) =>
      powerToDb((1 + detuning(mode, hertz) ** 2) / (100 + detuning(mode, hertz) ** 2)),
    );
    expect(Math.abs(powerToDb(powers[hertz / grid.hertz]) - exact)).toBeLessThan(0.5);
  }
});
