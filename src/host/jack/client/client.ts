// A JACK client whose process thread is a worker. It needs a process of its own, which only `quit` ends.

import { once } from 'node:events';
import type { Worker } from 'node:worker_threads';
import { TROUBLE } from '../trouble';
import { AUDIO_TYPE, loadNative, PortFlag, type Native, type Pointer } from './libjack';
import { Word, type ThreadNews, type ThreadSetup } from './thread';

export type Side = 'inputs' | 'outputs';

const NO_START_SERVER = 1;
const POINTER_BYTES = process.arch.includes('64') ? 8 : 4;
/** More than a `sem_t` takes anywhere. */
const SEMAPHORE_BYTES = 64;
const QUIT_MILLISECONDS = 500;

const portName = (side: Side, channel: number) =>
  `${side === 'inputs' ? 'in' : 'out'}_${channel + 1}`;

/**
 * Counts one of libjack's notifications. Its callback is libc's `sem_post`, which adds 1 to a semaphore.
 * One in JavaScript would have to wait for our main thread, and hold up the server meanwhile.
 */
function countCalls(native: Native, register: (callback: Pointer, argument: Pointer) => void) {
  const semaphore: Pointer = native.koffi.alloc('uint8_t', SEMAPHORE_BYTES);
  native.startSemaphore(semaphore, 0, 0);
  register(native.addressOf('sem_post'), semaphore);
  const count = [0];
  return () => (native.readSemaphore(semaphore, count), count[0]);
}

export class JackClient {
  private readonly setup: ThreadSetup;
  private readonly xruns: () => number;
  private readonly shutdowns: () => number;

  /** Throws a `HostTrouble` if there is no JACK. */
  static async open(name: string, ports: Record<Side, number>): Promise<JackClient> {
    const native = await loadNative();
    const client: Pointer | null = native.open(name, NO_START_SERVER, null);
    if (!client) throw TROUBLE.noServer();
    if (native.nameOf(client) !== name) throw TROUBLE.nameTaken(name);
    return new JackClient(native, client, name, ports);
  }

  private constructor(
    private readonly native: Native,
    private readonly client: Pointer,
    readonly name: string,
    ports: Record<Side, number>,
  ) {
    const register = (side: Side, flag: PortFlag) =>
      Array.from({ length: ports[side] }, (_, channel): Pointer => {
        const port = native.register(client, portName(side, channel), AUDIO_TYPE, flag, 0);
        if (!port) throw new Error('JACK has no room for more ports');
        return port;
      });
    this.setup = {
      client,
      inputs: register('inputs', PortFlag.Input),
      outputs: register('outputs', PortFlag.Output),
      words: new Int32Array(new SharedArrayBuffer(4 * Word.Count)),
      entry: new BigUint64Array(new SharedArrayBuffer(16)),
    };
    this.xruns = countCalls(native, (...callback) => native.onXrun(client, ...callback));
    this.shutdowns = countCalls(native, (...callback) => native.onShutdown(client, ...callback));
  }

  /** `create` starts a worker that calls `becomeProcessThread`. */
  async start(create: (setup: ThreadSetup) => Worker, onCrash: (why: string) => void) {
    const { native, client, setup } = this;
    const worker = create(setup);
    await once(worker, 'message');
    worker.on('message', (news: ThreadNews) => news !== 'ready' && onCrash(news.crash));

    // libjack wants a thread that it can cancel and join, so it gets one that ends at once.
    function handOver(thread: Pointer, _attributes: Pointer, start: Pointer, argument: Pointer) {
      setup.entry.set([start, argument]);
      Atomics.store(setup.words, Word.Start, 1);
      Atomics.notify(setup.words, Word.Start);
      return native.createThread(thread, null, native.addressOf('getpid'), null);
    }
    native.setThreadCreator(
      native.callback(handOver, 'int create(void *, void *, void *, void *)'),
    );
    const failed = native.activate(client);
    native.setThreadCreator(null);
    if (failed) throw new Error('JACK did not start the client');
  }

  get sampleRate(): number {
    return this.native.sampleRate(this.client);
  }

  /** In frames. It can change at any time. */
  get period(): number {
    return this.native.period(this.client);
  }

  get periodsSoFar(): number {
    return Atomics.load(this.setup.words, Word.Periods);
  }

  /** The server reports a long gap only once, and a card's own dropout leaves no gap in its clock. */
  get lostPeriods(): number {
    return Math.max(this.xruns(), Atomics.load(this.setup.words, Word.Skipped));
  }

  get isRealTime(): boolean {
    return Atomics.load(this.setup.words, Word.RealTime) === 1;
  }

  /** Once this holds, only `quit` may be called. */
  get serverHasGone(): boolean {
    return this.shutdowns() > 0;
  }

  /** Other clients' ports that one side of ours can be connected to. With `physical`, only the cards'. */
  partners(side: Side, { physical = false } = {}): string[] {
    const direction = side === 'inputs' ? PortFlag.Output : PortFlag.Input;
    const flags = direction | (physical ? PortFlag.Physical : 0);
    const names = this.names(this.native.ports(this.client, null, AUDIO_TYPE, flags));
    return names.filter((name) => !name.startsWith(`${this.name}:`));
  }

  connectionsOf(side: Side, channel: number): string[] {
    return this.names(this.native.connections(this.client, this.setup[side][channel]));
  }

  /** Returns whether the server did it. */
  patch(action: 'connect' | 'disconnect', side: Side, channel: number, partner: string): boolean {
    const ours = `${this.name}:${portName(side, channel)}`;
    const [from, to] = side === 'inputs' ? [partner, ours] : [ours, partner];
    return this.native[action](this.client, from, to) === 0;
  }

  /** Ends the process. `process.exit` would wait for the process thread for ever. */
  quit(): void {
    const exit = () => this.native.exit(0);
    if (this.serverHasGone) exit();
    setTimeout(exit, QUIT_MILLISECONDS);
    this.native.deactivate.async(this.client, exit);
  }

  /** Reads and frees a list of strings that ends in NULL. */
  private names(list: Pointer | null): string[] {
    const { koffi, free } = this.native;
    const names: string[] = [];
    if (!list) return names;
    const next = (): string | null => koffi.decode(list, names.length * POINTER_BYTES, 'str');
    for (let name = next(); name !== null; name = next()) names.push(name);
    free(list);
    return names;
  }
}
