import { expect, test } from 'vitest';
import { playerFor } from '../../testing/engine';
import { solvedModes } from '../../testing/plates';
import { cents, partial, peak, rms } from '../../testing/signals';
import { parseScene } from '../scene';
import { toTable, zonesAt } from '../zones/zones';
import { SHAPE_EXAMPLES, TABLE_EXAMPLES } from './examples';

function struck(scene, zone, point) {
  const player = playerFor({ ...scene, zones: [zone], mappings: [] });
  const [x, y] = toTable(zone, point);
  player.performer.strike({ x, y, zone: zone.id });
  return player.render(0.12)[0];
}

const EXAMPLES = { ...SHAPE_EXAMPLES, ...TABLE_EXAMPLES };

test.each(Object.keys(EXAMPLES))(
  '%s is valid, and every zone can be tapped and heard',
  async (title) => {
    const scene = await EXAMPLES[title].load();
    expect(parseScene(JSON.parse(JSON.stringify(scene)))).toEqual(scene);
    const shares = [0.5, 0.3, 0.7, 0.1, 0.9];
    for (const zone of scene.zones) {
      const points = shares.flatMap((x) => shares.map((y) => toTable(zone, [x, y])));
      expect(
        points.some(([x, y]) => zonesAt(scene, { x, y })[0]?.zone === zone),
        zone.id,
      ).toBe(true);
      expect(peak(struck(scene, zone, [0.31, 0.16])), zone.id).toBeGreaterThan(0.01);
    }
  },
);

test('struck in the middle, each xylophone bar sounds its note within a cent, above all else', async () => {
  const scene = await TABLE_EXAMPLES.Xylophone.load();
  expect(scene.zones.map(({ name }) => name).slice(8, 13)).toEqual([
    'G♯5',
    'A5',
    'A♯5',
    'B5',
    'C6',
  ]);
  scene.zones.forEach((zone, i) => {
    const note = 523.2511 * 2 ** (i / 12);
    const sound = struck(scene, zone, [0.5, 0.5]).subarray(480, 2880);
    const { frequency, amplitude } = partial(sound, note);
    expect(Math.abs(cents(frequency, note)), zone.name).toBeLessThan(1);
    expect(amplitude / Math.SQRT2 / rms(sound), zone.name).toBeGreaterThan(0.7);
  });
});

test('no two regions of the colouring book share a pitch', async () => {
  const { zones } = await TABLE_EXAMPLES['Colouring book'].load();
  const pitches = zones
    .map(({ layers }) => solvedModes(layers[0].models[0], 1).modes[0].frequency)
    .sort((a, b) => a - b);
  pitches.slice(1).forEach((pitch, i) => expect(cents(pitch, pitches[i])).toBeGreaterThan(99));
});

test('the bar on cords sounds C6, above all else', async () => {
  const scene = await SHAPE_EXAMPLES['Bar on cords'].load();
  const sound = struck(scene, scene.zones[0], [0.31, 0.16]).subarray(480);
  const { frequency, amplitude } = partial(sound, 1046.5);
  expect(amplitude / Math.SQRT2 / rms(sound)).toBeGreaterThan(0.7);
  expect(Math.abs(cents(frequency, 1046.5))).toBeLessThan(1);
});
