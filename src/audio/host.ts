import engineUrl from '../../build/engine.wasm?url';
import processorUrl from '../../worklets/processor.ts?worker&url';
import type { Scene } from '../scene/scene';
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
  outputCount: number;
  link: Link;
  model: ModelWorker;
  close(): void;
}

export async function openAudioHost(
  scene: Scene,
  onCrash: (why: string) => void,
): Promise<AudioHost> {
  const context = new AudioContext({ latencyHint: 'interactive' });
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
    const outputCount = 2;
    const node = new AudioWorkletNode(context, PROCESSOR_NAME, {
      numberOfInputs: INPUT_STREAMS,
      channelCount: 2,
      channelCountMode: 'explicit',
      outputChannelCount: [outputCount],
      processorOptions: { module, memory } satisfies ProcessorOptions,
    });
    node.onprocessorerror = (event) => onCrash(event.message || 'the audio thread stopped');
    node.connect(context.destination);
    return { context, node, outputCount, link: new Link(memory), model, close };
  } catch (error) {
    close();
    throw error;
  }
}
