// The live table, real or virtual, as a Station to measure with.

import { until, type Core } from '../../core';
import { dbToGain, TAU } from '../../dsp/math';
import { InputError } from '../../formats/errors';
import { takeFor, type LiveHost } from '../../host/host';
import { outputShortage } from '../../host/shortage';
import { wiringOf } from '../../rig/calibration';
import type { Station } from '../../rig/station';

/** How long the sound may take to start. */
const PATIENCE_MILLISECONDS = 15_000;
const TONE = { hertz: 440, seconds: 0.6, db: -18 };

/** Starts the sound and runs `job`. Its signal aborts as soon as `check` throws or the host has gone. */
async function withHost<T>(
  { audio }: Core,
  check: () => void,
  job: (host: LiveHost, signal: AbortSignal) => Promise<T>,
): Promise<T> {
  const missing = audio.system.missingSupport();
  if (missing) throw new InputError(missing);
  const deadline = performance.now() + PATIENCE_MILLISECONDS;
  audio.start();
  await until(() => (check(), audio.readyHost() || performance.now() > deadline));
  const host = audio.readyHost();
  if (!host) throw new InputError('The sound did not start. Check the system’s output device.');

  const over = new AbortController();
  const watching = until(() => {
    if (over.signal.aborted) return true;
    check();
    if (audio.host() !== host)
      throw new InputError('The sound stopped. Try again once it is back.');
  });
  return Promise.race([watching as Promise<never>, job(host, over.signal)]).finally(() =>
    over.abort(),
  );
}

function checkChannels({ input, rig }: Core): void {
  const { problem } = input.getState();
  const problems = problem ? [problem] : input.channelProblems();
  if (problems.length > 0) throw new InputError(problems.join(' '));
  if (rig.current().soundCard === 'system' && input.wantedDevices().length === 0) {
    throw new InputError('No input device is chosen, so there is nothing to measure with.');
  }
}

/**
 * Lends the table to `use`, with its inputs open and strikes ignored. However that ends, the test
 * signals stop and the user's rig is back. An abort rejects at once, with the signal's reason.
 */
export async function withStation<T>(
  core: Core,
  use: (station: Station) => Promise<T>,
  signal: AbortSignal,
): Promise<T> {
  const { rig, input } = core;
  const wiring = wiringOf(rig.current());
  let started = false;
  function check(): void {
    signal.throwIfAborted();
    core.play.checkUnmuted();
    if (wiringOf(rig.current()) !== wiring) throw new InputError('The rig was changed.');
    if (started) checkChannels(core);
  }

  check();
  const loan = core.loan.borrow({ borrower: 'measurement' });
  if (input.getState().problem) input.retry();
  input.setState({ playing: false });
  return withHost(core, check, async (host, over) => {
    started = true;
    const inputsOpen = () =>
      input.wantedDevices().every((_, stream) => input.getState().channels[stream]);
    await until(() => (over.throwIfAborted(), check(), inputsOpen()));
    await host.settled();
    return use({
      sampleRate: host.sampleRate,
      async tryRig(candidate) {
        over.throwIfAborted();
        loan.play({ rig: candidate });
        await host.settled();
      },
      exchange: (signals, frames) => host.exchange(takeFor(rig.current(), signals, frames), over),
    });
  }).finally(loan.giveBack);
}

const testTone = (sampleRate: number) =>
  new Float32Array(Math.round(TONE.seconds * sampleRate)).map((_, i, { length }) => {
    const fade = Math.min(1, 4 * Math.sin((Math.PI * i) / length)) ** 2;
    return dbToGain(TONE.db) * fade * Math.sin((TAU * TONE.hertz * i) / sampleRate);
  });

/** A short tone on one output, counted from 0. Rejects with a message for the user if it cannot play. */
export function playTestTone(core: Core, channel: number): Promise<void> {
  const check = () => (core.play.checkUnmuted(), core.loan.checkFree());
  return withHost(core, check, async (host, over) => {
    const [shortage] = outputShortage(core.rig.current(), host.outputsOffered);
    if (shortage && channel >= host.outputsOffered) throw new InputError(shortage);
    const signals: Float32Array[] = [];
    signals[channel] = testTone(host.sampleRate);
    await host.settled();
    await host.exchange(takeFor(core.rig.current(), signals, signals[channel].length), over);
  });
}
