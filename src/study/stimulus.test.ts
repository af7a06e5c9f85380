import { expect, test } from 'vitest';
import { playerFor } from '../testing/engine';
import { solvedModes } from '../testing/plates';
import { cents, db, difference, peak, rms } from '../testing/signals';
import { allConditions } from './design';
import material from './shipped/material.json';
import { isolated, stimulusOf } from './stimulus';
import { parseStudy } from './study';

const study = parseStudy(material);

function present(player, condition, serial) {
  player.performer.setScene(isolated(stimulusOf(study, condition), serial));
  const [gap] = player.render(0.25);
  player.performer.strike(study.presentation);
  return { gap, sound: player.render(0.3)[0] };
}

const newPlayer = () => playerFor(material.scene);

test('after the shortest gap, a stimulus is the same whatever rang before', () => {
  const [alone, player] = [present(newPlayer(), 0, 1), newPlayer()];
  expect(rms(present(player, 11, 1).sound.slice(-2400))).toBeGreaterThan(0.005);
  const after = present(player, 0, 2);
  expect(peak(after.gap.slice(-480))).toBeLessThan(1e-7);
  expect(peak(difference(after.sound, alone.sound))).toBeLessThan(1e-5 * peak(alone.sound));
});

test('the bars share their lowest mode, and stay under the limiter', () => {
  for (const condition of allConditions(study)) {
    const [lowest] = solvedModes(stimulusOf(study, condition).zones[0].layers[0].models[0]).modes;
    // A free-free strip of glass: 22.373 / (2π·L²) · √(E·h² / (12·ρ·(1 − ν²))).
    const strip =
      (22.373 / (2 * Math.PI * 0.42 ** 2)) * 0.008 * Math.sqrt(66.9e9 / (12 * 2550 * 0.9375));
    const { sound } = present(newPlayer(), condition, 1);
    expect(Math.abs(cents(lowest.frequency, strip))).toBeLessThan(10);
    expect(db(peak(sound))).toBeLessThan(-1.5);
  }
});
