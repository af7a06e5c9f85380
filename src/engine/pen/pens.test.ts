import { describe, expect, test } from 'vitest';
import { renderStroke } from '../../host/offline/renders';
import { MATERIAL_NAMES } from '../../plate/materials';
import { SURFACE_NAMES } from '../../scene/pen/schema';
import { DEFAULT_PLATE, parseScene } from '../../scene/scene';
import { playerFor } from '../../testing/engine';
import {
  BARE,
  centroid,
  draw,
  envelope,
  powerSpectrum,
  pulses,
  sheet,
  straight,
  thirdOctaves,
} from '../../testing/pen';
import { testPlate } from '../../testing/plates';
import { db, difference, noise, peak, rms, sine } from '../../testing/signals';
import { PenPath } from './motion';

const EVEN = { rateSpread: 0, widthSpread: 0, centreSpread: 0, amplitudeSpread: 0 };
const RIDGES = { ...EVEN, roughness: 1, density: 200, pulseWidth: 2e-3, smoothing: 5e-5 };
const steady = (signal) => signal.subarray(4800);
const mean = (values) => values.reduce((a, b) => a + b) / values.length;
const variation = (values) => Math.sqrt(mean(values.map((v) => (v / mean(values) - 1) ** 2)));
const ridges = (changes, speed, angle = 0) =>
  pulses(steady(draw(sheet({ ...RIDGES, ...changes }, BARE), straight(speed, angle)))).slice(1, -1);
const gaps = (found) => found.slice(1).map(({ start }, i) => start - found[i].start);
const rateOf = (found) => 48_000 / mean(gaps(found));

describe('motion', () => {
  test.each([60, 240])('a circle at %i Hz gives its speed, tangent and turning rate', (rate) => {
    const at = (time) => ({ x: 0.05 * Math.cos(6 * time), y: 0.05 * Math.sin(6 * time), time });
    const path = new PenPath(at(0));
    for (let i = 1; i <= rate / 5; i++) path.add(at(i / rate));
    const { speed, direction, turning } = path.motion();
    expect(speed).toBeCloseTo(0.3, 2);
    expect(direction).toBeCloseTo(1.2 + Math.PI / 2, 1);
    expect(turning).toBeCloseTo(6, 1);
  });

  test.each([
    ['exact reports', 0, 1e-9],
    ['2 ms of jitter and 0.6 mm pixels', 2, 6e-4],
  ])('60 Hz and 240 Hz sound the same, with %s', (_, jitter, pixel) => {
    const late = noise(1000, jitter);
    const snap = (metres) => pixel * Math.round(metres / pixel);
    const loops = (t) => ({
      x: snap(0.1 + 0.1 * t + 0.02 * Math.sin(9 * t)),
      y: snap(0.2 + 0.03 * Math.sin(6 * t)),
      time: 1000 * t + late[Math.round(t * 240)],
    });
    const both = (surface) =>
      [60, 240].map((rate) =>
        draw(sheet(surface, { plateLevel: -60 }), loops, { seconds: 2, rate }),
      );
    const [slow, fast] = both('pencil');
    expect(Math.abs(db(rms(slow) / rms(fast)))).toBeLessThan(0.3);
    expect(centroid(slow) / centroid(fast)).toBeCloseTo(1, 1);
    const [a, b] = [slow, fast].map((signal) => envelope(steady(signal), 4800));
    expect(Math.max(...a.map((level, i) => Math.abs(db(level / b[i]))))).toBeLessThan(1.5);
    const [few, many] = both(RIDGES).map((signal) => pulses(signal).length);
    expect(Math.abs(few - many)).toBeLessThanOrEqual(0.03 * many);
  });

  test('a pen falls silent when its reports stop, and a new scene does not wake it', () => {
    const player = playerFor(sheet('chalk', { plateLevel: -60 }));
    expect(rms(draw(undefined, straight(0.2), { seconds: 0.3, player }))).toBeGreaterThan(0.005);
    expect(peak(player.render(0.15)[0].subarray(4800))).toBeLessThan(1e-4);
    player.performer.setScene(parseScene(sheet('wood')));
    expect(peak(player.render(0.1)[0])).toBe(0);
  });

  test('a resting pen is silent, though its position flickers by a pixel', () => {
    const flicker = noise(1000);
    const resting = (t) => ({ x: 0.3 + (flicker[Math.round(t * 120)] > 0 ? 5e-4 : 0), y: 0.2 });
    expect(peak(draw(sheet('sandpaper'), resting))).toBe(0);
  });
});

describe('texture', () => {
  test('the pulse rate is speed times density', () => {
    expect(rateOf(ridges({}, 0.1)) / 20).toBeCloseTo(1, 2);
    expect(rateOf(ridges({}, 0.2)) / 40).toBeCloseTo(1, 2);
    expect(rateOf(ridges({ density: 400 }, 0.2)) / 80).toBeCloseTo(1, 2);
  });

  test('a stroke along the grain meets fewer asperities than one across it', () => {
    const grained = { grain: 0.75, grainAngle: 0.5 };
    expect(rateOf(ridges(grained, 0.3, 0.5)) / 15).toBeCloseTo(1, 1);
    expect(rateOf(ridges(grained, 0.3, 0.5 + Math.PI / 2)) / 60).toBeCloseTo(1, 1);
  });

  /** The geometric mean of the spectrum, which the band's wide skirts do not pull aside. */
  function pitch({ sound }) {
    const power = powerSpectrum(sound, 64).subarray(1);
    return Math.exp(mean(power.map((p, k) => p * Math.log(k + 1))) / mean(power));
  }
  test.each([
    ['rateSpread', gaps],
    ['widthSpread', (found) => found.map(({ sound }) => sound.length)],
    ['amplitudeSpread', (found) => found.map(({ sound }) => rms(sound))],
    ['centreSpread', (found) => found.map(pitch)],
  ])('%s varies its part of the pulses', (spread, measure) => {
    const long = { pulseWidth: 5e-3, density: 120, pulseCentre: 4000 };
    const [even, varied] = [0, 0.3].map((value) =>
      variation(measure(ridges({ ...long, [spread]: value }, 0.5))),
    );
    const expected = spread === 'centreSpread' ? 0.3 * Math.LN2 : 0.3;
    expect(Math.abs(Math.sqrt(varied ** 2 - even ** 2) / expected - 1)).toBeLessThan(0.3);
  });

  test.each([-6, -3, 0, 3])('the micro texture has a slope of %i dB per octave', (slope) => {
    const hiss = { roughness: 0, centre: 1400, bandwidth: 7, slope };
    const [low, high] = thirdOctaves(draw(sheet(hiss, BARE), straight(0.3)), [630, 2520]);
    // Third octaves of white noise rise by 3 dB per octave.
    expect(Math.abs(db(high / low) / 4 - 3 - slope)).toBeLessThan(0.6);
  });

  test('the micro texture keeps to its band, and to its level once the pen is under way', () => {
    const hiss = sheet({ roughness: 0, centre: 2000, bandwidth: 1, slope: 0 }, BARE);
    const [slow, brisk, fast] = [0.01, 0.25, 0.5].map((v) => steady(draw(hiss, straight(v))));
    const [below, inside, above] = thirdOctaves(brisk, [400, 2000, 12_000]);
    expect(Math.max(below, above) / inside).toBeLessThan(0.02);
    expect(db(rms(fast) / rms(brisk))).toBeLessThan(1);
    expect(db(rms(slow) / rms(brisk))).toBeLessThan(-15);
  });

  test('each zone has its own surface, and the border ticks', () => {
    const halves = (border) => {
      const scene = sheet('marker', { ...BARE, border });
      const polygon = [0.5, 1, 1, 0.5].map((x, i) => [x, i >> 1]);
      scene.zones.push({ ...scene.zones[0], id: 'right', polygon, surface: 'pencil' });
      return draw(scene, straight(0.3));
    };
    const [smooth, ticking] = [halves(0), halves(1)];
    expect(centroid(smooth.subarray(0, 23_000))).toBeLessThan(3000);
    expect(centroid(smooth.subarray(25_000))).toBeGreaterThan(7000);
    const [tick, ...others] = pulses(difference(ticking, smooth));
    expect([Math.round(tick.start / 2400), others]).toEqual([10, []]);
    expect(peak(tick.sound)).toBeGreaterThan(4 * rms(smooth));
  });
});

describe('hand and pen', () => {
  const held = (grip, angle = 0, pen = {}) =>
    draw(sheet('chalk', { ...BARE, push: 4, ...pen }), (t) => ({
      ...straight(0.3, angle)(t),
      ...grip,
    }));

  test('pushing is louder and brighter than pulling, by the tilt or else the assumed lean', () => {
    const tilt = [Math.PI / 6, 0];
    const [pushed, pulled] = [held({ tilt }, Math.PI), held({ tilt }, 0)];
    expect(db(rms(pushed) / rms(pulled))).toBeCloseTo(4, 0);
    expect(centroid(pushed)).toBeGreaterThan(1.1 * centroid(pulled));
    const lean = { lean: Math.PI / 2 };
    expect(db(rms(held({}, -Math.PI / 2, lean)) / rms(held({}, Math.PI / 2, lean)))).toBeCloseTo(
      4,
      0,
    );
  });

  test('pressure is louder, a flat pen duller, and a tight curve scuffs', () => {
    expect(db(rms(held({ pressure: 0.9 })) / rms(held({ pressure: 0.2 })))).toBeGreaterThan(8);
    expect(centroid(held({ tilt: [0, 1.1] }))).toBeLessThan(
      0.8 * centroid(held({ tilt: [0, 0.1] })),
    );
    const circle = (r) => (t) => ({
      x: 0.3 + r * Math.cos((0.2 * t) / r),
      y: 0.2 + r * Math.sin((0.2 * t) / r),
    });
    const [tight, wide] = [0.008, 0.15].map((r) => rms(draw(sheet('pencil', BARE), circle(r))));
    expect(db(tight / wide)).toBeGreaterThan(1);
  });

  test('the shortest tap knocks on the plate, more softly than the mallet', () => {
    const [pen, mallet] = [0, 1].map(() => playerFor(sheet('pencil', { tubeLevel: -60 })));
    pen.performer.tellPens({ id: 1, x: 0.3, y: 0.2, time: 0, landing: 1 });
    pen.performer.tellPens({ id: 1, lifted: true });
    mallet.performer.strike({ x: 0.3, y: 0.2 });
    const level = db(rms(pen.render(0.1)[0]) / rms(mallet.render(0.1)[0]));
    expect(level).toBeGreaterThan(-16);
    expect(level).toBeLessThan(-6);
  });

  test.each([0.14, 0.1])('a tube of %f m resonates at the multiples of c/2X', (tubeLength) => {
    const player = playerFor(sheet('pencil', { ...BARE, tubeLength, reflection: 0.95 }));
    player.performer.tellPens({ id: 1, x: 0.3, y: 0.2, time: 0, landing: 1 });
    const ring = new Float32Array(16_384);
    ring.set(player.render(0.15)[0], 8192);
    const power = powerSpectrum(ring, 16_384);
    for (const order of [1, 2]) {
      const bin = ((order * 343) / (2 * tubeLength) / 48_000) * 16_384;
      const from = Math.round(0.8 * bin);
      const near = power.slice(from, 1.2 * bin);
      expect((from + near.indexOf(Math.max(...near))) / bin).toBeCloseTo(1, 2);
    }
  });

  test('pens are used again, and more than there are do no harm', () => {
    const player = playerFor(sheet('chalk', BARE));
    for (let id = 2; id < 40; id++) player.performer.tellPens({ id, x: 0.5, y: 0.5, time: 0 });
    for (let id = 2; id < 40; id++) player.performer.tellPens({ id, lifted: true });
    player.performer.tellPens({ id: 1, x: NaN, y: 0, time: 0 });
    expect(peak(player.render(0.01)[0])).toBe(0);
    expect(rms(draw(undefined, straight(0.2), { seconds: 0.3, player }))).toBeGreaterThan(0.005);
  });
});

describe('whole strokes', () => {
  const line = { from: { x: 0.2, y: 0.3 }, to: { x: 0.7, y: 0.4 } };
  const stroke = (scene, inputs = []) => renderStroke(playerFor(scene), line, 1, inputs)[0];

  test('the seed decides the sound', () => {
    const [a, b, c] = [1, 1, 2].map((seed) => stroke(sheet('wood', { seed })));
    expect(peak(difference(a, b))).toBe(0);
    expect(rms(difference(a, c))).toBeGreaterThan(rms(a) / 2);
  });

  test('a stroke and live input add up', () => {
    const input = [sine(300, 1, 0.02)];
    const [both, alone] = [stroke(sheet('chalk'), input), stroke(sheet('chalk'))];
    const [live] = playerFor(sheet('chalk')).render(1, input);
    expect(rms(difference(difference(both, alone), live)) / rms(live)).toBeLessThan(0.01);
  });

  test('a plate that is swapped under the pen is driven at its own level at once', () => {
    const scene = (plate) => parseScene(sheet('pencil', { tubeLevel: -60 }, plate));
    const player = playerFor(scene(testPlate({ modeCount: 1, viscousDamping: 100 })));
    draw(undefined, straight(0.3), { seconds: 0.2, player });
    player.performer.setScene(scene(DEFAULT_PLATE));
    expect(peak(player.render(0.1)[0])).toBeLessThan(0.2);
  });

  test('every material is about equally loud under a stroke, and far from the limiter', () => {
    const sounds = MATERIAL_NAMES.map((material, i) =>
      draw(sheet(SURFACE_NAMES[i % 6], {}, { ...DEFAULT_PLATE, material }), straight(0.3), {
        rate: 30,
      }),
    );
    const levels = sounds.map((sound) => db(rms(sound)));
    expect(Math.min(...levels)).toBeGreaterThan(-38);
    expect(Math.max(...levels)).toBeLessThan(-29);
    expect(Math.max(...sounds.map(peak))).toBeLessThan(0.3);
  });
});
