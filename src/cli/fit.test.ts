import { expect, test } from 'vitest';
import { parsePeaks } from '../fit/material/typed/peaks';
import { writeWav } from '../formats/wav';
import { sandbox } from '../testing/altar';
import { tapOf } from '../testing/taps';

const wav = (samples) => writeWav({ sampleRate: 48_000, channels: [samples] });
const MODE = { frequency: 440, t60: 0.3, gain: 0.5, phase: 0 };

test('prints the modes as JSON or as a table, and remarks apart from them', async () => {
  const { file, altar } = sandbox();
  const path = file('tap.wav', wav(tapOf([MODE], { at: [0.1, 0.7], noise: -70 })));
  const { status, out, err } = await altar('fit', path, '--json');
  expect(status).toBe(0);
  expect(JSON.parse(out)).toEqual([
    { frequency: expect.closeTo(440, 1), t60: expect.closeTo(0.3), gain: expect.closeTo(0.5) },
  ]);
  expect(err).toMatch(/Of 2 taps/);
  expect((await altar('fit', path)).out).toMatch(/Frequency \(Hz\).*\n +1 +440\.00 +0\.300/);
}, 30_000);

test('refuses silence, and names the file', async () => {
  const { file, altar } = sandbox();
  const result = await altar('fit', file('quiet.wav', wav(new Float32Array(9600))));
  expect(result).toEqual({
    status: 1,
    out: '',
    err: expect.stringMatching(/quiet\.wav: .*silent/),
  });
});

test('what it prints can be pasted as typed peaks', async () => {
  const { file, altar } = sandbox();
  const path = file(
    'tap.wav',
    wav(tapOf([MODE, { ...MODE, frequency: 1046 }], { seconds: 0.3, noise: -70 })),
  );
  for (const flags of [[], ['--json']]) {
    expect(parsePeaks((await altar('fit', path, ...flags)).out)).toEqual(
      [440, 1046].map((hertz) => ({
        frequency: expect.closeTo(hertz, 1),
        t60: expect.closeTo(0.3),
      })),
    );
  }
});
