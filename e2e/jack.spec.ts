// `altar --jack` on real servers, measured from outside by a second client.

import { mkdirSync, writeFileSync } from 'node:fs';
import { WebSocket } from 'ws';
import { formatOf } from '../src/host/format';
import { pack, unpack } from '../src/host/jack/protocol';
import { wholeScene } from '../src/host/live/performerCalls';
import { presetRig } from '../src/rig/rig';
import { parseScene } from '../src/scene/scene';
import { partial, peak } from '../src/testing/signals';
import { isAlive } from './exhibit/processes';
import { expect, JACK_KINDS, test } from './jack/fixtures';
import { answerToClick, ONE_MODE, onsetOf, probedRig } from './jack/listening';

/** Of `ONE_MODE`, by the formula for a hinged square: π·h/a²·√(E/(12·ρ·(1 − ν²))). */
const HERTZ = ((Math.PI * 0.004) / 0.2 ** 2) * Math.sqrt(205e9 / (12 * 7850 * (1 - 0.29 ** 2)));
const SOON = { timeout: 30_000 };

async function probed(studio, kind, options?, rig = probedRig()) {
  const { server, ...start } = await studio(kind, options);
  const probe = await start.peer('probe');
  const altar = await start.altar({ scene: ONE_MODE, rig });
  const expectAnswer = (heardBy = probe, hertz = HERTZ) =>
    expect(async () => {
      const [left] = await answerToClick(heardBy);
      expect(peak(left)).toBeGreaterThan(1e-4);
      expect(partial(left.subarray(2048, 6848), hertz).frequency / hertz).toBeCloseTo(1, 1);
    }).toPass(SOON);
  await expectAnswer();
  return { server, probe, altar, expectAnswer, peer: start.peer };
}

for (const kind of JACK_KINDS) {
  test.describe(kind, () => {
    // PipeWire cannot be told to wait for a late client, so it gets longer periods.
    const periods = kind === 'jackd' ? [64, 16, 1024, 32] : [512, 1024, 256];

    test('a click is answered after one period and 12 frames, also when the period changes', async ({
      studio,
    }) => {
      const { server, probe, altar } = await probed(studio, kind, { period: periods[0] });
      const pid = altar.enginePid();
      for (const period of periods) {
        await server.setPeriod(period);
        // The period is JACK's own delay for a loop between two clients.
        await expect(async () => {
          await probe.exchange(24_000);
          const [left, right] = await answerToClick(probe);
          expect([onsetOf(left), onsetOf(right)]).toEqual([period + 12, period + 12]);
        }).toPass(SOON);
      }
      expect(altar.enginePid()).toBe(pid);
      expect(altar.log()).toContain('no real-time priority');
    });

    test('with no choice in the rig, it takes the card’s first ports', async ({ studio }) => {
      const { server, altar } = await studio(kind, { period: 512 });
      await altar({ rig: presetRig('single') });
      const [card, first] = kind === 'jackd' ? ['system', '1'] : ['card', 'FL'];
      await expect
        .poll(server.connections, SOON)
        .toEqual({ in_1: [`${card}:capture_${first}`], out_1: [`${card}:playback_${first}`] });
    });

    test('with no page, it comes back after a crash and after a restart of the server', async ({
      studio,
    }) => {
      test.setTimeout(120_000);
      const { server, probe, altar, expectAnswer, peer } = await probed(studio, kind, {
        period: 512,
      });
      const pid = altar.enginePid();
      process.kill(pid, 'SIGKILL');
      await expect.poll(altar.log).toContain('the engine’s process ended (SIGKILL)');
      await expectAnswer();
      expect(altar.enginePid()).not.toBe(pid);

      await server.stop();
      await probe.stop();
      await expect.poll(altar.log, SOON).toContain('no JACK server is running');
      await server.start();
      await expectAnswer(await peer('probe'));

      // The engine's process never outlives `altar`.
      const last = altar.enginePid();
      await altar.stop('SIGKILL');
      await expect.poll(() => isAlive(last)).toBe(false);
    });
  });
}

test('the rig’s channels go to the card’s ports in order', async ({ studio }) => {
  const { server, altar } = await studio('jackd', { period: 256, channels: 16 });
  const rig = presetRig('paper');
  rig.transducers[0].channel = rig.transducers[8].channel = 15;
  await altar({ rig });
  const inOrder = (ours, theirs, last) =>
    [...Array.from({ length: last - 1 }, (_, i) => i + 2), 16].map((n) => [
      `${ours}_${n}`,
      [`system:${theirs}_${n}`],
    ]);
  await expect
    .poll(server.connections, SOON)
    .toEqual(
      Object.fromEntries([...inOrder('in', 'capture', 8), ...inOrder('out', 'playback', 7)]),
    );
});

test('only the app’s page may drive it, and a bad batch is refused whole', async ({ studio }) => {
  const { probe, altar, expectAnswer } = await probed(studio, 'jackd', { period: 256 });
  const address = `${altar.url.replace('http', 'ws')}/jack`;
  const connect = (origin?) => new WebSocket(address, { origin });
  for (const origin of [undefined, 'http://elsewhere.example', 'http://127.0.0.1:1']) {
    const error = await new Promise((resolve) => connect(origin).on('error', resolve));
    expect(error.message).toContain('403');
  }

  const opening = [
    { method: 'open', args: [formatOf(probedRig())] },
    wholeScene(parseScene(ONE_MODE)),
  ];
  const strike = { method: 'strike', args: [{ x: 0.5, y: 0.5 }] };
  const loud = { inputGain: 0, gateThreshold: -100, masterLevel: 40 };
  const BAD = [
    [pack([...opening, strike, { method: 'setLevels', args: [loud] }]), /masterLevel/],
    [pack([...opening, strike, { method: 'flush', args: [] }]), /"flush" is not a known call/],
    [pack([...opening, strike]).subarray(0, 99), /refused/],
    [new Uint8Array(2 ** 26 + 1), /^1009$/],
  ];
  await probe.exchange(24_000);
  for (const [bytes, why] of BAD) {
    const socket = connect(altar.url).on('error', () => undefined);
    socket.on('open', () => socket.send(bytes));
    const said = new Promise((resolve) =>
      socket.on('message', (data) => resolve(unpack(data).why)).on('close', resolve),
    );
    const heard = probe.exchange(24_000);
    expect(String(await said)).toMatch(why);
    expect(Math.max(...(await heard).map(peak))).toBeLessThan(1e-6);
  }
  await expectAnswer();
});

test('without JACK, the terminal and the page say what to do, until it is there', async ({
  studio,
  page,
}) => {
  test.setTimeout(120_000);
  const { server, altar } = await studio('jackd', { period: 256, stopped: true });
  const { url, log } = await altar({ rig: presetRig('single') });
  await page.goto(url);
  const notice = page.getByRole('alert').filter({ hasText: 'There is no sound' });
  await expect(notice).toContainText(/no JACK server is running.*jackd -d alsa.*pw-jack/, SOON);
  expect(log().match(/no JACK server is running/g)).toHaveLength(1);

  await server.start({ sampleRate: 44_100 });
  await expect(notice).toContainText(/JACK runs at 44100 Hz.*-r 48000/, SOON);
  await server.stop();
  await server.start();
  await expect(notice).toBeHidden(SOON);
  await expect.poll(server.connections, SOON).toHaveProperty('in_1');
});

test('a missing library is named, and the app is served all the same', async ({ studio }, {
  outputDir,
}) => {
  const { altar } = await studio('jackd', { stopped: true });
  mkdirSync(outputDir, { recursive: true });
  writeFileSync(`${outputDir}/libjack.so.0`, '');
  for (const [setup, words] of [
    [{ env: { LD_LIBRARY_PATH: outputDir } }, /JACK is not installed.*apt install jackd2/],
    [{ flags: ['--no-addons'] }, /koffi.*did not load/],
  ]) {
    const { url, log, stop } = await altar(setup);
    await expect.poll(log, SOON).toMatch(words);
    expect((await fetch(url)).ok).toBe(true);
    await stop();
  }
});
