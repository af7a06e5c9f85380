import { existsSync, linkSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { cents } from '../dsp/math';
import { readWav, writeWav } from '../formats/wav';
import { sceneOfPlate } from '../scene/scene';
import { sandbox } from '../testing/altar';
import { solvedModes, testPlate } from '../testing/plates';
import { db, partial, peak, rms, sine } from '../testing/signals';

const { folder, file: write, altar } = sandbox({}, afterAll);
const file = (name, content) =>
  write(name, content instanceof Uint8Array ? content : JSON.stringify(content));

const PLATE = testPlate({ length: 0.3, width: 0.2, viscousDamping: 4, modeCount: 6 });
const { modes } = solvedModes(PLATE);
const plate = file('plate.json', PLATE);
const wav = (name, sampleRate, ...channels) => file(name, writeWav({ sampleRate, channels }));
const tap = wav('tap.wav', 48_000, sine(modes[0].frequency, 0.2, 0.01));

describe('modes', () => {
  const list = async (...args) => JSON.parse((await altar('modes', '--json', ...args)).out);

  test("JSON holds the model's modes without their keys", async () => {
    expect(await list(plate)).toEqual(modes.map(({ key, ...mode }) => mode));
  });

  test('a scene stands for its first plate', async () => {
    expect(await list(file('scene.json', sceneOfPlate(PLATE)))).toEqual(await list(plate));
  });

  test('--count may exceed what the engine plays', async () => {
    const frequencies = (await list(plate, '--count', '3000')).map((mode) => mode.frequency);
    expect(frequencies).toHaveLength(3000);
    expect(frequencies).toEqual(frequencies.toSorted((a, b) => a - b));
  });

  test('the table has a heading and a row for each mode', async () => {
    const lines = (await altar('modes', plate)).out.trimEnd().split('\n');
    expect(lines).toHaveLength(7);
    expect(lines[0]).toContain('Frequency (Hz)');
    expect(lines[1]).toContain(modes[0].frequency.toFixed(2));
  });
});

describe('render', () => {
  async function render(...args) {
    const output = join(folder, 'rendered.wav');
    expect(await altar('render', ...args, '--output', output)).toEqual({
      status: 0,
      out: '',
      err: '',
    });
    const { sampleRate, channels } = readWav(readFileSync(output));
    expect([sampleRate, channels.length]).toEqual([48_000, 1]);
    return channels[0];
  }

  test("a strike rings with each mode's pitch and decay", async () => {
    const sound = await render(plate, '--strike', '0.21,0.17', '--seconds', '0.5');
    expect(sound).toHaveLength(24_000);
    for (const { frequency, t60 } of modes) {
      const measured = partial(sound, frequency, 48_000, 1000, 16_000);
      expect(Math.abs(cents(measured.frequency, frequency))).toBeLessThan(1);
      expect(Math.abs(measured.t60 / t60 - 1)).toBeLessThan(0.03);
    }
  });

  test('with no length, the file ends when the plate has rung out', async () => {
    const sound = await render(plate, '--strike', '0.3,0.3');
    expect(db(peak(sound.subarray(-4800)) / peak(sound))).toBeLessThan(-80);
    expect(sound.length / 48_000).toBeLessThan(2 * modes[0].t60 + 1);
  });

  test('an input is followed by its ring-out', async () => {
    const { frequency, t60 } = modes[0];
    const measured = partial(
      await render(plate, '--input', tap),
      frequency,
      48_000,
      12_000,
      24_000,
    );
    expect(Math.abs(cents(measured.frequency, frequency))).toBeLessThan(1);
    expect(Math.abs(measured.t60 / t60 - 1)).toBeLessThan(0.03);
  });

  test('other rates are converted and channels averaged', async () => {
    const left = sine(modes[0].frequency, 0.2, 0.02, 44_100);
    const stereo = wav('stereo.wav', 44_100, left, new Float32Array(left.length).fill(NaN));
    const expected = await render(plate, '--input', tap, '--seconds', '0.1');
    const sound = await render(plate, '--input', stereo, '--seconds', '0.1');
    expect(db(rms(sound.map((x, i) => x - expected[i])) / rms(expected))).toBeLessThan(-50);
  });

  test('--at on a nodal line leaves that mode out', async () => {
    const input = wav('second.wav', 48_000, sine(modes[1].frequency, 0.5, 0.001));
    const level = async (at) => rms(await render(plate, '--input', input, '--at', at));
    expect(db((await level('0.5,0.5')) / (await level('0.25,0.5')))).toBeLessThan(-30);
  });

  test("--rig applies the rig's levels", async () => {
    const transducers = [{ kind: 'loudspeaker', x: 0, y: 0, channel: 0 }];
    const rig = file('rig.json', { version: 1, masterLevel: -20, transducers });
    const args = [plate, '--strike', '0.3,0.3', '--seconds', '0.1'];
    expect(db(rms(await render(...args, '--rig', rig)) / rms(await render(...args)))).toBeCloseTo(
      -20,
    );
  });

  test('an input is never overwritten, under any name', async () => {
    const before = readFileSync(tap);
    const alias = join(folder, 'alias.wav');
    linkSync(tap, alias);
    for (const output of [tap, alias, plate]) {
      const { err } = await altar('render', plate, '--input', tap, '--output', output);
      expect(err).toContain('would overwrite the input');
    }
    expect(readFileSync(tap)).toEqual(before);
  });
});

describe('an error is one line that names its cause', () => {
  const output = join(folder, 'never.wav');
  const render = (...args) => ['render', plate, '--output', output, ...args];
  const thin = file('thin.json', { ...PLATE, thickness: -1 });

  test.each([
    [/"mode" is neither a command/, ['mode', plate]],
    [/unknown option '--jsn'/, ['modes', plate, '--jsn']],
    [/PLATE/, ['modes']],
    [/gone\.json: There is no such file/, ['modes', 'gone.json']],
    [/is a folder/, ['modes', folder]],
    [/tap\.wav: The file is not JSON/, ['modes', tap]],
    [/thin\.json: thickness must be/, ['modes', thin]],
    [/--count.*whole number/, ['modes', plate, '--count', '1.5']],
    [/--port/, ['--port', '70000']],
    [/thin\.json: thickness/, [thin, '--port', '0', '--no-open']],
    [/plate\.json: version/, ['serve', '--rig', plate, '--port', '0', '--no-open']],
    [/--output/, ['render', plate, '--strike', '0,0']],
    [/--strike X,Y or --input/, render()],
    [/--strike.*--input/, render('--strike', '0,0', '--input', tap)],
    [/--strike.*--at/, render('--strike', '0,0', '--at', '0,0')],
    [/--strike.*from 0 to 1/, render('--strike', '0.5,')],
    [/--at.*from 0 to 1/, render('--input', tap, '--at', '2,0')],
    [/--seconds/, render('--strike', '0,0', '--seconds', '0')],
    [/thin\.json: This is not audio/, render('--input', thin)],
    [/empty\.wav.*no samples/, render('--input', wav('empty.wav', 8000, new Float32Array()))],
    [/a\.wav: There is no such/, render('--strike', '0,0', '--output', join(output, 'a.wav'))],
  ])('%s', async (cause, args) => {
    const { status, out, err } = await altar(...args);
    expect(err).toMatch(cause);
    expect(err).toMatch(/^altar: .*\n$/);
    expect([status, out, existsSync(output)]).toEqual([1, '', false]);
  });
});
