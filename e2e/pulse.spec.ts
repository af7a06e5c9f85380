// A real loop: out of Chromium, through a private PulseAudio server, and back in as three pairs.

import { hasPulseAudio, PULSE_AUDIO_MISSING } from '../scripts/soundServers.js';
import { decodeSamples } from '../src/formats/samples';
import { presetRig } from '../src/rig/rig';
import { db, peak } from '../src/testing/signals';
import { stored } from './faults';
import { test as base, expect } from './fixtures';
import * as loop from './loopView';
import { PAIRS, startPulseServer, watchOutputs } from './pulseServer';

const test = base.extend<object, { pulse: NodeJS.ProcessEnv }>({
  pulse: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads the pattern for dependencies.
    async ({}, use) => {
      if (!hasPulseAudio()) throw new Error(PULSE_AUDIO_MISSING);
      const { env, stop } = await startPulseServer();
      await use(env);
      await stop();
    },
    { scope: 'worker' },
  ],
  launchOptions: [
    ({ launchOptions, pulse }, use) =>
      use({ ...launchOptions, env: pulse, ignoreDefaultArgs: ['--mute-audio'] }),
    { scope: 'worker' },
  ],
});

// Without real-time priority, a busy machine misses Chromium's default deadline of 10 ms. Each miss
// shifts the loop's delay, and the page rightly refuses sweeps that never agree. So the test asks for
// a buffer that outlasts such stalls. AUDIO_BUFFER=default measures the usual round trip instead.
const buffer = process.env.AUDIO_BUFFER ?? '2048';
test.use({
  permissions: ['microphone'],
  flags: buffer === 'default' ? [] : [`--audio-buffer-size=${buffer}`],
});
test.skip(!hasPulseAudio() && !process.env.CI, PULSE_AUDIO_MISSING);

test('six inputs and seven outputs keep their channels, calibrate and cancel', async ({
  page,
  pulse,
}) => {
  // On a busy machine the delays jump more often, and sweeps are repeated.
  test.setTimeout(240_000);
  const rig = presetRig('paper', { inputDevices: PAIRS.map((label) => ({ id: label, label })) });
  rig.transducers = rig.transducers.filter(({ kind }) => kind !== 'microphone');
  await loop.launchWith(page, rig);

  const endWatch = watchOutputs(pulse);
  await loop.calibrate(page, 150_000);
  const sounding = await endWatch();
  // The outputs are swept one by one, so each of the card's channels must have sounded alone, in turn.
  const solos = new Set(sounding.filter((channels) => channels.length === 1).flat());
  expect([...solos]).toEqual([0, 1, 2, 3, 4, 5, 6]);
  expect(sounding.flat()).not.toContain(7);

  // Each input hears the output of its own number at unity gain, and nothing else.
  await expect.poll(async () => (await stored(page, 'rig')).calibration).toBeDefined();
  const { paths } = (await stored(page, 'rig')).calibration;
  expect(paths.map(({ input, output }) => [input, output])).toEqual(
    [0, 1, 2, 3, 4, 5].map((channel) => [channel, channel]),
  );
  for (const { response } of paths) expect(db(peak(decodeSamples(response)))).toBeCloseTo(0, 0);

  await loop.showLiveView(page);
  for (const [stream, name] of PAIRS.entries()) {
    const { cancellation, roundTrip } = await loop.expectCancellation(page, stream, 25);
    console.log(`${name}: round trip ${roundTrip} ms, cancellation ${cancellation} dB`);
  }
});
