import { expect, test } from 'vitest';
import { ellipse } from '../geometry/figures';
import { rectangle } from '../geometry/polygon';
import { parseScene, Player, presetRig } from '../index';
import { sheet } from '../testing/pen';
import { cents, difference, partial, peak } from '../testing/signals';

const rigOf = (length, width) => ({ ...presetRig('single'), size: { length, width } });
const GLASS = { material: 'glass', thickness: 0.004, modeCount: 20, solver: 'warburton' };
const polygon = rectangle([0.1, 0.25], [0.38, 0.5]);
const sceneOf = (plate, ownShape = false) =>
  parseScene({
    version: 1,
    zones: [{ id: 'a', polygon, ownShape, layers: [{ models: [plate] }] }],
  });

function struck(player) {
  player.strike(0.15, 0.3);
  return player.render(0.05)[0];
}

function expectSame(sound, expected) {
  expect(peak(expected)).toBeGreaterThan(1e-3);
  expect(peak(difference(sound, expected))).toBeLessThan(1e-4 * peak(expected));
}

test('a zone with its own shape has its size on the rig’s table, or without a rig as written', async () => {
  const [written, rig] = [{ ...GLASS, length: 0.3, width: 0.2 }, rigOf(1.6, 0.8)];
  const scene = sceneOf(written, true);
  const expected = struck(
    await Player.open({ scene: sceneOf({ ...GLASS, length: 0.448, width: 0.2 }), rig }),
  );
  expectSame(struck(await Player.open({ scene, rig })), expected);

  const moved = await Player.open({ scene, rig: presetRig('single') });
  moved.setRig(rig);
  expectSame(struck(moved), expected);
  const changed = await Player.open({ scene: sceneOf(written), rig });
  changed.setScene(scene);
  expectSame(struck(changed), expected);

  expectSame(
    struck(await Player.open({ scene })),
    struck(await Player.open({ scene: sceneOf(written) })),
  );
});

test('a zone that is round on the table rings as a clamped disc does', async () => {
  const plate = { material: 'glass', thickness: 0.002, rim: 'clamped', modeCount: 5 };
  const round = ellipse({ left: 0.25, bottom: 0.25, width: 0.125, height: 0.25 });
  const zones = [{ id: 'a', polygon: round, ownShape: true, layers: [{ models: [plate] }] }];
  const scene = parseScene({ version: 1, zones });
  const player = await Player.open({ scene, rig: rigOf(1.6, 0.8) });
  player.strike(0.3125, 0.375);
  // Kirchhoff's λ² = 10.2158, for a radius of 0.1 m.
  const speed = 0.002 * Math.sqrt(66.9e9 / (12 * 2550 * (1 - 0.25 ** 2)));
  const expected = (10.2158 * speed) / (2 * Math.PI * 0.1 ** 2);
  const { frequency, amplitude } = partial(player.render(0.2)[0], expected);
  expect(amplitude).toBeGreaterThan(1e-3);
  expect(Math.abs(cents(frequency, expected))).toBeLessThan(3);
});

test('a pen sounds by its speed in metres: half the way on a table of twice the size is the same', async () => {
  const scene = parseScene(sheet('sandpaper', { plateLevel: -60 }));
  async function stroke(rig, share) {
    const player = await Player.open({ scene, rig });
    return player.renderStroke({ x: 0, y: 0 }, { x: share, y: share }, 0.2)[0];
  }
  const onA2 = await stroke(presetRig('single'), 0.02);
  expectSame(await stroke(rigOf(1.188, 0.84), 0.01), onA2);
  expect(peak(await stroke(rigOf(1.188, 0.84), 0.02))).toBeGreaterThan(1.2 * peak(onA2));
});
