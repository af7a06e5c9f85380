import { TAP_PROCESSOR, writeRing, type TapRing } from '../live/tap/ring';

declare const AudioWorkletProcessor: new () => object;
declare function registerProcessor(name: string, processor: unknown): void;

class TapProcessor extends AudioWorkletProcessor {
  private readonly ring: TapRing;

  constructor({ processorOptions }: { processorOptions: TapRing }) {
    super();
    this.ring = processorOptions;
  }

  process(inputs: Float32Array[][]): boolean {
    writeRing(this.ring, inputs[0]);
    return true;
  }
}

registerProcessor(TAP_PROCESSOR, TapProcessor);
