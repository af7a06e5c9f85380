// The signal chain: input stage and exciters, through the voices, to the output stage.

import { Shedder } from './bank/shedding/shedder';
import { Voice } from './bank/voice';
import { allocateBus, channel, clear } from './dsp/memory';
import { Exciters } from './exciters/exciters';
import { NotchBank } from './feedback/notchBank';
import { Canceller } from './feedback/subtraction/canceller';
import { InputStage } from './input';
import { Meters } from './meters';
import { OutputStage } from './output';
import { MAX_NOTCHES, MAX_VOICES, Meter } from './protocol/engine';

export class Chain {
  inputs: usize = allocateBus();
  outputs: usize = allocateBus();
  meters: Meters;
  canceller: Canceller;
  input: InputStage;
  notches: NotchBank;
  output: OutputStage;
  /** A decay rate in 1/s that the host adds to every mode. */
  extraDecay: f64 = 0;
  voices: StaticArray<Voice>;
  exciters: Exciters;
  shedder: Shedder;
  private mix: usize = allocateBus();
  private started: bool = false;
  /** A bit for each voice that rings or listens to live input. The others cost nothing at all. */
  private awake: u64 = 0;
  private hadInput: bool = false;
  private appliedDecay: f64 = 0;

  constructor(public sampleRate: f64) {
    const meters = new Meters(sampleRate);
    this.meters = meters;
    this.canceller = new Canceller(sampleRate, meters);
    this.input = new InputStage(sampleRate, meters);
    this.notches = new NotchBank(MAX_NOTCHES, sampleRate);
    this.exciters = new Exciters(sampleRate, meters);
    this.output = new OutputStage(sampleRate, meters);
    const voices = new StaticArray<Voice>(MAX_VOICES);
    for (let i = 0; i < MAX_VOICES; i++) voices[i] = new Voice(i, sampleRate);
    this.voices = voices;
    this.shedder = new Shedder(voices, sampleRate, meters);
  }

  /** Call before changing a voice, so that the next block looks at it even if it is silent. */
  wake(voice: i32): Voice {
    this.awake |= (<u64>1) << voice;
    return this.voices[voice];
  }

  lookAhead(frames: i32): void {
    this.output.limiter.lookAhead(frames);
    this.exciters.probe.soundDelay = frames;
  }

  /** Returns how many ring. */
  private renderVoices(live: usize, lanes: i32, frames: i32): i32 {
    const exciters = this.exciters;
    let active: u64 = 0;
    for (let left = this.awake | exciters.touched; left != 0; left &= left - 1) {
      const bit = (<u64>1) << ctz(left);
      const voice = this.voices[<i32>ctz(left)];
      voice.prepare(live != 0, this.hadInput, (exciters.touched & bit) != 0);
      if (voice.active) active |= bit;
      this.awake = voice.active || voice.listening ? this.awake | bit : this.awake & ~bit;
    }
    this.hadInput = live != 0;
    this.shedder.choose(active, live, exciters, lanes, frames);

    let ringing = 0;
    let work: f32 = 0;
    for (let left = active; left != 0; left &= left - 1) {
      const voice = this.voices[<i32>ctz(left)];
      const touched = (exciters.touched >> ctz(left)) & 1;
      voice.render(live, touched ? exciters : null, this.mix, lanes, frames);
      work += voice.work;
      if (voice.ringing) ringing++;
    }
    this.meters.show(Meter.Work, work / <f32>frames);
    this.meters.show(Meter.RingingVoices, <f32>ringing);
    return ringing;
  }

  private damp(decayRate: f64): void {
    if (decayRate == this.appliedDecay) return;
    this.appliedDecay = decayRate;
    const loss = <f32>(1 - Math.exp(-decayRate / this.sampleRate));
    for (let i = 0; i < MAX_VOICES; i++) this.voices[i].damp(loss);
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

    for (let lane = 0; lane < lanes; lane++) clear(channel(this.mix, lane), frames);
    const exciters = this.exciters;
    exciters.render(this.mix, lanes, frames);
    this.damp(max(this.extraDecay, this.input.guard.extraDecay));
    const ringing = this.renderVoices(live, lanes, frames);

    this.notches.process(this.mix, lanes, frames, ringing > 0);

    this.canceller.addPilot(
      this.output.direct,
      this.output.panning.targets,
      frames,
      this.output.master.target,
    );
    this.output.process(this.mix, this.outputs, frames);
    const guard = this.input.guard;
    guard.dipOutputs(this.outputs, this.output.panning.targets, frames);
    guard.think(this.mix, lanes, frames, this.output.limiter.gain, exciters.touched != 0);
    this.canceller.observe(this.outputs, frames);
  }
}
