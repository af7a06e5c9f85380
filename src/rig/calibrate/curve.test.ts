// Distortion, as the calibration finds it and as subtraction then predicts it.

import { expect, test } from 'vitest';
import { Meter } from '../../../wasm/protocol/engine';
import { fft, inverseFft, product } from '../../dsp/fft';
import { virtualLoop } from '../../testing/loop';
import { db, noise } from '../../testing/signals';
import { onlyStages } from '../stages';
import { fitCurve } from './curve';
import { measureTable } from './measure';
import { deconvolver, exponentialSweep } from './sweep';

const [SIZE, SWEEP] = [32_768, 23_552];
const played = new Float32Array(SIZE);
played.set(exponentialSweep(SWEEP, 30 / 48_000, 0.5, 0.18));
const PATH = fft(
  noise(1000, 0.05, 3).map((tap, i) => tap * Math.exp(-i / 200)),
  SIZE,
);

/** `drive` takes a sample and its frame. */
function fitted(drive, hiss = 1e-5) {
  const clean = inverseFft(product(fft(played.map(drive), SIZE), PATH));
  const heard = noise(SIZE, hiss, 4).map((sample, i) => sample + clean[i]);
  const taps = inverseFft(deconvolver(played, SIZE, 1e-8)(heard)).subarray(0, 1000);
  return fitCurve([{ played, heard, taps }], SWEEP, async () => {});
}

test('finds the series of a soft clipper', async () => {
  const { square, cube, slope } = await fitted((x) => Math.tanh(0.6 * x) / 0.6 - 0.03 * x * x);
  expect(square).toBeCloseTo(-0.03, 2.5);
  expect(cube).toBeCloseTo(0.6 ** 2 / 3, 2);
  expect(slope).toBeCloseTo(1 + 0.75 * 0.12 * 0.18 ** 2, 3.5);
});

test.each([
  ['noise', (x) => x, 1e-3],
  ['crossover distortion', (x) => x - 1e-4 * Math.sign(x)],
  ['distortion of the bass alone', (x, i) => x + (0.1 * x * x - 0.2 * x ** 3) * (i < SWEEP / 2)],
  ['hard clipping', (x) => Math.max(-0.15, Math.min(x, 0.15))],
])('takes no curve from %s', async (_, drive, hiss) => {
  expect(await fitted(drive, hiss)).toEqual({ square: 0, cube: 0, slope: 1 });
});

test('with its curve, a loud exciter is cancelled 10 dB better', async () => {
  const { rig, loop } = virtualLoop('single');
  const calibration = await measureTable(loop, rig);
  const [straight, bent] = [undefined, calibration.curves].map((curves) => {
    const changes = { calibration: { ...calibration, curves }, stages: onlyStages('subtraction') };
    const { loop } = virtualLoop('single', changes);
    loop.run(24_000, [noise(24_000, 0.85)]);
    return -db(loop.host.meters()[Meter.Residuals]) / 2;
  });
  expect(bent).toBeGreaterThan(straight + 10);
});
