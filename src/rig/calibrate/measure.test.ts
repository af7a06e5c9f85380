import { describe, expect, test } from 'vitest';
import { fft, powerOf } from '../../dsp/fft';
import { meanPower, peakOf, powerToDb } from '../../dsp/spectrum';
import { decodeSamples } from '../../formats/samples';
import { idealLoop, virtualLoop } from '../../testing/loop';
import { join } from '../../testing/signals';
import { calibrationSchema } from '../calibration';
import { ofKind } from '../layout';
import { measureTable } from './measure';

const SIZE = 16_384;

/** Two streams and two outputs. */
const SMALL = {
  transducers: [
    { kind: 'pickup', x: 0.21, y: 0.29, channel: 0 },
    { kind: 'pickup', x: 0.83, y: 0.2, channel: 2 },
    { kind: 'exciter', x: 0.71, y: 0.62, channel: 0 },
    { kind: 'exciter', x: 0.37, y: 0.73, channel: 1 },
  ],
};

/** What the table does with a click, with its noise off and its round trips taken out. */
function trueResponses(loop, output, delays) {
  loop.operator.setConverters(0);
  loop.run(SIZE);
  const signals = [];
  signals[output] = Float32Array.of(0.5);
  const { inputs, outputs } = loop.run(SIZE + 8192, signals);
  const click = outputs[output].findIndex((x) => x > 0.01);
  const gain = outputs[output][click];
  return inputs.map((input, channel) => {
    const start = click + delays[channel >> 1];
    return input.slice(start, start + SIZE).map((x) => x / gain);
  });
}

const allResponses = (loop, rig, delays = loop.operator.delays.map((delay) => delay - 32)) =>
  ofKind(rig, 'exciter').map(({ channel }) => trueResponses(loop, channel, delays));

/** The error of the worst path from an exciter to a pickup, in dB. */
function worstError(loop, rig, { paths }, responses = allResponses(loop, rig)) {
  const errors = ofKind(rig, 'exciter').flatMap(({ channel: output }) => {
    const truths = responses[output];
    return ofKind(rig, 'pickup').map(({ channel }) => {
      const { response } = paths.find((path) => path.input === channel && path.output === output);
      const taps = decodeSamples(response);
      const error = truths[channel].map((x, i) => x - (taps[i] ?? 0));
      return powerToDb(meanPower(error) / meanPower(truths[channel]));
    });
  });
  return Math.max(...errors);
}

/** The loop, with something done to it in the middle of each exchange or to what that records. */
function disturbed(loop, { at = 0, during = () => {}, after = () => {} }) {
  let count = 0;
  return {
    sampleRate: loop.sampleRate,
    tryRig: (rig) => loop.tryRig(rig),
    async exchange(signals, frames) {
      const split = Math.min(at, frames);
      const head = loop.run(split, signals);
      during(count++, frames);
      const tail = loop.run(
        frames - split,
        signals.map((signal) => signal.subarray(split)),
      );
      const joined = (key) => head[key].map((part, c) => join(part, tail[key][c]));
      const exchange = split > 0 ? { inputs: joined('inputs'), outputs: joined('outputs') } : tail;
      after(exchange);
      return exchange;
    },
  };
}

test.each([1, 2, 3])(
  'the paper’s table %i: paths, delays and equalisers',
  async (seed) => {
    const { rig, loop } = idealLoop('paper', { masterLevel: -3 }, seed);
    const calibration = calibrationSchema.parse(await measureTable(loop, rig));
    expect(calibration.delays).toEqual(loop.operator.delays.slice(0, 4).map((delay) => delay - 32));
    const truths = allResponses(loop, rig);
    expect(worstError(loop, rig, calibration, truths)).toBeLessThan(-45);

    for (const { channel } of ofKind(rig, 'exciter')) {
      const { response } = calibration.equalisers.find(({ output }) => output === channel);
      const gains = powerOf(fft(decodeSamples(response), SIZE));
      const [left, right] = truths[channel].slice(6).map((h) => powerOf(fft(h, SIZE)));
      const equalised = gains.map((gain, k) => gain * (left[k] + right[k]));
      const thirds = (power) =>
        Array.from({ length: 16 }, (_, band) => {
          const edge = (side) => (1000 * 2 ** ((band - 5 + side) / 3) * SIZE) / loop.sampleRate;
          const bins = power.subarray(Math.round(edge(-0.5)), Math.round(edge(0.5)));
          return powerToDb(bins.reduce((a, b) => a + b) / bins.length);
        });
      const mean = (levels) => levels.reduce((a, b) => a + b) / levels.length;
      const levels = thirds(equalised);
      expect(peakOf(levels.map((level) => level - mean(levels)))).toBeLessThan(3);
      expect(Math.abs(mean(thirds(gains)))).toBeLessThan(4);
      expect(powerToDb(peakOf(gains))).toBeLessThan(16);
    }
  },
  60_000,
);

test.each([
  ['paper', 178, 32],
  ['single', 64, 16],
  ['single', undefined, 128],
])(
  'the flawed %s table, at a round trip of %s and a period of %i',
  async (preset, roundTrip, period) => {
    const { rig, loop } = virtualLoop(preset, {}, 1, undefined, { roundTrip, period });
    const calibration = calibrationSchema.parse(await measureTable(loop, rig));
    calibration.delays.forEach((delay, stream) =>
      expect(Math.abs(delay + 32 - loop.operator.delays[stream])).toBeLessThanOrEqual(2),
    );
    loop.operator.setHum(0);
    loop.operator.setDistortion(0);
    const truths = allResponses(loop, rig, calibration.delays);
    expect(worstError(loop, rig, calibration, truths)).toBeLessThan(-45);
  },
  60_000,
);

describe('disturbances', () => {
  test.each([
    ['the first sweep', 15_000],
    ['the chirp', 38_000],
    ['the second sweep', 60_000],
  ])(
    'delay jumps in %s and between takes spoil nothing',
    async (_, at) => {
      const { rig, loop } = idealLoop('single', SMALL);
      const jumps = [1, -700, 0, 2048, 0, -3, 256, 0, -1];
      const during = (count) => {
        const stream = count % 2;
        if (count < 12)
          loop.operator.setDelay(stream, loop.operator.delays[stream] + jumps[count % 9]);
      };
      const texts = [];
      const onProgress = ({ text }) => texts.push(text);
      const calibration = await measureTable(disturbed(loop, { at, during }), rig, { onProgress });
      expect(texts.join()).toContain('again');
      expect(worstError(loop, rig, calibration)).toBeLessThan(-45);
    },
    60_000,
  );

  test('a knock during a sweep is not measured', async () => {
    const { rig, loop } = idealLoop('single');
    let knocks = 1;
    const during = (_, frames) =>
      frames > 50_000 && knocks-- > 0 && loop.operator.tap({ x: 0.4, y: 0.4 });
    const calibration = await measureTable(disturbed(loop, { at: 9000, during }), rig);
    expect(worstError(loop, rig, calibration)).toBeLessThan(-45);
    expect(calibration.equalisers).toEqual([]);
  });

  test('a delay that never holds is refused', async () => {
    const { rig, loop } = virtualLoop('single');
    const during = (count) => loop.operator.setDelay(0, 3000 + 7 * count);
    await expect(measureTable(disturbed(loop, { at: 30_000, during }), rig)).rejects.toThrow(
      /No two measurements agreed at the pickup on input 1/,
    );
  }, 60_000);
});

describe('refusals', () => {
  const clip = (samples, level) =>
    samples.set(samples.map((x) => Math.min(Math.max(x, -level), level)));

  test.each([
    [/clipped at the pickup on input 3\./, (samples) => clip(samples, 0.01)],
    [/silent at the pickup on input 3\./, (samples) => samples.fill(0)],
    [
      /noise at the pickup on input 3:/,
      (s) => s.set(s.map((x, i) => x + 0.01 * Math.sin(i / 153))),
    ],
    [/Invalid samples came from the pickup on input 3/, (samples) => (samples[9] = NaN)],
  ])('%s', async (message, spoil) => {
    const { rig, loop } = virtualLoop('single', SMALL);
    const station = disturbed(loop, { after: ({ inputs }) => spoil(inputs[2]) });
    await expect(measureTable(station, rig)).rejects.toThrow(message);
  });

  test('an exciter that is not connected', async () => {
    const { rig } = virtualLoop('single', SMALL);
    const { loop } = virtualLoop('single', { transducers: SMALL.transducers.slice(0, 3) });
    await expect(measureTable(loop, rig)).rejects.toThrow(/exciter on output 2 is silent/);
  });

  test('too much gain shows while the test signal is still quiet', async () => {
    const { rig, loop } = virtualLoop('single');
    let loudest = 0;
    const after = ({ inputs, outputs }) => {
      inputs[0].set(inputs[0].map((x) => 1000 * x));
      loudest = Math.max(loudest, peakOf(outputs[0]));
    };
    await expect(measureTable(disturbed(loop, { after }), rig)).rejects.toThrow(/clipped/);
    expect(loudest).toBeLessThan(0.02);
  });

  test('nothing is played after a cancel', async () => {
    const { rig, loop } = virtualLoop('single');
    const controller = new AbortController();
    const counts = [];
    const during = (count) => (counts.push(count), count === 2 && controller.abort());
    const run = measureTable(disturbed(loop, { during }), rig, { signal: controller.signal });
    await expect(run).rejects.toMatchObject({ name: 'AbortError' });
    expect(counts).toEqual([0, 1, 2]);
  });
});
