import { expect, test } from 'vitest';
import { powerToDb } from '../../dsp/spectrum';
import { encodeSamples } from '../../formats/samples';
import { presetRig } from '../rig';
import { feedbackOf } from './feedback';

/** In dB, what may come back at 1 kHz from a table with these resonances. */
function returnedBy(frequencies) {
  const taps = new Float32Array(4096).map((_, i) => {
    const waves = frequencies.map((hertz) => Math.cos((2 * Math.PI * hertz * i) / 48_000));
    return 0.002 * Math.exp((-60 * i) / 48_000) * waves.reduce((sum, wave) => sum + wave);
  });
  const paths = [{ input: 0, output: 0, response: encodeSamples(taps) }];
  const calibration = { sampleRate: 48_000, paths, equalisers: [], notches: [] };
  const { returned, binHertz } = feedbackOf(presetRig('single'), calibration);
  return powerToDb(returned[Math.round(1000 / binHertz)]);
}

test('a palm opens a path through a mode whose node the pickup sits on', () => {
  // The measured paths differ by more than 30 dB there.
  const hidden = returnedBy([800, 1000, 1200]) - returnedBy([800, 1200]);
  expect(hidden).toBeGreaterThan(3);
  expect(hidden).toBeLessThan(12);
});
