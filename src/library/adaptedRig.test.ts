import { expect, test } from 'vitest';
import { decodeSamples } from '../formats/samples';
import { calibrate, parseRig, parseScene, Player, presetRig } from '../index';
import { fingerprint, withAdapted } from '../rig/adapted';
import { ALUMINIUM } from '../testing/aluminium';
import { playOn, RoughTable } from '../testing/roughTable';
import { db, difference, rms } from '../testing/signals';

const scene = parseScene(ALUMINIUM);
const DRIFT = { frequency: 1.005, damping: 1.2 };
const single = presetRig('single', { inputGain: 0 });
const table = (drift = {}) => {
  const made = new RoughTable(single, { roundTrip: 200, hum: 1e-4 });
  made.change(drift);
  return made;
};
const rig = await calibrate({ scene, rig: single, card: table() });

test('the adapted rig holds the drifted table’s path, and the next player starts from it', async () => {
  const drifted = table(DRIFT);
  const player = await Player.open({ scene, rig: { ...rig, inputGain: 20 } });
  let played;
  for (let tap = 0; tap < 8; tap++) {
    drifted.tap({ x: 0.31, y: 0.16 });
    played = playOn(drifted, player, 0.75);
  }
  const adapted = parseRig(JSON.parse(JSON.stringify(player.adaptedRig())));
  const fresh = await calibrate({ scene, rig: single, card: table(DRIFT) });

  // Only the frequencies that the plate plays can be learned, and only those matter.
  function feedbackBy({ calibration }) {
    const taps = decodeSamples(calibration.paths[0].response);
    return played
      .slice(0, 2400)
      .map((_, i) => taps.reduce((sum, tap, k) => sum + tap * played[9600 + i - k], 0));
  }
  const truth = feedbackBy(fresh);
  const errorOf = (one) => db(rms(difference(feedbackBy(one), truth)) / rms(truth));
  expect(errorOf(adapted)).toBeLessThan(errorOf(rig) - 6);
  const next = (await Player.open({ scene, rig: adapted })).adaptedRig();
  expect(errorOf(next)).toBeCloseTo(errorOf(adapted), 2);
});

test('adapted paths count only for the measurement that they began from', () => {
  const { calibration } = rig;
  const paths = [{ ...calibration.paths[0], response: 'AACAPw==' }];
  const from = fingerprint(calibration);
  expect(withAdapted({ ...calibration, notches: [] }, { from, paths }).paths).toEqual(paths);
  const measuredAgain = { ...calibration, paths };
  expect(withAdapted(measuredAgain, { from, paths: calibration.paths })).toBe(measuredAgain);
});
