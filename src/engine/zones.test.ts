import { expect, test } from 'vitest';
import { Meter } from '../../wasm/protocol/engine';
import { allEdges } from '../plate/plate';
import { handDecay, parseScene } from '../scene/scene';
import { layerSound } from '../scene/sound/sound';
import { playerFor } from '../testing/engine';
import { SOLUTIONS, solvedModes, testPlate } from '../testing/plates';
import { cents, db, noise, partial, rms, tone } from '../testing/signals';

const plateOf = (thickness, more = {}) =>
  testPlate({ length: 0.2, width: 0.15, thickness, modeCount: 1, viscousDamping: 1, ...more });
const pitchOf = (plate) => solvedModes(plate).modes[0].frequency;
const [LOW, HIGH] = [plateOf(0.002), plateOf(0.003)];
// prettier-ignore
const strip = (left, right) => [[left, 0], [right, 0], [right, 1], [left, 1]];
const zone = (id, polygon, ...plates) => ({
  id,
  polygon,
  layers: plates.map((plate) => ({ models: [plate] })),
});
const sceneOf = (...zones) => ({ version: 1, zones });
const HALVES = sceneOf(zone('low', strip(0, 0.5), LOW), zone('high', strip(0.5, 1), HIGH));
const levelOf = (sound, plate) => db(tone(sound, pitchOf(plate)).amplitude);

function struck(scene, x, y = 0.5) {
  const player = playerFor(scene);
  player.performer.strike({ x, y });
  return player.render(0.2)[0];
}

test('the notch of a concave zone belongs to the zone under it', () => {
  // prettier-ignore
  const u = [[0, 0], [1, 0], [1, 1], [0.7, 1], [0.7, 0.3], [0.3, 0.3], [0.3, 1], [0, 1]];
  const scene = sceneOf(zone('under', strip(0, 1), LOW), zone('u', u, HIGH));
  const [notch, arm] = [0.5, 0.2].map((x) => struck(scene, x));
  expect(levelOf(notch, LOW) - levelOf(notch, HIGH)).toBeGreaterThan(60);
  expect(levelOf(arm, HIGH) - levelOf(arm, LOW)).toBeGreaterThan(60);
});

test('a position maps onto the plate of its zone', () => {
  // A hinged plate's first mode is sin(πx)·sin(πy): a sixth of the way in, it has half its height.
  const [middle, sixth] = [0.75, 0.5 + 0.5 / 6].map((x) => levelOf(struck(HALVES, x), HIGH));
  expect(middle - sixth).toBeCloseTo(db(2), 1);
});

test('a zone rings on after the hand has left, and takes no more input', () => {
  const ringOut = (input) => {
    const player = playerFor(HALVES);
    player.performer.setExcitation({ x: 0.25, y: 0.5 });
    player.render(0.1, [noise(4800, 0.01)]);
    if (input) player.performer.setExcitation({ x: 0.75, y: 0.5 });
    player.render(0.1); // The input glides over to the other zone.
    return player.render(0.3, [input])[0];
  };
  const [left, stayed] = [ringOut(noise(14_400, 0.001, 2)), ringOut(undefined)];
  expect(levelOf(left, LOW)).toBeCloseTo(levelOf(stayed, LOW), 1);
  expect(levelOf(left, HIGH) - levelOf(stayed, HIGH)).toBeGreaterThan(30);
});

test('halfway through a cross-fade, both layers are 3 dB down', () => {
  const [first, both, last] = [0, 0.5, 1].map((crossfade) =>
    struck(sceneOf({ ...zone('both', strip(0, 1), LOW, HIGH), crossfade }), 0.5),
  );
  expect(levelOf(first, LOW) - levelOf(both, LOW)).toBeCloseTo(3.01, 1);
  expect(levelOf(last, HIGH) - levelOf(both, HIGH)).toBeCloseTo(3.01, 1);
  expect(levelOf(first, HIGH)).toBeLessThan(levelOf(last, HIGH) - 60);
});

test('a morph sounds one pitch between those of its models', () => {
  const models = [LOW, plateOf(0.002, { edges: allEdges('clamped') })];
  const sound = struck(sceneOf({ id: 'morph', layers: [{ models, morph: 0.5 }] }), 0.5);
  const between = Math.sqrt(pitchOf(models[0]) * pitchOf(models[1]));
  expect(Math.abs(cents(partial(sound, between).frequency, between))).toBeLessThan(1);
  for (const model of models) {
    expect(levelOf(sound, model)).toBeLessThan(db(tone(sound, between).amplitude) - 60);
  }
});

test('a morph through clamped, free and hinged has no step in pitch or decay', () => {
  const models = ['clamped', 'free', 'hinged'].map((edge) => testPlate({ edges: allEdges(edge) }));
  const sounds = Array.from(
    { length: 201 },
    (_, i) => layerSound({ models, morph: i / 200, level: 0 }, true, SOLUTIONS).resonances,
  );
  const widestStep = (field) =>
    Math.max(
      ...sounds
        .slice(1)
        .flatMap((now, i) =>
          now.map((mode, k) => Math.abs(cents(mode[field], sounds[i][k][field]))),
        ),
    );
  expect(widestStep('frequency')).toBeLessThan(25);
  expect(widestStep('decayRate')).toBeLessThan(80);
  expect(sounds[100][0].frequency).toBeCloseTo(pitchOf(models[1]), 6);
});

test('every one of 100 zones sounds in turn, and the silent ones stop', () => {
  const dull = plateOf(0.002, { viscousDamping: 100 });
  const zones = Array.from({ length: 100 }, (_, i) =>
    zone(`z${i}`, strip(i / 100, (i + 1) / 100), dull),
  );
  const player = playerFor(sceneOf(...zones));
  const levels = zones.map((_, i) => {
    player.performer.strike({ x: (i + 0.5) / 100, y: 0.5 });
    return db(rms(player.render(0.1)[0]));
  });
  expect(Math.max(...levels) - Math.min(...levels)).toBeLessThan(0.1);
  expect(player.meters()[Meter.RingingVoices]).toBeLessThanOrEqual(2);
});

test('a resting palm adds its decay rate to the mode, and lifting it takes that away', () => {
  const player = playerFor(LOW);
  const t60With = (resting) => {
    player.performer.setExtraDecay(handDecay(parseScene(LOW), resting));
    player.render(0.2);
    player.performer.strike({ x: 0.5, y: 0.5 });
    return partial(player.render(0.06)[0], pitchOf(LOW), 48_000, 480).t60;
  };
  const own = solvedModes(LOW).modes[0].decayRate;
  // 1.5/s for each of 20 cm², and 200/s at full load.
  expect(t60With({ area: 20e-4, load: 0.1 }) * (own + 30 + 20)).toBeCloseTo(Math.log(1000), 1);
  expect(t60With({ area: 0, load: 0 }) * own).toBeCloseTo(Math.log(1000), 1);
});
