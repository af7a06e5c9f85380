import { expect, test } from 'vitest';
import { Lock, Meter, Setting, SHORT_LOOKAHEAD } from '../../wasm/protocol/engine';
import { monoRouting } from '../rig/routing';
import { engineModule } from '../testing/engine';
import { noise } from '../testing/signals';
import { Commands } from './commands';
import { Engine } from './engine';

const LEAD = 32;
const RESPONSE = noise(600, 0.1, 3).map((tap, i) => (i < LEAD ? 0 : tap * Math.exp(-i / 200)));

/** An engine that plays noise into a plain convolution, and knows its response. */
function convolutionLoop(roundTrip, calibratedTrip = roundTrip) {
  const engine = new Engine(engineModule, 48_000, 'onFirstUse');
  const commands = new Commands()
    .route(monoRouting(1, 1))
    .set(Setting.Lookahead, SHORT_LOOKAHEAD)
    .set(Setting.MasterGain, 1)
    .set(Setting.Subtraction, 1)
    .add('ResetPaths', { delays: [calibratedTrip - LEAD] })
    .add('Path', { input: 0, output: 0 }, RESPONSE);
  engine.apply(commands.take());
  const signal = noise(36_000, 0.2);
  const heard = new Float64Array(signal.length + roundTrip + RESPONSE.length);
  let now = 0;
  /** Returns the cancellation in dB. */
  function run(frames, periods) {
    for (let i = 0, end = now + frames; now < end; i++) {
      const period = periods[i % periods.length];
      engine.inputs[0].set(heard.subarray(now, now + period));
      engine.direct[0].set(signal.subarray(now, now + period));
      engine.step(period);
      for (const sample of engine.outputs[0].subarray(0, period)) {
        const start = now++ + roundTrip - LEAD;
        for (let k = LEAD; k < RESPONSE.length; k++) heard[start + k] += sample * RESPONSE[k];
      }
    }
    return -10 * Math.log10(engine.meters[Meter.Residuals]);
  }
  return { engine, run };
}

test.each([
  [64, [16]],
  [64, [64]],
  [64, [48]],
  [64, [64, 1, 37, 63, 5]],
  [128, [128]],
  [128, [100]],
  [178, [32]],
  [178, [128, 7, 90]],
  [300, [16, 128]],
  [3000, [75]],
])('a round trip of %i cancels to the rounding error at periods of %j', (roundTrip, periods) => {
  const { run } = convolutionLoop(roundTrip);
  // The meter covers 40 ms, so this looks at every part of the run.
  run(roundTrip + 2000, periods);
  for (let i = 0; i < 4; i++) expect(run(1900, periods)).toBeGreaterThan(110);
});

test.each([
  [64, 3000],
  [65, 64],
  [3000, 64],
])('tracking finds a round trip of %i that was calibrated at %i', (roundTrip, calibrated) => {
  const { engine, run } = convolutionLoop(roundTrip, calibrated);
  engine.set(Setting.Tracking, 1);
  expect(run(12_000, [64])).toBeGreaterThan(110);
  expect(engine.meters[Meter.Locks]).toBe(Lock.Locked);
  expect(engine.meters[Meter.Delays]).toBe(roundTrip - LEAD);
});

test('after a restart, nothing that was played before it is subtracted', () => {
  const { engine, run } = convolutionLoop(64);
  // Long enough to fill every kept spectrum, and to end with a reading of the meter.
  run(18 * 1920 - 48, [48]);
  engine.step(SHORT_LOOKAHEAD);
  engine.set(Setting.Subtraction, 0);
  engine.set(Setting.Subtraction, 1);
  // The input is silent now, so whatever is predicted would be left over.
  for (let i = 0; i < 100; i++) engine.step(48);
  expect(engine.meters[Meter.Residuals]).toBeLessThan(1);
});
