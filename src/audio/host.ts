import engineUrl from '../../build/engine.wasm?url';
import processorUrl from '../../worklets/processor.ts?worker&url';
import type { Scene } from '../scene/scene';
import type { HostFormat } from './format';
import {
  createLinkMemory,
  INPUT_STREAMS,
  Link,
  PROCESSOR_NAME,
  type ProcessorOptions,
} from './link';
import { ModelWorker } from './model';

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
  const model = new ModelWorker(memory, context.sampleRate, scene, onCrash);
  const close = () => {
    model.close();
    context.onstatechange = null;
    if (context.state !== 'closed') void context.close();
  };
  try {
    const [module] = await Promise.all([
      engineModule(),
      context.audioWorklet.addModule(processorUrl),
    ]);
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
    node.onprocessorerror = (event) => onCrash(event.message || 'the audio thread stopped');
    node.connect(destination);
    const given = { ...format, sampleRate: context.sampleRate };
    return { context, node, format: given, outputsOffered, link: new Link(memory), model, close };
  } catch (error) {
    close();
    throw error;
  }
}
