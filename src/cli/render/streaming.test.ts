// The command reads and writes in parts. The library, which holds whole sounds, says what must come out.

import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { resample } from '../../dsp/resample';
import { inMemory } from '../../formats/audio/bytes';
import { parseScene, Player, presetRig, readWav, writeWav } from '../../index';
import { DEFAULT_PLATE } from '../../scene/scene';
import { sandbox } from '../../testing/altar';
import { recording } from '../../testing/recordings';
import { noise } from '../../testing/signals';
import { loadAudio } from '../audioFile';
import { withStorage } from '../storedBytes';

const PLATE = { ...DEFAULT_PLATE, solver: 'warburton', modeCount: 32, viscousDamping: 10 };
/** Three parts of the output, and a bit. */
const SECONDS = 4.1;

const sameBytes = (a, b) => Buffer.compare(a, b) === 0;

function setUp(sampleRate, channelCount, seconds = SECONDS) {
  const { folder, file, altar } = sandbox();
  const channels = Array.from({ length: channelCount }, (_, c) =>
    Float32Array.from(noise(Math.round(seconds * sampleRate), 0.01, c + 1)),
  );
  const input = file('in.wav', writeWav({ sampleRate, channels }));
  const plate = file('plate.json', JSON.stringify(PLATE));
  async function render(...flags) {
    const output = join(folder, 'out.wav');
    const result = await altar('render', plate, '--input', input, ...flags, '--output', output);
    expect(result).toMatchObject({ status: 0, err: '' });
    return readFileSync(output);
  }
  return { channels, file, plate, input, render };
}

const wavOf = (channels) => writeWav({ sampleRate: 48_000, channels });

test('a converted input and its ring-out have no seam, on any channel of a rig', async () => {
  const { channels, file, render } = setUp(22_050, 2);
  const rig = presetRig('laptop', { gateThreshold: -100 });
  const player = await Player.open({ scene: parseScene(PLATE), rig });
  const inputs = channels.map((samples) => resample(samples, 22_050, 48_000));
  const whole = wavOf(player.withTail(player.render(SECONDS, inputs)));
  expect(sameBytes(await render('--rig', file('rig.json', JSON.stringify(rig))), whole)).toBe(true);
});

test('a stroke goes on from part to part, past the end of its input', async () => {
  const { channels, render } = setUp(48_000, 1, 1.5);
  const player = await Player.open({ scene: parseScene(PLATE) });
  const whole = wavOf(
    player.renderStroke({ x: 0.1, y: 0.2 }, { x: 0.9, y: 0.6 }, SECONDS, channels),
  );
  const written = await render('--stroke', '0.1,0.2,0.9,0.6', '--seconds', String(SECONDS));
  expect(sameBytes(written, whole)).toBe(true);
});

test.skipIf(process.platform === 'win32')(
  'pipes get and give the same file, with its length',
  async () => {
    const { plate, input, render } = setUp(48_000, 1);
    const script =
      'cat "$1" | "$0" bin/altar.js render "$2" --input /dev/stdin --output /dev/stdout | cat';
    const options = { encoding: 'buffer', maxBuffer: Infinity };
    const { stdout } = await promisify(execFile)(
      'sh',
      ['-c', script, process.execPath, input, plate],
      options,
    );
    expect(readWav(stdout).remarks).toBeUndefined();
    expect(sameBytes(stdout, await render())).toBe(true);
  },
);

test('a spool keeps its bytes when it moves from memory into a file', () =>
  withStorage(async (storage) => {
    const spool = storage.spool();
    const pieces = [1, 2, 3].map((byte) => Buffer.alloc(7e6, byte));
    expect(pieces.map((piece) => spool.add(piece))).toEqual([7e6, 14e6, 21e6]);
    expect(spool.bytes()).not.toBeInstanceOf(Uint8Array);
    expect(sameBytes(inMemory(spool.bytes()), Buffer.concat(pieces))).toBe(true);
    expect([
      ...inMemory(
        spool
          .bytes()
          .subarray(14e6 - 1)
          .subarray(0, 2),
      ),
    ]).toEqual([2, 3]);
  }));

test.each(['tap.ogg', 'tap.opus'])('a chain of two %s is that sound twice', async (name) => {
  const { file } = sandbox();
  const load = async (...links) =>
    (await loadAudio(file('in', Buffer.concat(links)), {})).channels[0];
  const [once, twice] = [await load(recording(name)), await load(recording(name), recording(name))];
  expect(sameBytes(wavOf([twice]), wavOf([Float32Array.from([...once, ...once])]))).toBe(true);
});
