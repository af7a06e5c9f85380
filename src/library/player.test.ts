import { readFileSync } from 'node:fs';
import { join as joinPath } from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { Performer } from '../engine/performer';
import { modes, parseScene, Player, presetRig, readWav } from '../index';
import { sandbox } from '../testing/altar';
import { testPlate } from '../testing/plates';
import { cents, db, join, noise, partial, peak, rms, tone } from '../testing/signals';

/** The lowest mode of a hinged aluminium plate, by Kirchhoff's formula with the paper's constants. */
function lowestMode({ length, width, thickness }) {
  const speed = Math.sqrt(72e9 / (12 * 2700 * (1 - 0.34 ** 2)));
  return (Math.PI / 2) * thickness * speed * (length ** -2 + width ** -2);
}

const PLATE = testPlate({ length: 0.3, width: 0.2, modeCount: 1 });
const scene = parseScene(PLATE);
const pitchOf = (sound, guess) => partial(sound, guess, 48_000, 4800, 4800).frequency;

function play(player, frames, inputs = [], channels = 1) {
  const outputs = Array.from({ length: channels }, () => new Float32Array(frames).fill(9));
  player.process(inputs, outputs, frames);
  return outputs;
}

async function struck(options, force = 0.1) {
  const player = await Player.open(options);
  player.strike(0.3, 0.2, force);
  return player;
}

/** Its first row doubles the thickness. */
const mapped = () =>
  parseScene({
    ...scene,
    data: { columns: [{ name: 'size', values: [1, 0] }] },
    mappings: [
      {
        source: { kind: 'column', column: 'size' },
        target: 'plate/thickness',
        input: [0, 1],
        output: [0.003, 0.006],
      },
    ],
  });

describe('modes', () => {
  test('a hinged plate has the textbook’s lowest mode, at the first row of its data', async () => {
    const [[plain], [thick]] = [await modes(scene), await modes(mapped())];
    expect(Math.abs(cents(plain.frequency, lowestMode(PLATE)))).toBeLessThan(1);
    expect(thick.frequency / plain.frequency).toBeCloseTo(2, 6);
  });

  test.each([
    { models: [testPlate()] },
    { body: { kind: 'bar' } },
    { body: { kind: 'volume' } },
    { body: { kind: 'modes', modes: [{ frequency: 440, t60: 1 }] } },
  ])('they are what the command prints, for %j', async (layer) => {
    const { altar, file } = sandbox();
    const json = { version: 1, zones: [{ id: 'a', layers: [layer] }] };
    const { out } = await altar(
      'modes',
      file('a.json', JSON.stringify(json)),
      '--json',
      '--count=7',
    );
    expect(await modes(parseScene(json), { count: 7 })).toStrictEqual(JSON.parse(out));
  });

  test.each([0, 1.5, NaN, 20_001, '3'])('a count of %j is refused', async (count) => {
    await expect(modes(scene, { count })).rejects.toThrow(/count must be a whole number/);
  });
});

test.each(['desk', 'toString', undefined])('there is no preset %j', (name) => {
  expect(() => presetRig(name)).toThrow(/must be one of laptop, single, paper/);
});

describe('Player', () => {
  test('a strike sounds the plate’s mode, in proportion to its force', async () => {
    const [soft] = play(await struck({ scene }, 0.05), 9600);
    const [hard] = play(await struck({ scene }, 0.1), 9600);
    const expected = lowestMode(PLATE);
    expect(Math.abs(cents(pitchOf(hard, expected), expected))).toBeLessThan(1);
    expect(db(rms(hard) / rms(soft))).toBeCloseTo(6.02, 1);
  });

  test('it gives the samples that `altar render` writes, on every run', async () => {
    const { altar, file, folder } = sandbox();
    const [path, output] = [file('a.json', JSON.stringify(mapped())), joinPath(folder, 'a.wav')];
    await altar('render', path, '--strike', '0.3,0.2', '--seconds', '0.1', '--output', output);
    const { channels } = readWav(readFileSync(output));
    expect(peak(channels[0])).toBeGreaterThan(0.001);
    expect(play(await struck({ scene: mapped() }, 1), 4800)).toEqual(channels);
    expect(play(await struck({ scene: mapped() }, 1), 4800)).toEqual(channels);
  });

  test('the sound does not depend on how it is cut into calls', async () => {
    const sizes = [0, 1, 37, 128, 0, 129, 1000, 3505];
    const player = await struck({ scene });
    const pieces = join(...sizes.map((frames) => play(player, frames)[0]));
    const [whole] = play(await struck({ scene }), 4800);
    expect(peak(pieces.map((x, i) => x - whole[i]))).toBeLessThan(1e-4 * peak(whole));
  });

  test('it writes no further than `frames`, and silences outputs that it has no use for', async () => {
    const outputs = [0, 1].map(() => new Float32Array(1000).fill(9));
    (await struck({ scene })).process([], outputs, 900);
    expect(peak(outputs[0].subarray(0, 900))).toBeLessThan(1);
    expect(peak(outputs[1].subarray(0, 900))).toBe(0);
    for (const output of outputs) expect(new Set(output.subarray(900))).toEqual(new Set([9]));
  });

  test('with no rig, even a faint input is not gated', async () => {
    const level = async (amplitude) =>
      rms(play(await Player.open({ scene }), 9600, [noise(9600, amplitude)])[0]);
    expect(db((await level(1e-2)) / (await level(1e-5)))).toBeCloseTo(60, 1);
  });

  test('a rig brings its outputs and its master level, also later on', async () => {
    const rig = presetRig('paper');
    const player = await struck({ scene, rig });
    const before = play(player, 24_000, [], 8).map((output) => rms(output.subarray(-4800)));
    expect([player.inputCount, player.outputCount]).toEqual([8, 7]);
    expect(before.map((level) => level > 0)).toEqual([...Array(7).fill(true), false]);

    const same = await struck({ scene, rig });
    play(same, 24_000);
    player.setRig({ ...rig, masterLevel: rig.masterLevel - 20 });
    const [quiet, loud] = [player, same].map((one) => play(one, 24_000)[0].subarray(-4800));
    expect(db(rms(quiet) / rms(loud))).toBeCloseTo(-20, 1);
  });

  test('a scene may be edited in place and set again', async () => {
    const bar = { version: 1, zones: [{ id: 'a', layers: [{ body: { kind: 'bar' } }] }] };
    const edited = parseScene({ ...bar, data: mapped().data, mappings: mapped().mappings });
    const player = await struck({ scene: edited });
    play(player, 128);
    edited.zones[0].layers[0].body.fundamental = 500;
    player.setScene(edited);
    const [sound] = play(player, 24_000);
    const [now, before] = [500, 316].map((hertz) => tone(sound, hertz, 48_000, 14_400).amplitude);
    expect(db(now / before)).toBeGreaterThan(40);
  });

  test('a rig that is edited in place counts only once it is set again', async () => {
    const rig = presetRig('paper');
    const player = await struck({ scene, rig });
    rig.transducers = presetRig('single').transducers;
    expect(player.outputCount).toBe(7);
    expect(play(player, 1000)).toEqual(
      play(await struck({ scene, rig: presetRig('paper') }), 1000),
    );
    player.setRig(rig);
    expect(player.outputCount).toBe(1);
  });

  test('a new rig does not hear what was given to an input that the old one ignored', async () => {
    const player = await Player.open({ scene });
    play(player, 128, [undefined, noise(128, 0.5)]);
    player.setRig(presetRig('laptop'));
    expect(peak(play(player, 4800)[0])).toBe(0);
  });

  test('no commands are worked out while nothing changes', async () => {
    const player = await struck({ scene });
    play(player, 0);
    const flush = vi.spyOn(Performer.prototype, 'flush');
    expect(peak(play(player, 1000)[0])).toBeGreaterThan(0);
    expect(flush).not.toHaveBeenCalled();
    flush.mockRestore();
  });

  test('wrong arguments are refused, and do no harm', async () => {
    const player = await struck({ scene });
    const room = new Float32Array(100);
    expect(() => player.process([], [room], 101)).toThrow(/outputs\[0\] has room for 100 frames/);
    expect(() => player.process(room, [room], 100)).toThrow(/inputs must be an array/);
    expect(() => player.process([], [[0]], 1)).toThrow(/outputs\[0\] must be a Float32Array/);
    for (const frames of [-1, 0.5, NaN, undefined]) {
      expect(() => player.process([], [room], frames)).toThrow(/frames must be a whole number/);
    }
    expect(() => player.strike(NaN, 0.5)).toThrow(/x must be a finite number/);
    expect(() => player.strike(0.5)).toThrow(/y must be a finite number/);
    expect(() => player.strike(0.5, 0.5, Infinity)).toThrow(/force must be a finite number/);
    expect(() => player.render(-1)).toThrow(/seconds must be 0 or more/);
    expect(play(player, 1000)).toEqual(play(await struck({ scene }), 1000));
  });
});
