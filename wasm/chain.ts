// The signal chain: input stage and mallets, through the voices, to the output stage.

import { InputStage } from './input';
import { Mallet } from './mallet';
import { allocateBus, channel, clear } from './memory';
import { Meters } from './meters';
import { NotchBank } from './notchBank';
import { OutputStage } from './output';
import { MAX_NOTCHES, MAX_VOICES, Meter } from './protocol';
import { Canceller } from './subtraction/canceller';
import { Voice } from './voice';

/** Strikes that can be in contact at once. A contact lasts a few milliseconds at most. */
const MALLET_COUNT = 32;

export class Chain {
  inputs: usize = allocateBus();
  outputs: usize = allocateBus();
  meters: Meters;
  canceller: Canceller;
  input: InputStage;
  notches: NotchBank;
  output: OutputStage;
  voices: StaticArray<Voice> = new StaticArray<Voice>(MAX_VOICES);
  private mallets: StaticArray<Mallet> = new StaticArray<Mallet>(MALLET_COUNT);
  private nextMallet: i32 = 0;
  private mix: usize = allocateBus();
  private started: bool = false;

  constructor(public sampleRate: f64) {
    const meters = new Meters(sampleRate);
    this.meters = meters;
    this.canceller = new Canceller(sampleRate, meters);
    this.input = new InputStage(sampleRate, meters);
    this.notches = new NotchBank(MAX_NOTCHES, sampleRate);
    this.output = new OutputStage(sampleRate, meters);
    for (let i = 0; i < MAX_VOICES; i++) this.voices[i] = new Voice(i, sampleRate);
    for (let i = 0; i < MALLET_COUNT; i++) this.mallets[i] = new Mallet();
  }

  /** The mallet that has been idle longest. */
  takeMallet(): Mallet {
    this.nextMallet = (this.nextMallet + 1) % MALLET_COUNT;
    return this.mallets[this.nextMallet];
  }

  process(frames: i32): void {
    if (!this.started) {
      // An offline render must not fade in.
      this.input.gain.jump();
      this.output.master.jump();
      this.started = true;
    }
    const lanes = this.input.panning.targets;
    this.input.receive(this.inputs, frames);
    this.canceller.subtract(this.inputs, frames);
    const live = this.input.process(this.inputs, frames);
    // A channel that the host no longer fills must not repeat its last block.
    for (let c = 0; c < this.input.panning.sources; c++) clear(channel(this.inputs, c), frames);

    let struck: u64 = 0;
    for (let i = 0; i < MALLET_COUNT; i++) {
      const mallet = this.mallets[i];
      if (mallet.voice < 0) continue;
      mallet.render(frames);
      struck |= (<u64>1) << mallet.voice;
    }

    for (let lane = 0; lane < lanes; lane++) clear(channel(this.mix, lane), frames);
    let ringing = 0;
    for (let i = 0; i < MAX_VOICES; i++) {
      const voice = this.voices[i];
      voice.render(live, (struck >> i) & 1 ? this.mallets : null, this.mix, lanes, frames);
      if (voice.ringing) ringing++;
    }
    for (let i = 0; i < MALLET_COUNT; i++) this.mallets[i].releaseIfDone();
    this.meters.show(Meter.RingingVoices, <f32>ringing);
    this.notches.process(this.mix, lanes, frames, ringing > 0);

    this.canceller.addProbe(this.output.direct, this.output.panning.targets, frames);
    this.output.process(this.mix, this.outputs, frames);
    this.canceller.observe(this.outputs, frames);
  }
}
