import { expect, test } from 'vitest';
import { HARD_PEAKS } from '../../testing/peaks';
import { solveDepths } from './antiResonators';
import { checkpointsOf } from './checkpoints';
import { DB, Notches } from './notches';

/** In dB over the threshold, term by term: the modes' summed power, through every notch. */
function responseOf(peaks, depths) {
  const [centres, qs, excesses] = ['centre', 'q', 'excess'].map((key) => peaks.map((p) => p[key]));
  const gains = [...depths].map((depth) => 10 ** (-depth / 20));
  return (at) => {
    let [power, passed] = [0, 1];
    for (let j = 0; j < centres.length; j++) {
      const detuning = qs[j] * (at / centres[j] - centres[j] / at);
      power += excesses[j] ** 2 / (1 + detuning ** 2);
      passed *= (detuning ** 2 + 1) / (detuning ** 2 + 1 / (gains[j] * gains[j]));
    }
    return 10 * Math.log10(power * passed);
  };
}

const notched = (peaks) =>
  peaks.filter(({ excess }) => excess > 1).sort((a, b) => a.centre - b.centre);

/** The highest response on and between the notched modes, and the mean one on them. */
function judge(peaks) {
  const response = responseOf(peaks, solveDepths(peaks));
  const centres = notched(peaks).map(({ centre }) => centre);
  const atModes = centres.map(response);
  const between = centres.flatMap((centre, j) => {
    const gap = (centres[j + 1] ?? 1.5 * centre) - centre;
    return [0.03, 0.2, 0.5, 0.8, 0.97].map((share) => response(centre + share * gap));
  });
  const mean = atModes.reduce((a, b) => a + b) / atModes.length;
  return { highest: Math.max(...atModes, ...between), mean };
}

// What `judge` gives for a direct Gauss–Newton fit of all depths, as release 59fa14f makes it. Where
// that passes the threshold by 3 dB or more, it is modes with no notch that add up.
test.each([
  ['a small plate', 0.42, -0.35],
  ['metal', 0.37, -4.06],
  ['free glass', 0.3, -0.83],
  ['dense wood', 10.07, -3.02],
  ['wood far over the threshold', 0.05, -510.97],
  ['long-ringing metal', 0.82, -457.12],
  ['coincident modes', 0.62, -4.0],
  // That fit leaves shoulders of 2.57 dB here, at a mean of −4.83 dB. Taking them off costs depth.
  ['one plate four times', 0.2, -10],
  ['layers of wood and metal', 0.28, -428.45],
  ['three layers, partly under the threshold', 3.82, -0.81],
])('%s: as safe as a least-squares fit, and cut no deeper', (name, highest, mean) => {
  const found = judge(HARD_PEAKS[name]());
  expect(found.highest).toBeLessThan(highest + 0.05);
  expect(found.mean).toBeGreaterThan(mean - 0.25);
});

test('the quick sums are the true response', () => {
  const peaks = notched(HARD_PEAKS['three layers, partly under the threshold']());
  const { places } = checkpointsOf(peaks);
  const notches = new Notches(peaks, places);
  const depths = solveDepths(peaks);
  const powers = notches.powersAt(Float64Array.from(peaks, ({ excess }) => excess ** 2));
  const cuts = notches.cutsAt(depths.map((depth) => depth / DB));
  const response = responseOf(peaks, depths);
  const errors = places.map((at, i) =>
    Math.abs(DB * (Math.log(powers[i]) - cuts[i]) - response(at)),
  );
  expect(Math.max(...errors)).toBeLessThan(0.02);
});

test('a lone mode is cut by its excess, and a thousand in one place by their sum', () => {
  const peak = { centre: 0.1, q: 500, excess: 10 };
  expect(solveDepths([peak])[0]).toBeCloseTo(20, 6);
  expect([...solveDepths([])]).toEqual([]);
  expect([...solveDepths([{ ...peak, excess: 0.5 }])]).toEqual([0]);
  const depths = solveDepths(Array(1000).fill(peak));
  expect(depths.reduce((a, b) => a + b)).toBeCloseTo(50, 3);
});

test('overdamped, lossless and broken modes do not hold the solver up', () => {
  const usual = { centre: 0.1, q: 500, excess: 10 };
  for (const odd of [{ q: 0.01 }, { q: 1e12, excess: 1e9 }, { centre: 1e-6 }, { centre: 200 }]) {
    const peaks = [usual, { ...usual, centre: 0.2, ...odd }];
    expect(judge(peaks).highest).toBeLessThan(0.5);
  }
  for (const broken of [{ q: NaN }, { centre: 0 }, { centre: Infinity }, { excess: Infinity }]) {
    expect(solveDepths([usual, { ...usual, ...broken }])[0]).toBeCloseTo(20, 6);
  }
});
