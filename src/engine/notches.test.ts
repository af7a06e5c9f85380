import { expect, test } from 'vitest';
import { presetRig } from '../rig/rig';
import { onlyStages } from '../rig/stages';
import { playerFor } from '../testing/engine';
import { ALUMINIUM } from '../testing/loop';
import { db, sine, tone } from '../testing/signals';

const notches = [{ frequency: 1234, bandwidth: 40, gain: -18 }];
const calibration = { sampleRate: 48_000, delays: [], paths: [], equalisers: [], notches };

/** The level of a tone on each of the paper's five exciters. */
function levels(frequency, ...stages) {
  const player = playerFor({ ...ALUMINIUM, viscousDamping: 60 });
  player.performer.setRig(presetRig('paper', { stages: onlyStages(...stages) }));
  player.performer.setCalibration(calibration);
  const outputs = player.render(0.5, [sine(frequency, 0.5, 0.01)], 5);
  return outputs.map((output) => db(tone(output, frequency, 48_000, 12_000).amplitude));
}

test.each([1234, 1254, 1214, 2000])('a notch has its depth and width at %d Hz', (frequency) => {
  const detuning = (1234 / 40) * (frequency / 1234 - 1234 / frequency);
  const expected = 10 * Math.log10((detuning ** 2 + 10 ** -1.8) / (detuning ** 2 + 1));
  const plain = levels(frequency);
  levels(frequency, 'notches').forEach((level, lane) => {
    expect(level - plain[lane]).toBeCloseTo(expected, 1);
  });
});
