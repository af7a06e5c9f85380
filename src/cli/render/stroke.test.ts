import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readWav } from '../../formats/wav';
import { SURFACE_NAMES } from '../../scene/pen/schema';
import { sandbox } from '../../testing/altar';
import { testPlate } from '../../testing/plates';
import { rms } from '../../testing/signals';

const STROKE = ['--stroke', '0.3,0.3,0.4,0.4', '--seconds', '0.25'];

async function render(...args) {
  const { altar, file, folder } = sandbox();
  const output = join(folder, 'out.wav');
  const plate = file('plate.json', JSON.stringify(testPlate({ modeCount: 20 })));
  const { status, err } = await altar('render', plate, '--output', output, ...args);
  return status === 0 ? readFileSync(output) : err;
}

test('each surface gives a file of its own, of the stroke’s length, and the same one again', async () => {
  const files = await Promise.all(
    SURFACE_NAMES.map((name) => render(...STROKE, '--surface', name)),
  );
  expect(new Set(files.map((file) => file.toString('base64'))).size).toBe(6);
  for (const [sound] of files.map((file) => readWav(file).channels)) {
    expect(sound.length).toBe(12_000);
    expect(rms(sound.subarray(6000))).toBeGreaterThan(0.005);
  }
  expect((await render(...STROKE)).equals(files[0])).toBe(true);
});

test.each([
  [['--stroke', '0,0,1', '--seconds', '1'], 'X0,Y0,X1,Y1'],
  [['--stroke', '0,0,1,2', '--seconds', '1'], 'from 0 to 1'],
  [['--stroke', '0,0,1,1'], '--seconds'],
  [[...STROKE, '--surface', 'velvet'], 'sandpaper'],
  [[...STROKE, '--strike', '0,0'], '--strike'],
  [['--strike', '0,0', '--surface', 'wood'], '--surface needs --stroke'],
])('%j is refused', async (args, cause) => expect(await render(...args)).toContain(cause));
