import engineUrl from '../../../build/engine.wasm?url';
import processorUrl from '../../../worklets/processor.ts?worker&url';
import type { Scene } from '../../scene/scene';
import type { HostFormat } from '../format';
import { watchHealth } from './health';
import {
  createLinkMemory,
  INPUT_STREAMS,
  Link,
  PROCESSOR_NAME,
  type ProcessorOptions,
} from '../link';
import { ModelWorker } from './performer';

let compiled: Promise<WebAssembly.Module> | undefined;

/** Compiled once. Call it early, so that the first strike does not wait. */
export function engineModule(): Promise<WebAssembly.Module> {
  compiled ??= WebAssembly.compileStreaming(fetch(engineUrl)).catch((error: unknown) => {
    compiled = undefined;
    throw error;
  });
  return compiled;
}

/** The engine, running in the browser. */
export interface AudioHost {
  context: AudioContext;
  /** Has `INPUT_STREAMS` stereo inputs. */
  node: AudioWorkletNode;
  format: HostFormat;
  /** The output channels that the browser can give. */
  outputsOffered: number;
  link: Link;
  model: ModelWorker;
  close(): void;
}

export async function openAudioHost(
  scene: Scene,
  format: HostFormat,
  onCrash: (why: string) => void,
): Promise<AudioHost> {
  const { virtual, sampleRate, outputCount, discrete } = format;
  const context = new AudioContext({ latencyHint: 'interactive', sampleRate });
  const memory = createLinkMemory();
  // A fault while it opens is thrown, and a closed host has none.
  let earlyFault: string | undefined;
  let onFault = (why: string): void => void (earlyFault = why);
  let endWatch: (() => void) | undefined;
  const model = new ModelWorker(memory, context.sampleRate, scene, (why) => onFault(why));
  const close = () => {
    onFault = () => undefined;
    endWatch?.();
    model.close();
    context.onstatechange = null;
    if (context.state !== 'closed') void context.close();
  };
  try {
    const [module] = await Promise.all([
      engineModule(),
      context.audioWorklet.addModule(processorUrl),
    ]);
    if (earlyFault) throw new Error(earlyFault);
    onFault = onCrash;
    const { destination } = context;
    const outputsOffered = destination.maxChannelCount;
    if (discrete && outputsOffered > 0) {
      // With fewer channels than the card has, the sound server would spread them over its sockets.
      destination.channelCount = outputsOffered;
      destination.channelInterpretation = 'discrete';
    }
    const node = new AudioWorkletNode(context, PROCESSOR_NAME, {
      numberOfInputs: INPUT_STREAMS,
      channelCount: 2,
      channelCountMode: 'explicit',
      outputChannelCount: [outputCount],
      processorOptions: { module, memory, virtual } satisfies ProcessorOptions,
    });
    node.onprocessorerror = (event) => onFault(event.message || 'the audio thread stopped');
    node.connect(destination);
    const given = { ...format, sampleRate: context.sampleRate };
    const link = new Link(memory);
    const host = { context, node, format: given, outputsOffered, link, model, close };
    endWatch = watchHealth(host, onCrash);
    return host;
  } catch (error) {
    close();
    throw error;
  }
}
