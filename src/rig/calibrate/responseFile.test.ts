import { expect, test } from 'vitest';
import { seededRandom } from '../../dsp/math';
import { decodeSamples } from '../../formats/samples';
import { readWav, writeWav } from '../../formats/wav';
import { virtualLoop } from '../../testing/loop';
import { presetRig } from '../rig';
import { measureTable } from './measure';
import { readResponses, writeResponses } from './responseFile';

const single = presetRig('single');
const wav = (channels, sampleRate = 48_000) => writeWav({ sampleRate, channels });

test('a round trip restores paths, delays and equalisers exactly', async () => {
  const transducers = [
    { kind: 'microphone', x: 0.4, y: -0.3, channel: 5 },
    { kind: 'loudspeaker', x: -0.1, y: 1, channel: 3 },
    ...single.transducers,
  ];
  const { rig, loop } = virtualLoop('single', { transducers });
  const calibration = await measureTable(loop, rig);
  const bytes = writeResponses(rig, calibration);
  expect(calibration.equalisers).toHaveLength(2);
  expect(readWav(bytes).channels).toHaveLength(4);
  // A response is linear, so the file has no place for curves.
  expect(await readResponses(rig, bytes)).toEqual({ ...calibration, curves: undefined });
});

test.each([
  [3000, 2968, 32],
  [10, 32, 10],
])('another program’s response with its onset at %i keeps its onset', async (onset, delay, tap) => {
  const random = seededRandom(1);
  const samples = new Float32Array(20_000).map(() => 1e-4 * (random() - 0.5));
  samples[onset] = 0.5;
  const { delays, paths } = await readResponses(single, wav([samples]));
  expect(delays).toEqual([delay]);
  expect(decodeSamples(paths[0].response)).toHaveLength(8192);
  expect(decodeSamples(paths[0].response)[tap]).toBe(0.5);
});

test.each([
  [/1 in all, but the file has 2/, wav([Float32Array.of(1), Float32Array.of(1)])],
  [/44100 Hz, not 48000 Hz/, wav([Float32Array.of(1)], 44_100)],
  [/silent for the pickup on input 1/, wav([new Float32Array(9)])],
  [/Channel 1 has samples that are invalid/, wav([Float32Array.of(1, NaN)])],
  [/far too large/, wav([Float32Array.of(32_767)])],
  [/not a WAV file/, new TextEncoder().encode('some other kind of file')],
])('refuses: %s', async (message, bytes) => {
  await expect(readResponses(single, bytes)).rejects.toThrow(message);
});

test('a file with a wrong block size gives the same responses, and a remark', async () => {
  const bytes = wav([new Float32Array(900).fill(0.5, 500, 502)]);
  const expected = await readResponses(single, bytes);
  const remarks = [];
  bytes[32] = 8;
  expect(await readResponses(single, bytes, (remark) => remarks.push(remark))).toEqual(expected);
  expect(remarks).toEqual([expect.stringContaining('block size of 8')]);
});
