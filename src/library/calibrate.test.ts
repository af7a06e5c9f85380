import { describe, expect, test } from 'vitest';
import { calibrate, parseRig, parseScene, Player, presetRig } from '../index';
import { ALUMINIUM } from '../testing/aluminium';
import { db, noise, peak, rms } from '../testing/signals';

const scene = parseScene(ALUMINIUM);
const RESONANCES = [190, 470, 1130, 2600];
const HISS = noise(100_003, 1e-5, 7);

/** A table that shares no code with the engine: a delay, four damped resonances, and noise. */
function simulatedCard({ period = 256, delay = 1100, gain = 1 } = {}) {
  const line = new Float32Array(1 << 15);
  const resonances = RESONANCES.map((hertz) => ({
    feedback: 2 * 0.99 * Math.cos((2 * Math.PI * hertz) / 48_000),
    drive: 0.006 * Math.sin((2 * Math.PI * hertz) / 48_000),
    last: 0,
    before: 0,
  }));
  let [captured, played] = [0, 0];
  const card = {
    period,
    /** The peak of each turn. */
    peaks: [],
    capture(inputs, frames) {
      if (captured !== played) throw new Error('It is the turn of play.');
      if (!(frames >= 1 && frames <= period)) throw new Error(`${frames} frames were asked for.`);
      for (let i = 0; i < frames; i++, captured++) {
        const heard = gain * line[captured % line.length] + HISS[captured % HISS.length];
        for (const input of inputs) input[i] = heard;
      }
    },
    play([output], frames) {
      if (played + frames !== captured) throw new Error('It is the turn of capture.');
      card.peaks.push(peak(output.subarray(0, frames)));
      for (let i = 0; i < frames; i++, played++) {
        let sum = 0.2 * output[i];
        for (const one of resonances) {
          const now = one.drive * output[i] + one.feedback * one.last - 0.99 ** 2 * one.before;
          one.before = one.last;
          sum += one.last = now;
        }
        line[(played + delay) % line.length] = sum;
      }
    },
  };
  return card;
}

/** Strikes in the closed loop. Gives the level of the fourth second against the first, in dB. */
async function decayInLoop(rig, card) {
  // The guard would hide a howl.
  const player = await Player.open({
    scene,
    rig: { ...rig, stages: { ...rig.stages, guard: false } },
  });
  const [inputs, outputs] = [[new Float32Array(card.period)], [new Float32Array(card.period)]];
  const sound = new Float32Array(5 * 48_000);
  // The safe gain is for the worst place, and a free plate moves most at its corners.
  player.setInputPosition(0, 0);
  player.strike(0.3, 0.2, 0.2);
  for (let at = 0; at < 4 * 48_000; at += card.period) {
    card.capture(inputs, card.period);
    player.process(inputs, outputs, card.period);
    card.play(outputs, card.period);
    sound.set(outputs[0], at);
  }
  return db(rms(sound.subarray(144_000, 192_000)) / rms(sound.subarray(0, 48_000)));
}

const frozen = (value) => {
  if (typeof value === 'object') Object.values(value).forEach(frozen);
  return Object.freeze(value);
};

test.each([37, 256, 1000])(
  'with a period of %i, the new rig is stable at a gain that howls without its calibration',
  async (period) => {
    const card = simulatedCard({ period, gain: 2 });
    const given = frozen({ ...presetRig('single'), inputGain: 30 });
    const rig = await calibrate({ scene: frozen(structuredClone(scene)), rig: given, card });

    expect(parseRig(JSON.parse(JSON.stringify(rig)))).toEqual(rig);
    expect(rig.calibration.delays[0]).toBeGreaterThan(1100 - 64);
    expect(rig.calibration.delays[0]).toBeLessThanOrEqual(1100);
    expect(rig.inputGain + rig.masterLevel).toBeLessThanOrEqual(rig.calibration.safeGain);
    expect(card.peaks.at(-1)).toBeLessThan(1e-6);
    expect(await decayInLoop(rig, card)).toBeLessThan(-20);
    const louder = { ...rig, inputGain: rig.inputGain + 6 };
    expect(await decayInLoop(louder, card)).toBeLessThan(-20);
    expect(await decayInLoop({ ...louder, calibration: undefined }, card)).toBeGreaterThan(-1);
  },
);

test('the levels come down to what a rig without subtraction can bear', async () => {
  const single = presetRig('single');
  const given = { ...single, inputGain: 12, stages: presetRig('laptop').stages };
  const card = simulatedCard();
  const rig = await calibrate({ scene, rig: given, card });
  expect(await decayInLoop(rig, card)).toBeLessThan(-10);
  expect(await decayInLoop({ ...given, calibration: rig.calibration }, card)).toBeGreaterThan(-1);
});

test('a card that returns promises is waited for, and gives the same rig', async () => {
  const card = simulatedCard({ period: 1024 });
  const later = (call) => async (channels, frames) => {
    await new Promise(setImmediate);
    call(channels, frames);
  };
  const slow = { period: 1024, capture: later(card.capture), play: later(card.play) };
  const rig = presetRig('single');
  expect(await calibrate({ scene, rig, card: slow })).toEqual(
    await calibrate({ scene, rig, card: simulatedCard({ period: 1024 }) }),
  );
});

test('a rig with a microphone and no pickup is measured, and keeps its levels', async () => {
  const given = presetRig('single');
  given.transducers[0].kind = 'microphone';
  const { calibration, ...rest } = await calibrate({ scene, rig: given, card: simulatedCard() });
  expect(calibration.paths).toHaveLength(1);
  expect(rest).toEqual(given);
});

describe('failures', () => {
  const rig = presetRig('single');

  test.each([
    [{ gain: 0 }, /silent at the pickup on input 1/],
    [{ period: 16, delay: 20 }, /round trip to the pickup on input 1 is too short: 20 samples/],
    [{ gain: NaN }, /Invalid samples/],
  ])('a card with %j is refused, and gets nothing louder than the sweeps', async (fault, cause) => {
    const card = simulatedCard(fault);
    await expect(calibrate({ scene, rig, card })).rejects.toThrow(cause);
    // The sweeps are at −15 dBFS, under a master level of −3 dB.
    expect(db(peak(card.peaks))).toBeLessThan(-17.5);
  });

  test.each([
    ['capture', 100],
    ['play', 1500],
  ])('a card whose %s fails in turn %i is not called again', async (method, turn) => {
    const card = simulatedCard();
    const working = card[method];
    let calls = 0;
    card[method] = async (...args) => {
      if (++calls >= turn) throw new Error('Unplugged.');
      working(...args);
    };
    const failure = calibrate({ scene, rig, card });
    await expect(failure).rejects.toThrow(`The card failed to ${method}: Unplugged.`);
    expect([calls, card.peaks.length]).toEqual([turn, turn - 1]);
  });

  test.each([
    [{ period: 0 }, /card.period must be a whole number/],
    [{ period: undefined }, /card.period must be a whole number/],
    [{ play: undefined }, /card must have the functions/],
  ])('a card with %o is refused at once', async (fault, cause) => {
    const card = { ...simulatedCard(), ...fault };
    await expect(calibrate({ scene, rig, card })).rejects.toThrow(cause);
  });
});

describe('a calibrated rig that is set again', () => {
  /** The second of two half seconds in the loop, with `change` between them. */
  async function soundAfter(rig, change) {
    const card = simulatedCard();
    const player = await Player.open({ scene, rig });
    const [inputs, outputs] = [[new Float32Array(256)], [new Float32Array(256)]];
    const sound = [];
    player.strike(0.3, 0.2, 0.2);
    for (let turn = 0; turn < 200; turn++) {
      if (turn === 100) change(player);
      card.capture(inputs, 256);
      player.process(inputs, outputs, 256);
      card.play(outputs, 256);
      if (turn >= 100) sound.push(...outputs[0]);
    }
    return sound;
  }

  const ungated = { ...presetRig('single'), gateThreshold: -Infinity };
  const calibrated = () => calibrate({ scene, rig: ungated, card: simulatedCard() });
  const difference = (a, b) => peak(a.map((x, i) => x - b[i]));

  test('keeps its lock on the feedback, even as a copy', async () => {
    const rig = await calibrated();
    const untouched = await soundAfter(rig, () => {});
    const setAgain = await soundAfter(rig, (player) => player.setRig(structuredClone(rig)));
    expect(difference(setAgain, untouched)).toBe(0);
  });

  test('may have had its paths edited in place', async () => {
    const rig = await calibrated();
    const edited = structuredClone(rig);
    edited.calibration.paths.pop();
    const expected = await soundAfter(rig, (player) => player.setRig(edited));
    const actual = await soundAfter(rig, (player) => {
      rig.calibration.paths.pop();
      player.setRig(rig);
    });
    expect(difference(actual, expected)).toBe(0);
  });
});
