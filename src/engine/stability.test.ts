import fc from 'fast-check';
import { expect, test } from 'vitest';
import { CEILING, Command, Setting } from '../../wasm/protocol/engine';
import { parseRig, presetRig } from '../rig/rig';
import { parseScene } from '../scene/scene';
import { anyRig, anyScene, savedDocument, share } from '../testing/arbitraries';
import { playerFor } from '../testing/engine';
import { noise, peak } from '../testing/signals';

// An engine is slow to make, so each lives through a long run.
const RATES = [8000, 44_100, 48_000, 192_000];
const point = fc.record({ x: share, y: share });

/** Renders noise through every channel, and returns the peak. */
function expectSafe(player, frames): number {
  const input = noise(frames, 0.5);
  const outputs = player.render(frames / player.sampleRate, Array(4).fill(input), 8);
  expect(outputs.every((output) => output.every(Number.isFinite))).toBe(true);
  const highest = Math.max(...outputs.map((output) => peak(output)));
  expect(highest).toBeLessThanOrEqual(Math.fround(CEILING));
  return highest;
}

test.each(RATES)('no run of scenes, rigs, pens and probes passes the ceiling at %i Hz', (rate) => {
  const step = fc.record({ scene: anyScene, rig: anyRig, path: fc.tuple(point, point, point) });
  let sounded = 0;
  const steps = fc.array(step, { minLength: 10, maxLength: 10 });
  const property = fc.property(steps, (steps) => {
    const player = playerFor(steps[0].scene, rate);
    const { performer } = player;
    let time = 0;
    performer.tellProbe({ kind: 'start', at: [0, 0] });
    for (const { scene, rig: json, path } of steps) {
      const rig = parseRig(json);
      performer.setScene(parseScene(scene));
      performer.setRig(rig);
      performer.setLevels(rig);
      performer.setCalibration(rig.calibration);
      for (const at of path) {
        time += 10;
        performer.strike(at, 4);
        performer.setExcitation(at);
        performer.tellPens({ id: 0, ...at, time, landing: 1 });
        performer.tellProbe({ kind: 'move', at: [0.2 * at.x - 0.1, 0.2 * at.y - 0.1], time });
        if (expectSafe(player, 700) > 1e-4) sounded++;
      }
    }
  });
  fc.assert(property, { seed: rate, numRuns: 1, endOnFailure: true });
  expect(sounded).toBeGreaterThan(5);
});

test.each(RATES)('no batch of garbage traps the engine or passes the ceiling at %i Hz', (rate) => {
  const word = fc.oneof(fc.float(), fc.nat(20), share, fc.constantFrom(NaN, Infinity, -1, 1e9));
  const kinds = Object.values(Command).filter(Number.isInteger);
  const command = fc
    .tuple(fc.constantFrom(...kinds), fc.array(word, { maxLength: 70, size: 'max' }), fc.nat(70))
    .map(([kind, words, cut]) => [kind, cut % 2 ? words : words.slice(0, cut % 9)])
    // This one switches the ceiling off, for measurements.
    .filter(([kind, [first]]) => kind !== Command.Set || Math.trunc(first) !== Setting.Limiting)
    .map(([kind, words]) => [kind, words.length, ...words]);
  const batch = fc.oneof(
    fc.array(command, { maxLength: 30, size: 'max' }).map((commands) => commands.flat()),
    fc.array(word, { maxLength: 100 }),
  );
  const property = fc.property(fc.array(batch, { minLength: 20, maxLength: 20 }), (batches) => {
    const player = playerFor(savedDocument('scene'), rate);
    player.performer.setRig(presetRig('paper'));
    player.performer.strike({ x: 0.3, y: 0.4 });
    expectSafe(player, 128);
    for (const words of batches) {
      player.send(Float32Array.from(words));
      expectSafe(player, 400);
    }
  });
  fc.assert(property, { seed: rate, numRuns: 1, endOnFailure: true });
});
