import { expect, test } from 'vitest';
import { Meter } from '../../wasm/protocol/engine';
import { ProbeMeter } from '../../wasm/protocol/probe';
import { playerFor } from '../testing/engine';
import { db, peak, rms } from '../testing/signals';
import { allConditions, levelsOf, trialsFor } from './design';
import precedence from './shipped/precedence.json';
import { isolated, stimulusOf, withSilentProbe } from './stimulus';
import { parseStudy } from './study';

const study = parseStudy(precedence);
const FRAMES = 14_400;

/** Meets the wall at 0.2 m/s after 50 ms, and stays 2 mm deep. */
function tap(scene) {
  const host = playerFor(precedence.scene);
  const { performer } = host;
  const at = (frame) => [scene.probe.wall + Math.min((0.2 * frame) / 48_000 - 0.01, 0.002), 0];
  const [sound, force] = [new Float32Array(FRAMES), new Float32Array(FRAMES)];
  performer.setScene(isolated(scene, 1));
  performer.tellProbe({ kind: 'start', at: at(0) });
  for (let frame = 0; frame < FRAMES; frame++) {
    if (frame % 48 === 0) {
      performer.tellProbe({ kind: 'move', at: at(frame), time: frame / 48 });
      host.flush();
    }
    host.loop.process([], [sound], 1, frame);
    force[frame] = host.meters()[Meter.Probe + ProbeMeter.ForceX];
  }
  return { sound, force };
}

const onsetMilliseconds = (signal) => signal.findIndex((x) => Math.abs(x) > 1e-6) / 48;

test('48 trials, six of each kind, in one order and with one set of walls for everyone', () => {
  const main = trialsFor(study, 'P1').filter(({ practice }) => !practice);
  expect(main.map(({ condition }) => condition).sort()).toEqual(
    Array.from({ length: 48 }, (_, i) => Math.floor(i / 6)),
  );
  expect(trialsFor(study, 'P2')).toEqual(trialsFor(study, 'P1'));
  const walls = main.map(({ condition, roved }) => stimulusOf(study, condition, roved).probe.wall);
  expect(new Set(walls).size).toBe(48);
  expect(Math.max(...walls) - Math.min(...walls)).toBeGreaterThan(0.015);
  expect(walls.every((wall) => Math.abs(wall - 0.03) <= 0.01)).toBe(true);
});

test.each(allConditions(study))('condition %i has sound and force 2 ms apart', (condition) => {
  const [first, , decay] = levelsOf(study, condition);
  const { sound, force } = tap(stimulusOf(study, condition));
  const lag = onsetMilliseconds(sound) - onsetMilliseconds(force);
  expect(Math.abs(lag - (first.answer === 'Sound' ? -2 : 2))).toBeLessThan(0.1);
  expect(db(rms(sound.slice(-2400)) / peak(sound)) < -60).toBe(decay.name === 'fast');
  expect(db(peak(sound))).toBeGreaterThan(-30);
  expect(db(peak(sound))).toBeLessThan(-1.5);
});

test('between trials the wall is felt but not heard', () => {
  const { sound, force } = tap(withSilentProbe(stimulusOf(study, 1)));
  expect(peak(force)).toBeGreaterThan(1);
  expect(peak(sound)).toBe(0);
});
