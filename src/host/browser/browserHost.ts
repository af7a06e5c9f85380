// The engine in an AudioWorklet, with its performer in a worker.

import { MAX_STREAMS } from '../../../wasm/protocol/engine';
import processorUrl from '../../../worklets/processor.ts?worker&url';
import { onEvent, stopAll, unlessAborted } from '../../runtime/timers';
import type { Scene } from '../../scene/scene';
import type { AudioThreadSetup } from '../audioThread';
import type { HostFormat } from '../format';
import type { HostEvents, LiveHost } from '../host';
import { createLinkMemory, Flag, Link } from '../link';
import { linkControls, record } from '../live/controls';
import { governLoad, watchLoad } from '../live/load';
import { createInputs } from './capture';
import { watchHealth } from './health';
import { startPerformer } from './performer';
import { playSource, sourceOf } from './playback';

const loadWorker = () =>
  new Worker(new URL('../live/load.worker.ts', import.meta.url), { type: 'module' });
const sheddingWorker = () =>
  new Worker(new URL('../live/shedding.worker.ts', import.meta.url), { type: 'module' });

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
  const { performer, settled, stop } = startPerformer({ memory, sampleRate, scene }, events, fault);
  const closing = new AbortController();
  const stops = [stop, () => closing.abort(new Error('The sound has stopped.'))];
  let file: AudioBufferSourceNode | undefined;

  function close(): void {
    onFault = () => undefined;
    stopAll(...stops)();
    if (context.state !== 'closed') void context.close();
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
    governLoad(sheddingWorker, link),
    onEvent(context, 'statechange', events.onChange),
  );

  return {
    ...linkControls(link, closing.signal),
    sampleRate,
    format: { ...wanted, sampleRate },
    outputsOffered: context.destination.maxChannelCount,
    performer,
    settled: () => unlessAborted(settled(), closing.signal),
    close,
    jack: () => undefined,
    setTemporary: () => undefined,
    isRunning: () => context.state === 'running',
    // A context that cannot resume is reported by `watchHealth`.
    resume: () => void context.resume().catch(() => undefined),
    underruns: () => context.playbackStats?.underrunEvents,
    record: (report) => record(link, wanted.outputCount, report),
    watchLoad: (report) => watchLoad(loadWorker, link, report),
    ...createInputs(node),
    playFile(sound, onEnd) {
      file = sourceOf(context, sound);
      return stopAll(playSource(file, node, onEnd), () => (file = undefined));
    },
    setFileLoop: (loop) => void (file && (file.loop = loop)),
  };
}
