import { describe, expect, it } from 'vitest';
import { CEILING, Meter, Setting, SHORT_LOOKAHEAD } from '../../wasm/protocol/engine';
import { ProbeMeter } from '../../wasm/protocol/probe';
import { seededRandom } from '../dsp/math';
import { DEFAULT_PLATE, sceneOfPlate } from '../scene/scene';
import { playerFor } from '../testing/engine';
import { db, difference, noise, peak, rms, tone } from '../testing/signals';

const RATE = 48_000;
/** At x = 0, flat and without friction. */
const BARE_WALL = { wall: 0, ribHeight: 0, friction: 0, jitter: 0, travel: 0, level: -12 };
/** It rings for some 50 ms, so that one event is over before the next. */
const PLATE = { ...DEFAULT_PLATE, modeCount: 16, viscousDamping: 150 };

/** Reports `path(seconds)` at `reportRate`, each `lateness()` late. The force is read once a block. */
function play(probe, path, seconds, options = {}) {
  const { reportRate = 250, lateness = () => 0, sampleRate = RATE, block = 12, input } = options;
  const scene = { ...sceneOfPlate(PLATE), probe: { ...BARE_WALL, ...probe } };
  const host = playerFor(scene, sampleRate);
  if (options.lookahead) host.loop.engine.set(Setting.Lookahead, options.lookahead);
  const { performer } = host;
  const frames = Math.round(seconds * sampleRate);
  const [sound, normal, tangential] = [0, 0, 0].map(() => new Float32Array(frames));
  performer.tellProbe({ kind: 'start', at: path(0) });
  host.flush();
  for (let i = 0, report = 0, due = 0; i < frames; i += block) {
    while (i >= due * sampleRate) {
      const time = report++ / reportRate;
      performer.tellProbe({ kind: 'move', at: path(time), time: 1000 * time });
      host.flush();
      due = report / reportRate + lateness();
    }
    host.loop.process([input], [sound], Math.min(block, frames - i), i);
    normal.fill(-host.meters()[Meter.Probe + ProbeMeter.ForceX], i, i + block);
    tangential.fill(host.meters()[Meter.Probe + ProbeMeter.ForceY], i, i + block);
  }
  return { sound, normal, tangential, hits: host.meters()[Meter.Probe + ProbeMeter.Hits] };
}

const part = (signal, from, to?) => signal.subarray(from * RATE, to && to * RATE);
const start = (signal, least = 1e-5) => signal.findIndex((x) => Math.abs(x) > least);
const onset = (signal) => start(signal, 0.01 * peak(signal));

/** Meets the wall after 0.1 s at 0.1 m/s, rests 4 mm deep, and leaves as fast at 0.44 s. */
const press = (t) => [Math.min(0.1 * t - 0.01, 0.004, 0.044 - 0.1 * t), 0];
/** Presses 4 mm deep, and slides upwards from 0.2 s on. */
const scrape = (speed) => (t) => [Math.min(0.1 * t - 0.002, 0.004), speed * Math.max(t - 0.2, 0)];

describe('the normal force', () => {
  const wall = { stiffness: 500, damping: 4, impulse: 10 };

  it('is K·x + D·v, with P·v for the first 10 ms', () => {
    const { normal, hits } = play(wall, press, 0.5, { block: 1 });
    const at = (seconds) => normal[start(normal) + Math.round(seconds * RATE)];
    for (const t of [0.001, 0.0098]) expect(at(t)).toBeCloseTo(500 * 0.1 * t + 14 * 0.1, 2);
    for (const t of [0.0102, 0.015]) expect(at(t)).toBeCloseTo(500 * 0.1 * t + 4 * 0.1, 2);
    expect(at(0.2)).toBeCloseTo(500 * 0.004, 4);
    expect(normal.every((force) => force >= 0)).toBe(true);
    expect(hits).toBe(1);
  });

  it('is smooth when positions come at 60 Hz, and up to 6 ms late', () => {
    const random = seededRandom(1);
    const options = { reportRate: 60, lateness: () => 0.006 * random() };
    const deep = { ...wall, stiffness: 100, springLimit: 30 };
    const { normal } = play(deep, (t) => [0.1 * t - 0.005, 0], 0.9, options);
    const rises = difference(part(normal, 0.201, 0.9), part(normal, 0.2));
    // 100 N/m at 0.1 m/s is 0.01 N in every millisecond.
    expect(peak(rises.map((rise) => rise - 0.01))).toBeLessThan(0.005);
  });

  it('stays away from a probe that starts inside the wall, until it has left', () => {
    const { normal, sound } = play({}, (t) => [Math.abs(0.1 * t - 0.02) - 0.005, 0], 0.4);
    expect(peak(part(normal, 0, 0.25)) + peak(part(sound, 0, 0.25))).toBe(0);
    expect(peak(normal)).toBeGreaterThan(1);
  });

  it('is bounded when positions leap or are no numbers', () => {
    const places = [-1, 1e30, NaN, -Infinity, 0.05, -0.05];
    const path = (t) => [places[Math.round(t * 60) % 6], places[Math.round(t * 60) % 5]];
    const wild = { ribHeight: 0.002, roughness: 0.5, friction: 2, level: 20 };
    const { normal, tangential, sound } = play(wild, path, 0.4, { reportRate: 60 });
    expect(peak(normal)).toBe(40);
    expect(peak(tangential)).toBeLessThanOrEqual(40);
    expect(peak(sound)).toBeLessThanOrEqual(Math.fround(CEILING));
  });
});

describe('the audio force', () => {
  const release = ({ sound }) => db(peak(part(sound, 0.38)) / peak(sound));

  it('makes no second hit on release, which it does without the decay', () => {
    const spring = { damping: 0, impulse: 0 };
    expect(release(play(spring, press, 0.55))).toBeLessThan(-80);
    expect(release(play({ ...spring, decay: 1 }, press, 0.55))).toBeGreaterThan(-6);
  });

  it('makes none either when friction is under tension', () => {
    const path = (t) => [press(t)[0], 0.05 * Math.min(t, 0.2)];
    const played = play({ friction: 1 }, path, 0.55);
    expect(played.tangential[0.35 * RATE]).toBeLessThan(-2);
    expect(release(played)).toBeLessThan(-40);
  });

  it('is silent while a trembling probe rests on ribs, which it is not without the dead band', () => {
    const resting = (jitter) => {
      const random = seededRandom(2);
      const tremble = () => 8e-5 * (random() - 0.5);
      const path = (t) => [Math.min(0.1 * t - 0.002, 0.004) + tremble(), tremble()];
      const surface = { jitter, ribHeight: 0.0004, friction: 0.5 };
      return peak(part(play(surface, path, 0.7).sound, 0.6));
    };
    expect(resting(1e-4)).toBeLessThan(1e-7);
    expect(resting(0)).toBeGreaterThan(1e-4);
  });

  it.each([44_100, 48_000, 96_000])('starts with the force at %i Hz', (sampleRate) => {
    const { sound, normal } = play({}, press, 0.15, { sampleRate, block: 1 });
    expect(start(normal)).toBeGreaterThan(0.1 * sampleRate);
    expect(Math.abs(onset(sound) - start(normal)) / sampleRate).toBeLessThan(0.0001);
  });

  it.each([-0.002, 0.002, 0.05])('comes %f s after the force, with that offset', (offset) => {
    const { sound, normal } = play({ offset }, press, 0.2, { block: 1 });
    expect(Math.abs((onset(sound) - start(normal)) / RATE - offset)).toBeLessThan(0.0001);
  });

  it('starts with the force under JACK’s shorter look-ahead too', () => {
    const { sound, normal } = play({}, press, 0.2, { block: 1, lookahead: SHORT_LOOKAHEAD });
    expect(Math.abs(onset(sound) - start(normal)) / RATE).toBeLessThan(0.0001);
  });

  it('adds to live input', () => {
    const input = noise(0.2 * RATE, 0.01);
    const both = play({}, press, 0.2, { input }).sound;
    const live = play({}, () => [-0.01, 0], 0.2, { input }).sound;
    const alone = play({}, press, 0.2).sound;
    expect(peak(live)).toBeGreaterThan(0.01 * peak(alone));
    expect(peak(difference(difference(both, live), alone))).toBeLessThan(1e-3 * peak(alone));
  });

  it('sounds at one point when it has no travel', () => {
    const tapAt = (y, travel) => play({ travel }, (t) => [press(t)[0], y], 0.15).sound;
    expect(tapAt(0.04, 0)).toEqual(tapAt(-0.02, 0));
    expect(tapAt(0.04, 1)).not.toEqual(tapAt(-0.02, 1));
  });
});

describe('along the wall', () => {
  const grip = { stiffness: 500, friction: 0.5, stickLength: 0.002 };

  it('friction sticks like a spring, and then slides at μ·N', () => {
    const drag = play(grip, scrape(0.02), 0.7).tangential.map((force) => -force);
    // 1 N over 2 mm, at 0.02 m/s, is 10 N/s.
    expect(drag[0.25 * RATE] - drag[0.24 * RATE]).toBeCloseTo(0.1, 2);
    for (const t of [0.5, 0.69]) expect(drag[Math.round(t * RATE)]).toBeCloseTo(1, 2);
  });

  it('with a slip drop it lets go again and again, and each slip is heard', () => {
    const { tangential, sound } = play({ ...grip, slipDrop: 1 }, scrape(0.02), 0.7);
    const slips = [...tangential.keys()].filter((i) => tangential[i] - tangential[i - 1] > 0.5);
    expect(slips.length).toBeGreaterThanOrEqual(4);
    for (const slip of slips.slice(0, 4)) {
      expect(tangential[slip]).toBeCloseTo(0, 2);
      const [before, after] = [slip - 480, slip].map((at) => peak(sound.subarray(at, at + 470)));
      expect(db(after / before)).toBeGreaterThan(20);
    }
  });

  it.each([0.05, 0.1])('sinusoidal ribs pass at speed over spacing, at %f m/s', (speed) => {
    const ribs = { stiffness: 500, damping: 0, ribHeight: 4e-4, ribSpacing: 0.002 };
    const { normal } = play({ ...ribs, ribSharpness: 0 }, scrape(speed), 0.7);
    expect(tone(part(normal, 0.3), speed / 0.002).amplitude).toBeCloseTo(500 * 2e-4, 3);
  });

  it('a scrape sounds alike at 60 and at 240 reports a second', () => {
    const level = (reportRate) =>
      rms(part(play({ ribHeight: 4e-4 }, scrape(0.1), 0.6, { reportRate }).sound, 0.3));
    expect(Math.abs(db(level(60) / level(240)))).toBeLessThan(0.5);
  });

  it('noise has the given slope, and follows its seed', () => {
    const rough = (seed) => play({ stiffness: 500, roughness: 0.1, seed }, scrape(0.2), 0.6);
    const first = rough(1);
    // The spring gives 2 N.
    expect(Math.abs(rms(part(first.tangential, 0.25)) / 2 - 0.1)).toBeLessThan(0.01);
    expect(rough(1).sound).toEqual(first.sound);
    expect(rms(difference(rough(2).sound, first.sound))).toBeGreaterThan(rms(first.sound) / 2);
  });
});
