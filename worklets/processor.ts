// Runs on the audio thread. It moves samples and commands; after its constructor it never allocates.

import { INPUT_STREAMS, Link, PROCESSOR_NAME, type ProcessorOptions } from '../src/audio/link';
import { Engine } from '../src/engine/engine';

declare const sampleRate: number;
// The DOM types, which the rest of the project needs, have no worklet scope.
declare class AudioWorkletProcessor {
  readonly port: MessagePort;
}
declare function registerProcessor(name: string, processor: unknown): void;

class AltarProcessor extends AudioWorkletProcessor {
  private readonly engine: Engine;
  private readonly link: Link;
  private readonly channels = Array<Float32Array | undefined>(2 * INPUT_STREAMS).fill(undefined);

  constructor({ processorOptions }: { processorOptions: ProcessorOptions }) {
    super();
    this.engine = new Engine(processorOptions.module, sampleRate);
    this.link = new Link(processorOptions.memory);
  }

  process(inputs: Float32Array[][], outputs: Float32Array[][]): boolean {
    const words = this.link.receiveCommands(this.engine.inbox);
    if (words > 0) this.engine.applyInbox(words);

    for (let c = 0; c < this.channels.length; c++) {
      const stream = inputs[c >> 1];
      this.channels[c] = stream.length > 0 ? stream[c & 1] : undefined;
    }
    const output = outputs[0];
    this.engine.process(this.channels, output, output[0].length);

    this.link.meters.set(this.engine.meters);
    this.link.record(output);
    return true;
  }
}

registerProcessor(PROCESSOR_NAME, AltarProcessor);
