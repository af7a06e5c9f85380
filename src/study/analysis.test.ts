import { expect, test } from 'vitest';
import { analyse, binomialTest } from './analysis';
import { responsesCsv } from './csv';
import { isBalanced } from './design';
import { parseRun } from './run';
import material from './shipped/material.json';
import { parseStudy } from './study';

const study = parseStudy({ ...material, practice: { trials: 1 } });
const time = '2026-01-02T03:04:05.000Z';
const rest = { roved: [], seconds: 1.25, plays: 2, resumed: false, masterLevel: -3, time };
const runOf = (participant, ...answers) => ({
  version: 1,
  study: 'id',
  participant,
  responses: answers.map(([condition, answer], i) => ({
    practice: !i,
    condition,
    answer,
    ...rest,
  })),
});

// Conditions 0–2 are plastic, 3–5 wood, 6–8 glass and 9–11 metal.
const runs = [runOf('=A1', [0, 0], [0, 1], [4, 1], [11, 2]), runOf('B', [3, 0], [9, 3])];
const fraction = ({ test }) => test && `${test.successes}/${test.trials}`;

test('scores by participant and by factor keep practice apart', () => {
  const { overall, practice, participants, factors, confusion } = analyse(study, runs);
  expect([overall, practice, ...participants].map(fraction)).toEqual(['2/4', '1/2', '1/3', '1/1']);
  expect(overall.test.pGreater).toBeCloseTo(1 - 0.75 ** 4 - 0.75 ** 3, 12);
  expect(factors.map(({ levels }) => levels.map(fraction))).toEqual([
    ['0/1', '1/1', undefined, '1/2'],
    ['1/2', '1/1', '0/1'],
  ]);
  expect(confusion.map((row) => row.join(''))).toEqual(['0100', '0100', '0000', '0011']);
});

test('a level with no right answer is counted but not scored, and upsets the balance', () => {
  const open = structuredClone(study);
  delete open.factors[0].levels[3].answer;
  const { overall, factors } = analyse(open, runs);
  expect(fraction(overall)).toBe('1/2');
  expect(factors[0].levels[3]).toEqual({ name: 'aluminium', given: [0, 0, 1, 1] });
  expect([isBalanced(study), isBalanced(open)]).toEqual([true, false]);
});

test('the CSV has a row for each answer, and a code stays text', () => {
  const lines = responsesCsv(study, runs).replaceAll('"', '').trim().split('\r\n');
  expect(lines).toHaveLength(7);
  expect(lines.slice(0, 3)).toEqual([
    'study,seed,participant,phase,trial,factor_material,factor_aspect ratio,answer,right_answer,correct,response_time_s,plays,resumed,master_level_db,time',
    `Material identification,2022,'=A1,practice,1,acrylic,2,Plastic,Plastic,1,1.25,2,0,-3,${time}`,
    `Material identification,2022,'=A1,main,1,acrylic,2,Wood,Plastic,0,1.25,2,0,-3,${time}`,
  ]);
});

test('a saved run is refused if it is newer, or does not fit its study', () => {
  expect(parseRun(runs[0], () => study)).toEqual(runs[0]);
  expect(() => parseRun({ ...runs[0], version: 2 }, () => study)).toThrow('version is 2');
  expect(() => parseRun(runOf('C', [12, 0]), () => study)).toThrow('responses[0] does not fit');
  expect(() => parseRun(runs[0], () => undefined)).toThrow('study is missing');
});

// From scipy.stats.binomtest, SciPy 1.17: k, n, chance, p two-sided, p greater, and the interval.
test.each([
  [17, 48, 0.5, 0.0594633753, 0.985347527, 0.221605933, 0.505431745],
  [31, 48, 0.5, 0.0594633753, 0.0297316876, 0.494568255, 0.778394067],
  [24, 48, 0.5, 1, 0.557283251, 0.352251631, 0.647748369],
  [253, 576, 0.5, 0.0040015763, 0.998470117, 0.398239956, 0.480858494],
  [15, 36, 0.25, 0.0319561321, 0.0209130359, 0.255141048, 0.592434759],
  [3, 36, 0.25, 0.0196228607, 0.997361947, 0.0175264959, 0.224689761],
  [0, 10, 0.25, 0.0760412216, 1, 0, 0.308497108],
  [10, 10, 1 / 3, 1.69350878e-5, 1.69350878e-5, 0.691502892, 1],
  [5100, 20000, 0.25, 0.102475505, 0.0523349012, 0.248970337, 0.261100957],
])('%i of %i at a chance of %f', (k, n, chance, ...expected) => {
  const { pTwoSided, pGreater, interval } = binomialTest(k, n, chance);
  [pTwoSided, pGreater, ...interval].forEach((value, i) =>
    expect(Math.abs(value - expected[i])).toBeLessThanOrEqual(1e-7 * expected[i]),
  );
});
