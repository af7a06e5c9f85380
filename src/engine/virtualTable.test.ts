import { describe, expect, test } from 'vitest';
import { presetRig } from '../rig/rig';
import { IDEAL } from '../rig/virtual/flaws';
import { engineModule } from '../testing/engine';
import { idealLoop } from '../testing/loop';
import { db, difference, noise, partial, peak, rms, sine, tone, treble } from '../testing/signals';
import { TableOperator } from './tableOperator';
import { VirtualTable } from './virtualTable';

const click = (output) =>
  Array.from({ length: output + 1 }, (_, c) => (c === output ? Float32Array.of(0.5) : undefined));
const onset = (signal) => signal.findIndex((sample) => sample !== 0);

function quietLoop(seed = 1) {
  const { loop } = idealLoop('paper', {}, seed);
  loop.operator.setConverters(0);
  return loop;
}

function lowestMode(loop) {
  loop.operator.tap({ x: 0.5, y: 0.5 }, 1, 0.01);
  return partial(loop.run(28_000).inputs[2], 63.5, 48_000, 12_000, 16_000);
}

test('the lowest mode is that of a hinged Dibond plate, and drifts as told', () => {
  const hinged = (Math.PI / 2) * Math.sqrt(86 / 3.8) * (0.594 ** -2 + 0.42 ** -2);
  const loop = quietLoop();
  const fresh = lowestMode(loop);
  expect(Math.abs(fresh.frequency / hinged - 1)).toBeLessThan(0.05);
  const decayRate = 0.025 * 2 * Math.PI * hinged + 15;
  expect(Math.abs((fresh.t60 * decayRate) / Math.log(1000) - 1)).toBeLessThan(0.12);
  expect(fresh.t60 * 48_000).toBeGreaterThan(8192);

  loop.operator.setDrift({ frequency: 1.005, damping: 1.2 });
  const drifted = lowestMode(loop);
  expect(drifted.frequency / fresh.frequency).toBeCloseTo(1.005, 3);
  expect(fresh.t60 / drifted.t60).toBeCloseTo(1.2, 2);
});

test('each pair has its own round trip, which can jump', () => {
  const loop = quietLoop();
  loop.operator.setDelay(0, 1000);
  loop.operator.setDelay(1, 1777);
  loop.operator.setDelay(2, 3000);
  const { inputs, outputs } = loop.run(4000, click(2));
  const roundTrips = inputs.slice(0, 6).map((input) => onset(input) - onset(outputs[2]));
  expect(roundTrips).toEqual([1000, 1000, 1777, 1777, 3000, 3000]);
});

test('noise has its set level, and the seed decides everything', () => {
  const record = (seed) => {
    const { loop } = idealLoop('single', {}, seed);
    loop.operator.setConverters(1e-4);
    return loop.run(24_000, click(0)).inputs[0];
  };
  const [first, again, other] = [1, 1, 2].map(record);
  expect(db(rms(first.subarray(0, 2800)) / 1e-4)).toBeCloseTo(0, 0);
  expect(peak(first)).toBeGreaterThan(1e-3);
  expect(again).toEqual(first);
  expect(other).not.toEqual(first);
});

/** The kernel alone, with no noise, as a sound card that plays on its first output. */
function card(options = {}, preset = 'single') {
  const table = new VirtualTable(engineModule);
  const operator = new TableOperator(48_000, presetRig(preset), 1, options);
  operator.setConverters(0, Infinity);
  const bus = () => Array.from({ length: 16 }, () => new Float32Array(128));
  const [inputs, outputs] = [bus(), bus()];
  /** Returns the first input of each stream. */
  function play(signal, block = 128) {
    table.apply(operator.flush());
    const heard = [0, 2, 4].map(() => new Float32Array(signal.length));
    for (let at = 0; at < signal.length; at += block) {
      const frames = Math.min(block, signal.length - at);
      table.capture(inputs, frames);
      heard.forEach((track, stream) => track.set(inputs[2 * stream].subarray(0, frames), at));
      outputs[0].set(signal.subarray(at, at + frames));
      table.play(outputs, frames);
    }
    return heard;
  }
  return { operator, play };
}

const only = (flaw) => ({ flaws: { ...IDEAL, ...flaw } });
/** Once the plate has settled. */
const steady = (signal, hertz) => tone(signal, hertz, 48_000, 12_000);
const turn = (angle) => Math.atan2(Math.sin(angle), Math.cos(angle));

describe('short round trips', () => {
  const signal = noise(3000, 0.2);
  const delayed = (roundTrip, block, options = only({})) =>
    card({ ...options, roundTrip })
      .play(signal, block)[0]
      .subarray(roundTrip - 8)
      .subarray(0, 1500);

  test.each([16, 17, 64, 128])('one block of %i frames is enough', (block) => {
    expect(peak(delayed(block, block))).toBeGreaterThan(0.01);
    expect(delayed(block, block)).toEqual(delayed(1000, 128));
  });

  test('one that is shorter than the block grows to it, and holds no old samples', () => {
    const [short, oneBlock] = [64, 128].map((roundTrip) => card({ roundTrip }).play(signal, 128));
    expect(short).toEqual(oneBlock);
  });

  test('a fraction is still delayed where there is no room to ring ahead', () => {
    const [tight, roomy] = [16, 1000].map((roundTrip) => {
      const heard = card({ roundTrip }).play(sine(1000, 0.5, 0.1), 16)[0];
      return steady(heard, 1000).phase + (2 * Math.PI * roundTrip) / 48;
    });
    expect(turn(tight - roomy)).toBeCloseTo(0, 3);
  });

  test.each([16, 50, 128, 1024])('a loop keeps 64 frames at a period of %i', (period) => {
    const [short, long] = [64, 2000].map((roundTrip) => {
      const { loop } = idealLoop('single', {}, 1, undefined, { roundTrip, period });
      loop.operator.setConverters(0);
      return loop.run(roundTrip + 1000, [signal]).inputs[0].subarray(roundTrip);
    });
    expect(peak(long)).toBeGreaterThan(0.01);
    expect(short).toEqual(long);
  });
});

describe('flaws', () => {
  /** Each harmonic of the exciter's force, relative to the first. The plate's own gain is taken out. */
  function harmonics(table, amplitude) {
    const heard = table.play(sine(700, 0.5, amplitude))[0];
    const [first, ...others] = [700, 1400, 2100].map((hertz) => {
      const gain = steady(card(only({})).play(sine(hertz, 0.5))[0], hertz).amplitude;
      return steady(heard, hertz).amplitude / gain;
    });
    return others.map((force) => force / first);
  }

  test('exciters distort by 1 % at −6 dBFS, and less when they are quieter', () => {
    const [loud, soft] = [0.5, 0.05].map((amplitude) => harmonics(card(), amplitude));
    expect(100 * Math.hypot(...loud)).toBeCloseTo(1, 1);
    expect(db(loud[0] / soft[0])).toBeCloseTo(20, 0);
    expect(db(loud[1] / soft[1])).toBeCloseTo(40, 0);
  });

  test('each stream is later by its own fraction of a frame, at all frequencies alike', () => {
    for (const hertz of [500, 5000, 15_000]) {
      const tables = [false, true].map((on) => card(only({ fractionalDelays: on }), 'paper'));
      const [whole, later] = tables.map(({ play }) => play(sine(hertz, 0.4, 0.1)));
      const lags = later.map((heard, stream) => {
        const [a, b] = [whole[stream], heard].map((signal) => steady(signal, hertz));
        expect(Math.abs(db(b.amplitude / a.amplitude))).toBeLessThan(0.1);
        return (turn(a.phase - b.phase) * 48_000) / (2 * Math.PI * hertz);
      });
      [0.618, 0.236, 0.854].forEach((lag, stream) => expect(lags[stream]).toBeCloseTo(lag, 2));
    }
  });

  test('the inputs hum at −80 dBFS, with harmonics of the mains', () => {
    const [heard] = card().play(new Float32Array(48_000));
    expect(db(rms(heard))).toBeCloseTo(-80, 1);
    const level = (hertz) => db(tone(heard, hertz).amplitude / tone(heard, 50).amplitude);
    expect(level(150)).toBeCloseTo(db(1 / 3), 1);
    expect(level(400)).toBeCloseTo(db(1 / 8), 0);
    expect(level(125)).toBeLessThan(-70);
  });

  test.each([20, -20, 1000, -1000])('clocks %i ppm apart shift every pitch by that', (ppm) => {
    const { operator, play } = card();
    operator.setClocks(ppm);
    const { frequency } = partial(play(sine(2000, 0.5, 0.1))[0], 2000, 48_000, 12_000);
    expect((2000 / frequency - 1) / (ppm / 1e6)).toBeCloseTo(1, 2);
  });

  test('a buffer that the clocks run empty is filled again', () => {
    const { operator, play } = card({ ...only({}), roundTrip: 64 });
    operator.setClocks(-1000);
    play(new Float32Array(48_000), 16);
    const roundTrip = play(
      Float32Array.from({ length: 1000 }, (_, i) => Number(i === 0)),
      16,
    )[0];
    expect(Math.abs(onset(roundTrip) - (64 - 48 + 256))).toBeLessThanOrEqual(8);
  });

  test('the amplifier turns up the outputs and their distortion, but not a tap', () => {
    const [plain, raised] = [0, 20].map((decibels) => {
      const table = card();
      table.operator.setAmplifier(decibels);
      table.operator.tap({ x: 0.3, y: 0.4 });
      return { knock: table.play(new Float32Array(24_000)), ...table };
    });
    expect(raised.knock).toEqual(plain.knock);
    const [usual, turnedUp] = [plain.play(sine(700, 0.2, 0.5)), raised.play(sine(700, 0.2, 0.05))];
    expect(db(rms(difference(usual[0], turnedUp[0])) / rms(usual[0]))).toBeLessThan(-80);
  });
});

describe('a palm', () => {
  const PLATE_KG = 3.8 * 0.594 * 0.42;

  // The lowest mode has the shape 2·sin(πx)·sin(πy). These are its mean squares over 8 cm by 8 cm.
  test.each([
    [0.5, 0.5, 3.825],
    [0.25, 0.5, 1.941],
    [0.1, 0.15, 0.096],
  ])('at %d, %d loads the lowest mode as Rayleigh’s quotient says', (x, y, share) => {
    const loop = quietLoop();
    const bare = lowestMode(loop);
    loop.operator.setPalm({ x, y, mass: 0.01, damping: 2 }, 0);
    const loaded = lowestMode(loop);
    const heavier = 1 + (0.01 * share) / PLATE_KG;
    expect(loaded.frequency / bare.frequency).toBeCloseTo(heavier ** -0.5, 3);
    const decayRate = ({ t60 }) => Math.log(1000) / t60;
    const expected = (decayRate(bare) + share / PLATE_KG) / heavier;
    expect(decayRate(loaded) / expected).toBeCloseTo(1, 2);
  });

  test('comes and goes with no click, and leaves the table as it was', () => {
    const signal = sine(400.5, 1.5, 0.3);
    const [calm, gentle, sudden] = [undefined, 0.05, 0].map((seconds) => {
      const { operator, play } = card({ ...only({}), roundTrip: 178 });
      return [undefined, { x: 0.6, y: 0.3, mass: 0.1, damping: 30 }, undefined].map((palm, i) => {
        if (seconds !== undefined && i > 0) operator.setPalm(palm, seconds);
        return play(signal.subarray(24_000 * i, 24_000 * (i + 1)))[0];
      });
    });
    const change = (part) => db(rms(difference(gentle[part], calm[part]).subarray(20_000)));
    expect(change(1)).toBeGreaterThan(db(rms(calm[1])) - 10);
    expect(change(2)).toBeLessThan(db(rms(calm[2])) - 70);
    for (const part of [1, 2]) {
      const click = (heard) => db(peak(treble(heard[part])) / peak(calm[part]));
      expect(click(gentle)).toBeLessThan(Math.min(-90, click(sudden) - 6));
    }
  });
});
