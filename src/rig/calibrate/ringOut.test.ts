import { expect, test } from 'vitest';
import { gainToDb } from '../../dsp/math';
import { meanPower, peakOf, powerToDb } from '../../dsp/spectrum';
import { virtualLoop } from '../../testing/loop';
import { calibrationSchema } from '../calibration';
import { onlyStages } from '../stages';
import { strongestFrequency } from './howl';
import { measureTable } from './measure';
import { levelsFor, ringOut, withNotchAt } from './ringOut';

async function measured(...stages) {
  const { rig, loop } = virtualLoop('single', { stages: onlyStages(...stages) });
  return { loop, rig: { ...rig, calibration: await measureTable(loop, rig) } };
}

/** On a fresh table: by how many dB a faint tap has grown or faded after four seconds. */
function growth(rig, calibration, inputGain) {
  const { loop } = virtualLoop('single');
  loop.setRig({ ...rig, calibration, inputGain, gateThreshold: -Infinity });
  loop.operator.tap({ x: 0.3, y: 0.4 }, 0.05);
  const [first, , , , last] = Array.from({ length: 5 }, () => loop.run(48_000).outputs[0]);
  return powerToDb(meanPower(last) / meanPower(first));
}

test('the safe gain is stable and near the limit, notches raise it, and it is never loud', async () => {
  const { rig, loop } = await measured('notches');
  let loudest = 0;
  const station = {
    sampleRate: loop.sampleRate,
    tryRig: (tried) => loop.tryRig(tried),
    async exchange(signals, frames) {
      const exchange = loop.run(frames, signals);
      loudest = Math.max(loudest, peakOf(exchange.outputs[0]));
      return exchange;
    },
  };
  const notched = calibrationSchema.parse(await ringOut(station, rig));
  const plain = await ringOut(station, { ...rig, stages: onlyStages() });

  expect(gainToDb(loudest)).toBeLessThan(-20);
  expect(notched.paths).toEqual(rig.calibration.paths);
  expect(plain.notches).toEqual([]);
  expect(notched.safeGain - plain.safeGain).toBeGreaterThanOrEqual(3);
  for (const calibration of [plain, notched]) {
    expect(growth(rig, calibration, calibration.safeGain)).toBeLessThan(-10);
    expect(growth(rig, calibration, calibration.safeGain + 10)).toBeGreaterThan(10);
  }
  expect(growth(rig, notched, notched.safeGain + 3)).toBeLessThan(
    growth(rig, plain, notched.safeGain + 3) - 10,
  );
}, 60_000);

test('a cancel in mid-howl leaves the loop open', async () => {
  const { rig, loop } = await measured();
  const controller = new AbortController();
  const onStep = ({ howling }) => howling && controller.abort();
  const run = ringOut(loop, rig, { signal: controller.signal, onStep });
  await expect(run).rejects.toMatchObject({ name: 'AbortError' });
  loop.run(4 * 48_000);
  expect(peakOf(loop.run(4800).outputs[0])).toBeLessThan(0.01);
});

test('a rig that was rewired must be measured first', async () => {
  const { rig, loop } = await measured();
  await expect(ringOut(loop, { ...rig, soundCard: 'system' })).rejects.toThrow(/Measure the table/);
});

test('a howl is found between bins, and a second howl there deepens its notch', () => {
  const tone = new Float32Array(16_384).map((_, i) =>
    Math.sin((2 * Math.PI * 1234.5 * i) / 48_000),
  );
  const frequency = strongestFrequency([tone], 48_000);
  expect(Math.abs(frequency - 1234.5)).toBeLessThan(0.1);
  const once = withNotchAt([], frequency);
  const twice = withNotchAt(once, frequency + 1);
  expect(twice).toHaveLength(1);
  expect(twice[0].gain).toBeLessThan(once[0].gain);
});

test.each([
  ['lowers the input gain', 10, 20, [13, -3]],
  ['raises it', -10, -40, [-7, -3]],
  ['raises it no further than 0 dB', 30, -40, [0, -3]],
  ['leaves a higher safe setting', 30, 12, [12, -3]],
  ['lowers the master level last', -50, 0, [-40, -10]],
])('applying a safe gain %s', (_, safeGain, before, [inputGain, masterLevel]) => {
  const levels = levelsFor(safeGain, { inputGain: before, masterLevel: -3 });
  expect(levels).toEqual({ inputGain, masterLevel });
});
