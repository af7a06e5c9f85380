// The browser's table, real or virtual, as a Station to measure with.

import type { AudioHost } from '../../host/browser/browserHost';
import { outputShortage } from '../../host/shortage';
import { missingSupport } from '../../host/browser/support';
import { dbToGain, TAU } from '../../dsp/math';
import { InputError } from '../../formats/errors';
import { wiringOf } from '../../rig/calibration';
import { inputChannelCount, outputChannelCount } from '../../rig/layout';
import type { Exchange, Station } from '../../rig/station';
import { startAudio, suitsRig, useAudio } from '../../core/audio';
import { channelProblems } from '../../core/channels';
import { retryInput, useInput, wantedDevices } from '../../core/input';
import { currentLevels } from '../../core/performing';
import { usePlay } from '../../core/play';
import { useRig } from '../../core/rig';
import { useTrial } from '../../core/loan';

const POLL_MILLISECONDS = 10;
/** How long the sound may take to start, or its clock stand still. */
const PATIENCE_MILLISECONDS = 15_000;
const TONE = { hertz: 440, seconds: 0.6, db: -18 };

/** Throws when there is no point in going on. */
type Check = () => void;

async function until(done: () => unknown, check: Check): Promise<void> {
  for (check(); !done(); check()) await new Promise((wake) => setTimeout(wake, POLL_MILLISECONDS));
}

function checkUnmuted(): void {
  if (usePlay.getState().muted) throw new InputError('The sound is muted. Press M to unmute it.');
}

async function runningHost(check: Check): Promise<AudioHost> {
  const missing = missingSupport();
  if (missing) throw new InputError(missing);
  const deadline = performance.now() + PATIENCE_MILLISECONDS;
  const ready = () => {
    const { host, running } = useAudio.getState();
    return running && host && suitsRig(host) ? host : undefined;
  };
  startAudio();
  await until(() => ready() || performance.now() > deadline, check);
  const host = ready();
  if (!host) throw new InputError('The sound did not start. Check the system’s output device.');
  return host;
}

/** Fails once the host is gone, or has made no sound for a long time. */
function lifeOf(host: AudioHost): Check {
  let [clock, movedAt] = [-1, 0];
  return () => {
    const now = performance.now();
    if (host.context.currentTime !== clock) [clock, movedAt] = [host.context.currentTime, now];
    if (useAudio.getState().host === host && now - movedAt < PATIENCE_MILLISECONDS) return;
    throw new InputError('The sound stopped. Try again once it is back.');
  };
}

/** Waits until the engine has all that the model worker was told so far. */
async function settle({ model, link }: AudioHost, check: Check): Promise<void> {
  // The first batch may have been under way already. The second has the rest.
  for (let round = 0; round < 2; round++) {
    const sent = link.batchesSent;
    const levels = currentLevels();
    model.call('setLevels', levels, levels.muted);
    await until(() => link.batchesSent !== sent, check);
  }
  await until(() => link.delivered, check);
}

async function exchange(
  { link }: AudioHost,
  signals: (Float32Array | undefined)[],
  frames: number,
  check: Check,
): Promise<Exchange> {
  check();
  const { rig } = useRig.getState();
  const tracks = (length: number) => Array.from({ length }, () => new Float32Array(frames));
  const recording = {
    inputs: tracks(inputChannelCount(rig)),
    outputs: tracks(outputChannelCount(rig)),
  };
  await until(link.tape.start(signals, recording, Math.floor(frames)), check);
  return recording;
}

function checkChannels(): void {
  const { problem } = useInput.getState();
  const problems = problem ? [problem] : channelProblems();
  if (problems.length > 0) throw new InputError(problems.join(' '));
  if (useRig.getState().rig.soundCard === 'system' && wantedDevices().length === 0) {
    throw new InputError('No input device is chosen, so there is nothing to measure with.');
  }
}

/**
 * Lends the table to `use`, with its inputs open and strikes ignored. However that ends, the test
 * signals stop and the user's rig is back. An abort rejects at once, with the signal's reason.
 */
export async function withStation<T>(
  use: (station: Station) => Promise<T>,
  signal?: AbortSignal,
): Promise<T> {
  if (useTrial.getState().measuring) throw new InputError('A measurement is already running.');
  const wiring = wiringOf(useRig.getState().rig);
  let over = false;
  const checks: Check[] = [
    () => signal?.throwIfAborted(),
    checkUnmuted,
    () => {
      if (over) throw new Error('The measurement is over.');
      if (wiringOf(useRig.getState().rig) !== wiring) throw new InputError('The rig was changed.');
    },
  ];
  const check = () => checks.forEach((one) => one());
  check();
  if (useInput.getState().problem) retryInput();
  useInput.setState({ playing: false });
  useTrial.setState({ measuring: true });
  try {
    const host = await runningHost(check);
    checks.push(lifeOf(host), checkChannels);
    await until(() => wantedDevices().every((_, s) => useInput.getState().channels[s]), check);
    await settle(host, check);
    const result = use({
      sampleRate: host.context.sampleRate,
      async tryRig(rig) {
        check();
        useTrial.setState({ rig });
        await settle(host, check);
      },
      exchange: (signals, frames) => exchange(host, signals, frames, check),
    });
    await Promise.race([result, until(() => over, check)]);
    return await result;
  } finally {
    over = true;
    useAudio.getState().host?.link.tape.stop();
    useTrial.setState({ measuring: false, rig: undefined });
  }
}

/** A short tone on one output, counted from 0. Rejects with a message for the user if it cannot play. */
export async function playTestTone(outputChannel: number): Promise<void> {
  const checkFree = () => {
    checkUnmuted();
    if (useTrial.getState().measuring) throw new InputError('A measurement is running.');
  };
  const host = await runningHost(checkFree);
  const [shortage] = outputShortage(useRig.getState().rig, host.outputsOffered);
  if (shortage && outputChannel >= host.outputsOffered) throw new InputError(shortage);
  const checkLife = lifeOf(host);
  const check = () => (checkFree(), checkLife());

  const { sampleRate } = host.context;
  const frames = Math.round(TONE.seconds * sampleRate);
  const signals: Float32Array[] = [];
  signals[outputChannel] = Float32Array.from({ length: frames }, (_, i) => {
    const fade = Math.min(1, 4 * Math.sin((Math.PI * i) / frames)) ** 2;
    return dbToGain(TONE.db) * fade * Math.sin((TAU * TONE.hertz * i) / sampleRate);
  });
  await settle(host, check);
  await exchange(host, signals, frames, check);
}
