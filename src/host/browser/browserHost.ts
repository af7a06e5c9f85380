// The engine in an AudioWorklet, with its performer in a worker.

import { MAX_STREAMS } from '../../../wasm/protocol/engine';
import processorUrl from '../../../worklets/processor.ts?worker&url';
import type { Exchange } from '../../rig/station';
import {
  every,
  once,
  onEvent,
  stopAll,
  unlessAborted,
  until,
  type Stop,
} from '../../runtime/timers';
import type { Scene } from '../../scene/scene';
import type { AudioThreadSetup } from '../audioThread';
import type { HostFormat } from '../format';
import { emptyExchange, type HostEvents, type LiveHost, type Take } from '../host';
import { CEILING_STEPS, createLinkMemory, Flag, Link, pushWhole } from '../link';
import { createInputs } from './capture';
import { watchHealth } from './health';
import { governLoad, watchLoad } from './load';
import { startPerformer } from './performer';
import { playSource, sourceOf } from './playback';

const COLLECT_MILLISECONDS = 200;
const RETRY_MILLISECONDS = 20;

/** The DOM types do not have `playbackStats` yet. */
type Context = AudioContext & { playbackStats?: { underrunEvents: number } };

function connectEngine(context: AudioContext, format: HostFormat, setup: AudioThreadSetup) {
  const { destination } = context;
  if (format.discrete && destination.maxChannelCount > 0) {
    // With fewer channels than the card has, the sound server would spread them over its sockets.
    destination.channelCount = destination.maxChannelCount;
    destination.channelInterpretation = 'discrete';
  }
  const node = new AudioWorkletNode(context, 'altar', {
    // Chromium captures at most two channels from a device, so each stream is an input of its own.
    numberOfInputs: MAX_STREAMS,
    channelCount: 2,
    channelCountMode: 'explicit',
    outputChannelCount: [format.outputCount],
    processorOptions: setup,
  });
  node.connect(destination);
  return node;
}

function record(link: Link, report: Parameters<LiveHost['record']>[0]): Stop {
  const collect = (last: boolean) =>
    report({ samples: link.takeRecording(), complete: link.get(Flag.Overrun) === 0, last });
  link.takeRecording();
  link.set(Flag.Overrun, 0);
  link.set(Flag.Recording, 1);
  return stopAll(
    every(COLLECT_MILLISECONDS, () => collect(false)),
    () => {
      link.set(Flag.Recording, 0);
      collect(true);
    },
  );
}

async function exchange({ tape }: Link, take: Take, signal: AbortSignal): Promise<Exchange> {
  signal.throwIfAborted();
  const recording = emptyExchange(take);
  const { windOn, stop } = tape.start(take.signals, recording, take.frames);
  // The test signals must end at once, because the caller is about to put the user's levels back.
  const unwatch = onEvent(signal, 'abort', stop);
  await until(() => (signal.throwIfAborted(), windOn())).finally(unwatch);
  return recording;
}

export async function openBrowserHost(
  engine: Promise<WebAssembly.Module>,
  scene: Scene,
  wanted: HostFormat,
  events: HostEvents,
): Promise<LiveHost> {
  const context: Context = new AudioContext({
    latencyHint: 'interactive',
    sampleRate: wanted.sampleRate,
  });
  const { sampleRate } = context;
  const link = new Link(createLinkMemory());
  const { memory } = link;
  // A fault while the host opens is thrown. Once it is closed, it reports none.
  let earlyFault: string | undefined;
  let onFault = (why: string): void => void (earlyFault = why);
  const fault = (why: string) => onFault(why);
  const { performer, settled, stop } = startPerformer(
    { memory, sampleRate, scene },
    events.onUnsolved,
    fault,
  );
  const closing = new AbortController();
  const stops = [stop, () => closing.abort(new Error('The sound has stopped.'))];
  const tableBatches: Float32Array[] = [];
  let file: AudioBufferSourceNode | undefined;

  function close(): void {
    onFault = () => undefined;
    stopAll(...stops)();
    tableBatches.length = 0;
    if (context.state !== 'closed') void context.close();
  }

  function sendTableBatches(): void {
    while (tableBatches.length > 0 && pushWhole(link.tableCommands, tableBatches[0]))
      tableBatches.shift();
    if (tableBatches.length > 0) setTimeout(sendTableBatches, RETRY_MILLISECONDS);
  }

  let node: AudioWorkletNode;
  try {
    const [module] = await Promise.all([engine, context.audioWorklet.addModule(processorUrl)]);
    if (earlyFault) throw new Error(earlyFault);
    node = connectEngine(context, wanted, { module, memory, virtual: wanted.virtual });
  } catch (error) {
    close();
    throw error;
  }
  onFault = events.onFault;
  node.onprocessorerror = (event) => fault(event.message || 'the audio thread stopped');
  stops.push(
    watchHealth(context, wanted, () => link.get(Flag.Periods), fault),
    governLoad(link),
    onEvent(context, 'statechange', events.onChange),
  );

  return {
    sampleRate,
    format: { ...wanted, sampleRate },
    outputsOffered: context.destination.maxChannelCount,
    performer,
    settled: () => unlessAborted(settled(), closing.signal),
    close,
    isRunning: () => context.state === 'running',
    // A context that cannot resume is reported by `watchHealth`.
    resume: () => void context.resume().catch(() => undefined),
    meters: () => memory.meters.slice(),
    underruns: () => context.playbackStats?.underrunEvents,
    exchange: (take, signal) =>
      exchange(link, take, AbortSignal.any([closing.signal, signal ?? closing.signal])),
    record: (report) => record(link, report),
    ...createInputs(node),
    playFile(sound, onEnd) {
      file = sourceOf(context, sound);
      return stopAll(playSource(file, node, onEnd), () => (file = undefined));
    },
    setFileLoop: (loop) => void (file && (file.loop = loop)),
    sendToTable: (batch) => void (tableBatches.push(batch) === 1 && sendTableBatches()),
    setMonitor: (gains) => memory.monitorGains.set(gains),
    setLoadCeiling: (share) => link.set(Flag.Ceiling, Math.round(share * CEILING_STEPS)),
    watchLoad: (report) => watchLoad(link, report),
    watchScopes: () => (link.add(Flag.Watchers, 1), once(() => link.add(Flag.Watchers, -1))),
    scope: (side, channel, frames) => link.scopes[side].read(channel, frames),
  };
}
