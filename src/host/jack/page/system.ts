// JACK, as the rest of the app sees it. It may hold the sound card for itself, so even a tap that is
// learned and a sound that is previewed go through it.

import { InputError } from '../../../formats/errors';
import type { Wav } from '../../../formats/wav';
import type { InputDevice } from '../../../rig/rig';
import { onEvent, once, stopAll, type Stop } from '../../../runtime/timers';
import { decode, resample } from '../../browser/playback';
import type { AudioSystem, Hearing } from '../../host';
import { awaitTap } from '../../live/tap/awaitTap';
import { createTapRing, writeRing } from '../../live/tap/ring';
import { openJackHost, type JackHost } from './jackHost';

/** The inputs that something is connected to. Each goes by its channel. */
const inputsOf = (host?: JackHost): InputDevice[] =>
  (host?.jack()?.inputs.connected ?? []).flatMap(([port], channel) =>
    port ? { id: String(channel), label: `Input ${channel + 1}: ${port}` } : [],
  );

async function recordTap(
  host: JackHost | undefined,
  device: InputDevice,
  signal: AbortSignal,
  report: (hearing: Hearing) => void,
): Promise<Wav> {
  const inputs = inputsOf(host);
  const input = inputs.find(({ id }) => id === device.id) ?? inputs.at(0);
  if (!host || !input)
    throw new InputError('No input is connected. Choose a port in the Rig view.');
  const { line, sampleRate } = host;
  const ring = createTapRing(1);
  line.call('tap', Number(input.id));
  const end: Stop = once(
    stopAll(
      line.on('tapped', ({ samples }) => writeRing(ring, [samples])),
      // At once, and not when the wait has noticed, for by then another may have begun.
      onEvent(signal, 'abort', () => end()),
      () => line.call('tap'),
    ),
  );
  const check = () => (signal.throwIfAborted(), line.ended.throwIfAborted());
  return awaitTap(ring, sampleRate, check, report).finally(end);
}

async function preview(host: JackHost, sound: Wav, signal: AbortSignal): Promise<void> {
  const [samples] = await resample(sound, 1, host.sampleRate);
  await host.preview(samples, signal);
}

export function jackAudio(): AudioSystem {
  let latest: JackHost | undefined;
  const host = () => (latest?.isRunning() ? latest : undefined);

  return {
    name: 'JACK',
    gapsName: 'Lost periods',
    hasPorts: true,
    needsGesture: false,
    runsOnServer: true,
    decode,
    missingSupport: () => undefined,
    prepare: () => undefined,
    open: async (...setup) => (latest = await openJackHost(...setup)),
    inputDevices: async () => inputsOf(host()),
    soundDevices: async () => undefined,
    onDevicesChange: () => () => undefined,
    recordTap: (...setup) => recordTap(host(), ...setup),
    preview(samples, sampleRate, onEnd): Stop {
      const stopping = new AbortController();
      const running = host();
      const sound = { sampleRate, channels: [samples] };
      const end = () => stopping.signal.aborted || onEnd();
      Promise.resolve(running && preview(running, sound, stopping.signal)).then(end, end);
      return () => stopping.abort();
    },
  };
}
