// Adapts JACK's callback to the audio thread's loop. After its constructor it never allocates.

import { RingBuffer } from 'ringbuf.js';
import { SHORT_LOOKAHEAD } from '../../../../wasm/protocol/engine';
import type { Engine } from '../../../engine/engine';
import { AudioThread, type AudioThreadSetup } from '../../audioThread';
import { becomeProcessThread, type ThreadSetup } from '../client/thread';
import { Feed, Switch, type JackMemory } from './memory';

export interface AudioSetup extends AudioThreadSetup {
  thread: ThreadSetup;
  jackMemory: JackMemory;
  sampleRate: number;
}

const NO_INPUTS: Float32Array[] = [];
/** The virtual table is heard on this many outputs. */
const STEREO = 2;

class JackThread extends AudioThread {
  private readonly switches: Int32Array;
  private readonly tapped: RingBuffer;
  private readonly feed: Feed;
  private readonly virtual: boolean;

  constructor(setup: AudioSetup) {
    super({ ...setup, lookahead: SHORT_LOOKAHEAD }, setup.sampleRate);
    this.switches = setup.jackMemory.switches;
    this.tapped = new RingBuffer(setup.jackMemory.tapped, Float32Array);
    this.feed = new Feed(setup.jackMemory);
    this.virtual = setup.virtual;
  }

  process(inputs: Float32Array[], outputs: Float32Array[], frames: number): void {
    const tapped = Atomics.load(this.switches, Switch.Tapped);
    if (tapped > 0) this.tapped.push(inputs[tapped - 1], frames);
    const hears = !this.virtual && Atomics.load(this.switches, Switch.Listening) === 1;
    this.runPeriod(hears ? inputs : NO_INPUTS, outputs, frames);
    if (this.virtual) for (let c = STEREO; c < outputs.length; c++) outputs[c].fill(0);
  }

  override beforeBlock(engine: Engine, frames: number): void {
    this.feed.addTo(engine.inputs, frames);
    super.beforeBlock(engine, frames);
  }
}

export function runAudioThread(setup: AudioSetup): Promise<void> {
  const thread = new JackThread(setup);
  return becomeProcessThread(setup.thread, thread.process.bind(thread));
}
