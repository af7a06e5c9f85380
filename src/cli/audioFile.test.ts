import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readWav, writeWav } from '../formats/wav';
import { presetRig } from '../library/presetRig';
import { DEFAULT_PLATE } from '../scene/scene';
import { sandbox } from '../testing/altar';
import { recording, TAP_FILES, tapChannels } from '../testing/recordings';
import { db, peak, rms } from '../testing/signals';
import { loadAudio } from './audioFile';

/** Under a name that says nothing true of it. */
async function load(bytes) {
  let err = '';
  const sound = await loadAudio(sandbox().file('sound.wav', bytes), {
    err: (text) => (err += text),
  });
  return { ...sound, err };
}

const errorIn = (channel, expected) =>
  db(rms(expected.map((x, i) => x - channel[i])) / rms(expected));

test.each(TAP_FILES)(
  '%s is known by its content, and keeps time, level and sides',
  async (name) => {
    const { sampleRate, channels, err } = await load(recording(name));
    expect([sampleRate, channels.length, err]).toEqual([
      name === 'tap.opus' ? 48_000 : 16_000,
      2,
      '',
    ]);
    const limit = /flac|oga|aiff/.test(name) ? -70 : -20;
    tapChannels(sampleRate).forEach((expected, c) => {
      expect(errorIn(channels[c], expected)).toBeLessThan(limit);
    });
  },
);

test('a mono MP3 has one channel', async () => {
  expect((await load(recording('mono.mp3'))).channels).toHaveLength(1);
});

test('a tag before a FLAC file does not make it an MP3', async () => {
  const tag = Buffer.from('ID3\x03\0\0\0\0\x01\x01'.padEnd(10 + 129, 'x'));
  const { channels } = await load(Buffer.concat([tag, recording('tap.flac')]));
  expect(errorIn(channels[0], tapChannels()[0])).toBeLessThan(-70);
});

test.each(['tap.flac', 'tap.ogg', 'tap.opus'])(
  '%s is read up to a cut or to damage',
  async (name) => {
    const whole = recording(name);
    const at = Math.round(0.93 * whole.length);
    const [intact] = (await load(whole)).channels;
    for (const bytes of [whole.subarray(0, at), Buffer.from(whole).fill(0xa7, at, at + 60)]) {
      const { channels, err } = await load(bytes);
      expect(err).toMatch(/sound\.wav: The file is cut off or damaged\. Only 0\.\d+ s/);
      expect(channels[0]).toEqual(intact.slice(0, channels[0].length));
    }
  },
);

test.each([
  ...TAP_FILES.map((name) => [/cut off/, name, recording(name).subarray(0, 50)]),
  [/empty/, 'nothing', ''],
  [/MP4, cannot be read here\. Try WAV/, 'a phone’s memo', '\0\0\0\x1cftypM4A '],
  [/not audio/, 'UTF-16 text', Buffer.from('\ufeff1,2,3', 'utf16le')],
])('says %s of %s', async (message, _, bytes) => {
  await expect(load(bytes)).rejects.toThrow(message);
});

test('remarks on the file go to stderr, and leave the JSON whole', async () => {
  const { file, altar } = sandbox();
  const bytes = Buffer.from(writeWav({ sampleRate: 16_000, channels: [tapChannels()[0]] }));
  bytes.writeUInt16LE(8, 32);
  const { out, err } = await altar('fit', file('tap.wav', bytes.subarray(0, -2)), '--json');
  expect(JSON.parse(out)).toMatchObject([{ frequency: expect.closeTo(700, 1) }]);
  expect(err).toMatch(
    /^altar: .*block size of 8.*\naltar: .*cut off.*\naltar: .*middle of a frame/,
  );
});

test.each([
  ['no rig', undefined],
  ['a laptop', presetRig('laptop')],
])('channels that cancel are rendered as if they agreed, with %s', async (_, rig) => {
  const { folder, file, altar } = sandbox();
  const [tap] = tapChannels();
  async function render(right) {
    const input = file('in.wav', writeWav({ sampleRate: 16_000, channels: [tap, right] }));
    const output = join(folder, 'out.wav');
    const flags = ['--input', input, '--seconds', '0.2', '--output', output];
    if (rig) flags.push('--rig', file('rig.json', JSON.stringify(rig)));
    const { err } = await altar(
      'render',
      file('plate.json', JSON.stringify(DEFAULT_PLATE)),
      ...flags,
    );
    return { err, sound: readWav(readFileSync(output)).channels[0] };
  }
  const { err, sound } = await render(tap.map((x) => -x));
  expect(err).toMatch(/in\.wav: The channels cancel/);
  expect(peak(sound)).toBeGreaterThan(1e-4);
  expect(await render(tap)).toEqual({ err: '', sound });
});
