// One sounding layer: a bank, the glide of its parameters, and its gains in and out.

import { Glide, GLIDE_SECONDS, GLIDE_STEP, glideShare } from '../dsp/glide';
import { addScaled, allocate, allocateBus, BLOCK_BYTES, bounded, channel } from '../dsp/memory';
import { clear, get, multiply, peak } from '../dsp/memory';
import { Exciters } from '../exciters/exciters';
import { MAX_BLOCK } from '../protocol/engine';
import { Bank, RAMPED_COST } from './bank';
import { overloadScale } from './overload';
import { Demand } from './shedding/demand';
import { addFading, ShedGroups } from './shedding/groups';

/** A mode with no input is stopped here: −160 dB. */
const INAUDIBLE: f32 = 1e-8;
/** A driven mode must be free to build up from much less. */
const NEARLY_DENORMAL: f32 = 1e-24;

const gains = allocate(BLOCK_BYTES);
const fadingSound = allocate(BLOCK_BYTES);
const inputs = allocateBus();
const outputs = allocateBus();

export class Voice {
  ringing: bool = false;
  /** In this block: whether anything drives or touches it, and whether it has anything to render. */
  excited: bool = false;
  active: bool = false;
  groups: ShedGroups;
  demand: Demand;
  private bank: Bank;
  private driven: bool = false;
  private level: Glide;
  private live: Glide;
  private glideFramesLeft: i32 = 0;
  private unflushedFrames: i32 = 0;
  private stepShare: f32;
  private extraLoss: f32 = 0;
  private extraLossTarget: f32 = 0;

  constructor(
    private index: i32,
    private sampleRate: f64,
  ) {
    const bank = new Bank();
    this.bank = bank;
    this.groups = new ShedGroups(bank);
    this.demand = new Demand(bank, sampleRate);
    this.level = new Glide(sampleRate, 0);
    this.live = new Glide(sampleRate, 0);
    this.stepShare = glideShare(GLIDE_STEP, sampleRate);
  }

  setGains(level: f32, liveGain: f32): void {
    this.level.target = bounded(level, 0, 100);
    this.live.target = bounded(liveGain, 0, 1);
  }

  aim(slots: usize, slotCount: i32): void {
    if (this.bank.modes.aim(slots, slotCount)) this.startGlide();
  }

  damp(extraLoss: f32): void {
    if (extraLoss == this.extraLossTarget) return;
    this.extraLossTarget = extraLoss;
    this.startGlide();
  }

  stop(): void {
    this.bank.stop(0, this.bank.modes.groupCount);
    this.groups.reset();
    this.ringing = false;
  }

  /** Two glide times bring every parameter within 120 dB of its target. */
  private startGlide(): void {
    this.glideFramesLeft = <i32>(2 * GLIDE_SECONDS * this.sampleRate);
  }

  private settle(): void {
    const groupCount = this.bank.modes.groupCount;
    this.extraLoss = this.extraLossTarget;
    this.bank.modes.settle(this.extraLoss);
    this.bank.stop(this.bank.modes.groupCount, groupCount);
    this.glideFramesLeft = 0;
  }

  get listening(): bool {
    return !this.live.isZero;
  }

  get groupCount(): i32 {
    return this.bank.modes.groupCount;
  }

  get loudness(): f32 {
    return this.level.target;
  }

  /** The work of one pass over one group, and over all of them. */
  get passCost(): f32 {
    return this.glideFramesLeft > 0 ? RAMPED_COST : 1;
  }

  get fullWork(): f32 {
    return <f32>this.groupCount * this.passCost;
  }

  /** Of the last block, in frames. */
  get work(): f32 {
    return this.bank.work;
  }

  /** Starts a block, and finds whether the voice is `active` in it. */
  prepare(hasInput: bool, hadInput: bool, touched: bool): void {
    // After silence there is nothing to glide from, and a fade would swallow a tap's attack.
    if (!hadInput) this.live.jump();
    this.driven = hasInput && !this.live.isZero;
    this.excited = this.driven || touched;
    this.active = this.ringing || this.excited;
    this.bank.work = 0;
    if (this.ringing) return;
    if (!this.excited) {
      this.groups.reset();
      return;
    }
    // The resonators are at rest, so every parameter can jump to its target without a click.
    if (this.glideFramesLeft > 0) this.settle();
    this.level.jump();
  }

  /** Brings `demand` up to date. Its audibilities are dear, and may be old until they are `due`. */
  assess(liveInput: usize, exciters: Exciters, lanes: i32, frames: i32, due: bool): void {
    const demand = this.demand;
    const changed = demand.count(this.index, this.driven, exciters, lanes);
    if (!(due || changed)) return;
    const live = this.driven ? liveInput : 0;
    demand.weigh(this.index, live, this.live.target, exciters, lanes, frames);
  }

  /** Adds an active voice's sound to the `mix` bus. `exciters` is null while none touches it. */
  render(liveInput: usize, exciters: Exciters | null, mix: usize, lanes: i32, frames: i32): void {
    const driven = this.driven;
    this.live.render(gains, frames);
    for (let lane = 0; lane < lanes; lane++) {
      if (driven) multiply(channel(inputs, lane), channel(liveInput, lane), gains, frames);
      else clear(channel(inputs, lane), frames);
      clear(channel(outputs, lane), frames);
    }
    for (let done = 0; done < frames;) {
      done += this.renderStep(exciters, lanes, done, frames - done);
    }

    this.groups.advance(frames);
    this.level.render(gains, frames);
    // A flush costs as much as four frames, so short blocks share one.
    this.unflushedFrames += frames;
    const due = this.unflushedFrames + frames > MAX_BLOCK;
    if (due) this.unflushedFrames = 0;
    this.ringing = !due;
    for (let lane = 0; lane < lanes; lane++) {
      const output = channel(outputs, lane);
      const height = peak(output, frames);
      const scale = overloadScale(height);
      const floor = driven ? NEARLY_DENORMAL : INAUDIBLE;
      if ((due || scale != 1) && this.bank.flush(lane, floor, scale)) this.ringing = true;
      if (!isFinite(height)) continue;
      multiply(output, output, gains, frames);
      addScaled(channel(mix, lane), output, 1, frames);
    }
  }

  /** Renders as many frames as the coefficients hold for, and returns that number. */
  private renderStep(exciters: Exciters | null, lanes: i32, start: i32, available: i32): i32 {
    const bank = this.bank;
    bank.ramped = this.glideFramesLeft > 0;
    const frames = bank.ramped ? min(GLIDE_STEP, available) : available;
    if (bank.ramped) {
      const share = frames == GLIDE_STEP ? this.stepShare : glideShare(frames, this.sampleRate);
      const gap = (this.extraLoss - this.extraLossTarget) * (1 - share);
      this.extraLoss = this.extraLossTarget + (abs(gap) > 1e-14 ? gap : 0);
      bank.modes.advance(share, frames, this.extraLoss);
    }

    const offset = (<usize>start) << 2;
    for (let lane = 0; lane < lanes; lane++) {
      const output = channel(outputs, lane) + offset;
      if (bank.ramped) bank.rebalance(lane);
      this.renderGroups(this.groups.playing, exciters, lane, offset, output, frames);
      for (let i = 0; i < this.groups.fadeCount; i++) {
        const fade = this.groups.fades[i];
        clear(fadingSound, frames);
        this.renderGroups(fade.groups, exciters, lane, offset, fadingSound, frames);
        addFading(output, fadingSound, fade.position + start, frames);
      }
    }

    if (bank.ramped) {
      this.glideFramesLeft -= frames;
      if (this.glideFramesLeft <= 0) this.settle();
    }
    return frames;
  }

  private renderGroups(
    groups: u64,
    exciters: Exciters | null,
    lane: i32,
    offset: usize,
    output: usize,
    frames: i32,
  ): void {
    const bank = this.bank;
    bank.render(groups, lane, channel(inputs, lane) + offset, this.driven, output, frames);
    if (!exciters) return;
    for (let i = 0; i < exciters.actingCount; i++) {
      const coupling = exciters.acting[i];
      const share = coupling.voice == this.index ? get(coupling.laneShares, lane) : <f32>0;
      if (share == 0) continue;
      bank.inject(groups, lane, coupling.force + offset, coupling.gains, share, output, frames);
    }
  }
}
