// The safe gain's promise, on a table and in a room that share no code with the engine.

import { expect, test } from 'vitest';
import { seededRandom } from '../dsp/math';
import { calibrate, parseScene, Player, presetRig } from '../index';
import { ALUMINIUM } from '../testing/aluminium';
import { db, noise, rms } from '../testing/signals';

const RATE = 48_000;
const PERIOD = 64;
const HISS = noise(100_003, 2e-6, 7);

const DRIFT = () => ({ pitch: 1.005, damping: 1.2 });
/** Each mode is loaded by how much it moves under the hand. */
const PALM = (share) => ({ pitch: 1 - 0.015 * share, damping: 1 + 1.5 * share });

/** Forty modes that ring longer than the virtual table's, and an exciter that distorts. */
function plate(change = () => ({ pitch: 1, damping: 1 })) {
  const random = seededRandom(3);
  const modes = Array.from({ length: 40 }, (_, i) => {
    const { pitch, damping } = change(2 * random() ** 2);
    const hertz = pitch * 90 * (i + 0.5 + random()) ** 1.2;
    const radius = Math.exp((-damping * (12 + 0.06 * hertz)) / RATE);
    const pull = 2 * radius * Math.cos((2 * Math.PI * hertz) / RATE);
    return { pull, keep: radius ** 2, gain: 0.004 * (random() - 0.5), last: 0, before: 0 };
  });
  return (played) => {
    const force = played + 0.02 * played ** 2 - 0.04 * played ** 3;
    let heard = 0;
    for (const mode of modes) {
      const now = force + mode.pull * mode.last - mode.keep * mode.before;
      heard += mode.gain * (now - mode.before);
      mode.before = mode.last;
      mode.last = now;
    }
    return heard;
  };
}

/** The direct sound, and thirty reflections within 40 ms. */
function room(change = () => ({ pitch: 1, damping: 1 })) {
  const random = seededRandom(5);
  const echoes = Array.from({ length: 30 }, () => {
    const { pitch, damping } = change(2 * random() ** 2);
    const late = 1900 * random();
    return {
      frames: Math.round(late / pitch),
      gain: 0.2 * (random() - 0.5) * Math.exp((-damping * late) / 700),
    };
  });
  const past = new Float32Array(2048);
  let now = 0;
  return (played) => {
    past[++now & 2047] = played;
    let heard = 0.3 * played;
    for (const { frames, gain } of echoes) heard += gain * past[(now - frames) & 2047];
    return heard;
  };
}

/** All outputs drive the medium, unless the loop is cut, and all inputs hear it `delay` frames later. */
function cardOn(medium, delay, closed = true) {
  const onTheWay = new Float32Array(8192);
  let now = 0;
  const card = {
    period: PERIOD,
    knock: 0,
    capture(inputs, frames) {
      for (let i = 0; i < frames; i++) {
        const heard = onTheWay[(now + i) % 8192] + HISS[(now + i) % HISS.length];
        for (const input of inputs) input[i] = heard;
      }
    },
    play(outputs, frames) {
      for (let i = 0; i < frames; i++, now++) {
        let force = card.knock;
        if (closed) for (const output of outputs) force += output[i];
        onTheWay[(now + delay) % 8192] = medium(force);
        card.knock = card.knock < 1e-9 ? 0 : 0.8 * card.knock;
      }
    },
  };
  return card;
}

/** The level in dB of the two seconds after a knock, with no help from guard or adaptation. */
async function levelAfterKnock(scene, rig, card, [x, y]) {
  const stages = { ...rig.stages, guard: false, adaptation: false, tracking: false };
  const player = await Player.open({ scene, rig: { ...rig, stages, gateThreshold: -100 } });
  const buffers = (length) => Array.from({ length }, () => new Float32Array(PERIOD));
  const [inputs, outputs] = [buffers(player.inputCount), buffers(player.outputCount)];
  const sound = new Float32Array(2 * RATE);
  player.setInputPosition(x, y);
  card.knock = 0.02;
  for (let at = 0; at < sound.length; at += PERIOD) {
    card.capture(inputs, PERIOD);
    player.process(inputs, outputs, PERIOD);
    card.play(outputs, PERIOD);
    sound.set(outputs[0], at);
  }
  return db(rms(sound));
}

test.each([
  ['single', 'aluminium', 178, plate],
  ['laptop', 'spruce', 2900, room],
])(
  'a %s rig plays %s within 3 dB of the open loop, %i frames round',
  async (preset, material, delay, medium) => {
    const scene = parseScene({ ...ALUMINIUM, material });
    const given = { ...presetRig(preset), inputGain: 30, masterLevel: 0 };
    const rig = await calibrate({ scene, rig: given, card: cardOn(medium(), delay) });
    expect(rig.inputGain + rig.masterLevel).toBe(rig.calibration.safeGain);

    async function excess(change, position, more = 0) {
      const played = { ...rig, inputGain: rig.inputGain + more };
      const open = { ...played, stages: { ...rig.stages, subtraction: false } };
      const closed = await levelAfterKnock(scene, played, cardOn(medium(change), delay), position);
      return (
        closed -
        (await levelAfterKnock(scene, open, cardOn(medium(change), delay, false), position))
      );
    }
    for (const change of [DRIFT, PALM]) {
      for (const position of [
        [0, 0],
        [0.31, 0.16],
      ]) {
        expect(Math.abs(await excess(change, position))).toBeLessThan(3);
      }
    }
    expect(await excess(PALM, [0, 0], 15)).toBeGreaterThan(3);
  },
);
