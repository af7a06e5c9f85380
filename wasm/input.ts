// From the sound card's channels to the lanes that drive the resonators (section 4.3).

import { Biquad } from './dsp/biquad';
import { Gate } from './dsp/gate';
import { Glide } from './dsp/glide';
import { limiting } from './dsp/limiter';
import { Matrix } from './dsp/matrix';
import { allocate, allocateBus, BLOCK_BYTES, channel, get, multiply, peak } from './dsp/memory';
import { set, tameBlock } from './dsp/memory';
import { Guard } from './feedback/guard/guard';
import { NotchBank } from './feedback/notchBank';
import { Shift } from './feedback/shift';
import { Meters } from './meters';
import { MAX_ANTI_RESONATORS, MAX_CHANNELS, Meter } from './protocol/engine';

const LOWEST_HZ = 80;
const HIGHEST_HZ = 10_000;
/** Floating-point files can go over full scale. Anything beyond this is a fault. */
const MAX_SAMPLE: f32 = 2;

export class InputStage {
  panning: Matrix = new Matrix();
  gate: Gate;
  gain: Glide;
  guard: Guard;
  antiResonators: NotchBank;
  shift: Shift;
  private lanes: usize = allocateBus();
  private gains: usize = allocate(BLOCK_BYTES);
  private highPasses: StaticArray<Biquad> = new StaticArray<Biquad>(MAX_CHANNELS);
  private lowPasses: StaticArray<Biquad> = new StaticArray<Biquad>(MAX_CHANNELS);

  constructor(
    sampleRate: f64,
    private meters: Meters,
  ) {
    this.gate = new Gate(sampleRate);
    this.gain = new Glide(sampleRate, 1);
    this.antiResonators = new NotchBank(MAX_ANTI_RESONATORS, sampleRate);
    this.shift = new Shift(sampleRate);
    this.guard = new Guard(sampleRate, meters);
    for (let lane = 0; lane < MAX_CHANNELS; lane++) {
      this.highPasses[lane] = new Biquad().highPass(LOWEST_HZ / sampleRate);
      this.lowPasses[lane] = new Biquad().lowPass(HIGHEST_HZ / sampleRate);
    }
  }

  /** Makes the sound card's samples safe to work with, and meters them. Call first. */
  receive(inputs: usize, frames: i32): void {
    for (let c = 0; c < this.panning.sources; c++) this.sanitise(channel(inputs, c), frames);
    this.meters.followPeaks(Meter.Inputs, inputs, this.panning.sources, frames);
    this.guard.watchConverters(inputs, this.panning.sources, frames);
  }

  /** Returns the bus of lanes, or 0 if it is silent. */
  process(inputs: usize, frames: i32): usize {
    const laneCount = this.panning.targets;
    this.panning.mix(inputs, this.lanes, frames);
    for (let lane = 0; lane < laneCount; lane++) {
      this.highPasses[lane].processWith(this.lowPasses[lane], channel(this.lanes, lane), frames);
    }

    this.guard.listen(this.lanes, laneCount, frames, this.gain.target);
    this.gain.render(this.gains, frames);
    this.gate.heldOpen = this.guard.holdsGateOpen;
    this.gate.follow(this.lanes, laneCount, this.gains, frames);
    this.meters.show(Meter.GateGain, this.gate.gain);
    let sounding = false;
    for (let lane = 0; lane < laneCount; lane++) {
      const block = channel(this.lanes, lane);
      multiply(block, block, this.gains, frames);
      if (peak(block, frames) > 0) sounding = true;
    }
    sounding = this.guard.protect(this.lanes, laneCount, frames, sounding);
    sounding = this.antiResonators.process(this.lanes, laneCount, frames, sounding);
    sounding = this.shift.process(this.lanes, laneCount, frames, sounding);
    return sounding ? this.lanes : 0;
  }

  private sanitise(block: usize, frames: i32): void {
    if (!isFinite(peak(block, frames))) {
      for (let i = 0; i < frames; i++) {
        if (isFinite(get(block, i))) continue;
        this.meters.count(Meter.BadSamples);
        set(block, i, 0);
      }
    }
    tameBlock(block, limiting ? MAX_SAMPLE : f32.MAX_VALUE, frames);
  }
}
