import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { encodeSamples } from '../../formats/samples';
import { readWav, writeWav } from '../../formats/wav';
import { wiringOf } from '../../rig/calibration';
import { presetRig } from '../../rig/rig';
import { ALL_STAGES, onlyStages } from '../../rig/stages';
import { sandbox } from '../../testing/altar';
import { solvedModes, testPlate } from '../../testing/plates';
import { db, rms, sine } from '../../testing/signals';

const PLATE = testPlate({ length: 0.2, width: 0.14, viscousDamping: 20, modeCount: 1 });
const [{ frequency }] = solvedModes(PLATE).modes;
const tone = sine(frequency, 0.2, 0.02);
const silence = new Float32Array(tone.length);

async function render(rig, channels, ...args) {
  const { altar, file, folder } = sandbox();
  const output = join(folder, 'out.wav');
  const { status, err } = await altar(
    ...['render', file('plate.json', JSON.stringify(PLATE)), '--output', output, ...args],
    ...['--rig', file('rig.json', JSON.stringify(rig))],
    ...['--input', file('in.wav', writeWav({ sampleRate: 48_000, channels }))],
  );
  const outputs = status === 0 ? readWav(readFileSync(output)).channels : [];
  return { err, outputs, levels: outputs.map((signal) => db(rms(signal))) };
}

test('a channel of the input is panned from its pickup, and split at the crossover', async () => {
  const rig = presetRig('paper', { stages: onlyStages(), crossover: 80, inputGain: -20 });
  const { levels, err } = await render(rig, [silence, silence, silence, silence, silence, tone]);
  expect([levels.length, err]).toEqual([7, '']);
  // Pickup 6 is at (574, 400) mm, exciter 5 at (495.5, 305) and exciter 1 at (98.5, 115).
  const ratio = Math.hypot(475.5, 285) / Math.hypot(78.5, 95);
  expect(levels[4] - levels[0]).toBeCloseTo(6 * Math.log2(ratio), 1);
  expect(levels[6]).toBeGreaterThan(levels[5]);
  expect(levels[4] - levels[6]).toBeGreaterThan(20);
});

test('the equaliser acts, and no feedback is subtracted', async () => {
  const plain = presetRig('single', { stages: ALL_STAGES, inputGain: -20 });
  const response = (gain) => encodeSamples(Float32Array.of(gain));
  const calibration = {
    sampleRate: 48_000,
    wiring: wiringOf(plain),
    delays: [1024],
    paths: [{ input: 0, output: 0, response: response(5) }],
    equalisers: [{ output: 0, response: response(0.5) }],
  };
  const [a] = (await render(plain, [tone], '--seconds', '0.3')).outputs;
  const [b] = (await render({ ...plain, calibration }, [tone], '--seconds', '0.3')).outputs;
  expect(db(rms(b.map((x, i) => x - a[i] / 2)) / rms(a))).toBeLessThan(-60);
  const rewired = { ...plain, calibration: { ...calibration, wiring: 'other' } };
  expect((await render(rewired, [tone])).err).toContain('calibration is left out');
});

test('channels that do not match the rig are named', async () => {
  expect((await render(presetRig('single'), [tone, tone])).err).toContain('first 1 of its 2');
  expect((await render(presetRig('paper'), [tone, tone])).err).toContain('pickup on input 3');
  expect((await render({ version: 1, transducers: [] }, [tone])).err).toContain('no exciter');
  expect((await render(presetRig('paper'), [tone], '--seconds', '900')).err).toContain(
    'at most 798',
  );
});

test('the frequency shift lifts a tone onto the mode', async () => {
  const below = sine(frequency - 100, 0.3, 0.02);
  const level = async (...stages) => {
    const rig = presetRig('single', { stages: onlyStages(...stages), inputGain: -20 });
    return (await render(rig, [below], '--seconds', '0.3')).levels[0];
  };
  expect((await level('shift')) - (await level())).toBeGreaterThan(15);
});
