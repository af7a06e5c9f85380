// Adapts Web Audio's callback to the audio thread's loop. After its constructor it never allocates.

import { AudioThread, type AudioThreadSetup } from '../src/host/audioThread';
import { MAX_CHANNELS } from '../wasm/protocol/engine';

declare const sampleRate: number;
// The DOM types, which the rest of the project needs, have no worklet scope.
declare const AudioWorkletProcessor: new () => object;
declare function registerProcessor(name: string, processor: unknown): void;

/**
 * After 30 s of exact zeros, Chromium closes the output. The next sound opens it with another delay, which
 * the feedback control must find again. One sample, far below the smallest step of any card, prevents that.
 */
const NOT_QUITE_ZERO = -1e-20;

class AltarProcessor extends AudioWorkletProcessor {
  private readonly thread: AudioThread;
  private readonly inputs = Array<Float32Array | undefined>(MAX_CHANNELS).fill(undefined);

  constructor({ processorOptions }: { processorOptions: AudioThreadSetup }) {
    super();
    this.thread = new AudioThread(processorOptions, sampleRate);
  }

  /** Each stream is a stereo pair, or empty while nothing is connected to it. */
  process(streams: Float32Array[][], outputs: Float32Array[][]): boolean {
    for (let c = 0; c < MAX_CHANNELS; c++) {
      const stream = streams[c >> 1];
      this.inputs[c] = stream.length === 0 ? undefined : stream[c & 1];
    }
    this.thread.runPeriod(this.inputs, outputs[0], outputs[0][0].length);
    if (outputs[0][0][0] === 0) outputs[0][0][0] = NOT_QUITE_ZERO;
    return true;
  }
}

registerProcessor('altar', AltarProcessor);
