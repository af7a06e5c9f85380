// Makes a worker JACK's process thread, so that JavaScript and WebAssembly run inside JACK's callback.
//
// libjack starts that thread itself, but lets a client say how. client.ts has it hand the thread's entry
// point to this worker, which calls it, and so never returns to its event loop.

import { parentPort } from 'node:worker_threads';
import { errorMessage } from '../../../formats/errors';
import { loadNative, type Native, type Pointer } from './libjack';

export enum Word {
  /** Set once `entry` is filled in. */
  Start,
  Periods,
  /** The periods that the server went through without this client. */
  Skipped,
  RealTime,
  Count,
}

export interface ThreadSetup {
  client: Pointer;
  inputs: Pointer[];
  outputs: Pointer[];
  words: Int32Array;
  /** The thread's start routine and its argument. */
  entry: BigUint64Array;
}

export type ThreadNews = 'ready' | { crash: string };

/** Must fill every output, and may not change the inputs, allocate or wait. */
export type Process = (inputs: Float32Array[], outputs: Float32Array[], frames: number) => void;

/** PipeWire takes turns with a port's buffers. */
const VIEWS_PER_PORT = 4;
/** Enough for the compiler to be done with the code before the first real period. */
const WARM_UP = { periods: 4000, frames: 32 };
/** From sched.h: first in, first out, and round robin. The policy's higher bits are flags. */
const REAL_TIME_POLICIES = [1, 2];

/** Typed arrays over ports' buffers. A new one in each period would soon call the garbage collector. */
class Buffers {
  readonly current: Float32Array[];
  private readonly views: Float32Array[];
  private readonly keys: Int32Array;
  private readonly oldest: Int32Array;

  constructor(
    private readonly native: Native,
    private readonly ports: Pointer[],
  ) {
    this.current = ports.map(() => new Float32Array(WARM_UP.frames));
    this.views = Array<Float32Array>(VIEWS_PER_PORT * ports.length).fill(new Float32Array(0));
    this.keys = new Int32Array(this.views.length);
    this.oldest = new Int32Array(ports.length);
  }

  /** Allocates only for a buffer that it has not seen: after a change of the period or of a connection. */
  fetch(frames: number): Float32Array[] {
    const { native, ports, views, keys, oldest } = this;
    for (let p = 0; p < ports.length; p++) {
      const key: number = native.bufferKey(ports[p], frames);
      const first = p * VIEWS_PER_PORT;
      const end = first + VIEWS_PER_PORT;
      let slot = first;
      while (slot < end && (keys[slot] !== key || views[slot].length !== frames)) slot++;
      if (slot === end) {
        slot = first + oldest[p];
        oldest[p] = (oldest[p] + 1) % VIEWS_PER_PORT;
        const address: Pointer | null = native.buffer(ports[p], frames);
        keys[slot] = key;
        // PipeWire may have no buffer for a port while it changes the graph.
        views[slot] = address
          ? new Float32Array(native.koffi.view(address, 4 * frames))
          : new Float32Array(frames);
      }
      this.current[p] = views[slot];
    }
    return this.current;
  }
}

/** jackd raises its clients' threads itself, but on PipeWire each must ask. Returns whether it is raised. */
function askForRealTime(native: Native, client: Pointer): boolean {
  const isRaised = () => REAL_TIME_POLICIES.includes(native.scheduler(0) & 0xff);
  if (!isRaised() && native.isRealTime(client)) {
    native.acquireRealTime(native.thisThread(), native.priority(client));
  }
  return isRaised();
}

const silence: Process = (_, outputs) => {
  for (let c = 0; c < outputs.length; c++) outputs[c].fill(0);
};

/** Call in the worker that `JackClient.start` has made. It does not return. */
export async function becomeProcessThread(setup: ThreadSetup, process: Process): Promise<void> {
  const { client, words, entry } = setup;
  const native = await loadNative();
  const [inputs, outputs] = [new Buffers(native, setup.inputs), new Buffers(native, setup.outputs)];
  const tell = (news: ThreadNews) => parentPort?.postMessage(news);
  let work = process;
  let lastFrames = 0;
  let lastTime = 0;

  function runPeriod(): void {
    const frames: number = native.wait(client);
    // PipeWire wakes a client that has nothing to do.
    if (frames === 0) return void Atomics.wait(words, Word.Start, 1, 1);
    try {
      work(inputs.fetch(frames), outputs.fetch(frames), frames);
    } catch (error) {
      // An error that left this thread would end it with no word, and jackd would repeat the last period.
      (work = silence)(inputs.current, outputs.current, frames);
      tell({ crash: errorMessage(error) });
    }
    native.signal(client, 0);

    const time: number = native.frameTime(client);
    const gap = (time - lastTime) | 0;
    if (frames === lastFrames && gap >= 2 * frames)
      Atomics.add(words, Word.Skipped, ((gap / frames) | 0) - 1);
    lastFrames = frames;
    lastTime = time;
    Atomics.add(words, Word.Periods, 1);
  }

  function body(): never {
    Atomics.store(words, Word.RealTime, Number(askForRealTime(native, client)));
    for (;;) runPeriod();
  }

  for (let i = 0; i < WARM_UP.periods; i++)
    process(inputs.current, outputs.current, WARM_UP.frames);
  native.setProcessThread(client, native.callback(body, 'void *body(void *)'), null);
  globalThis.gc?.();
  tell('ready');
  Atomics.wait(words, Word.Start, 0);
  native.koffi.call(entry[0], native.koffi.proto('void *start(void *)'), entry[1]);
}
