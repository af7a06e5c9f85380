import { expect, test } from 'vitest';
import { rightAnswer, trialsFor } from './design';
import material from './shipped/material.json';
import { parseStudy } from './study';

const study = parseStudy(material);
const mainOrder = (changes, participant) =>
  trialsFor({ ...study, ...changes }, participant)
    .filter(({ practice }) => !practice)
    .map(({ condition }) => condition);

test('practice comes first and meets every answer; then each condition comes three times', () => {
  const practice = trialsFor(study, 'P1').slice(0, 4);
  expect(practice.every((trial) => trial.practice)).toBe(true);
  expect(practice.map((t) => rightAnswer(study, t.condition)).sort()).toEqual([0, 1, 2, 3]);
  expect(mainOrder({}, 'P1').sort((a, b) => a - b)).toEqual(
    Array.from({ length: 36 }, (_, i) => Math.floor(i / 3)),
  );
});

test('the order follows from the seed and the participant, and from nothing else', () => {
  const first = mainOrder({}, 'P1');
  expect(mainOrder({ name: 'Other', practice: { trials: 9 } }, 'P1')).toEqual(first);
  expect(mainOrder({}, 'P2')).not.toEqual(first);
  expect(mainOrder({ seed: 7 }, 'P1')).not.toEqual(first);
  expect(mainOrder({ order: 'shared' }, 'P1')).toEqual(mainOrder({ order: 'shared' }, 'P2'));
});

test('over many participants, no condition favours the first or the last place', () => {
  const orders = Array.from({ length: 1200 }, (_, i) => mainOrder({}, `P${i}`));
  for (const place of [0, 35]) {
    const counts = Array(12).fill(0);
    for (const order of orders) counts[order[place]]++;
    // χ² with 11 degrees of freedom passes 31.3 once in a thousand.
    expect(counts.reduce((sum, count) => sum + (count - 100) ** 2 / 100, 0)).toBeLessThan(31.3);
  }
});
