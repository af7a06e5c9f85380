import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { allEdges } from '../../plate/plate';
import { sceneOfPlate } from '../../scene/scene';
import { modesCsv } from '../../scene/sound/modeTable';
import { engineModule } from '../../testing/engine';
import { solvedModes, testPlate } from '../../testing/plates';
import { db, difference, peak, rms } from '../../testing/signals';
import { impulseResponse } from './renders';

test('the exported modes, summed as damped cosines, are the exported impulse response', () => {
  const plate = testPlate({
    edges: allEdges('free'),
    solver: 'ritz',
    viscousDamping: 9,
    modeCount: 30,
  });
  const point = [0.2, 0.9];
  const { channels, sampleRate } = impulseResponse(
    engineModule,
    sceneOfPlate(plate).zones[0].layers[0],
    point,
  );
  const options = { header: true, dynamicTyping: true, skipEmptyLines: true };
  const modes = Papa.parse(modesCsv(solvedModes(plate), point), options).data;
  expect(modes).toHaveLength(30);

  const [response] = channels;
  expect(db(peak(response))).toBeCloseTo(-1, 1);
  expect(db(peak(response.subarray(-4800)))).toBeLessThan(-80);
  // The first sample is half of the step.
  const start = response.subarray(1, 9601);
  const sum = start.map((_, i) => {
    const t = (i + 1) / sampleRate;
    return modes.reduce(
      (y, m) => y + m.gain * 1000 ** (-t / m.t60) * Math.cos(2 * Math.PI * m.frequency * t),
      0,
    );
  });
  const scaled = sum.map((y) => (y * rms(start)) / rms(sum));
  expect(db(rms(difference(scaled, start)) / rms(start))).toBeLessThan(-30);
});
