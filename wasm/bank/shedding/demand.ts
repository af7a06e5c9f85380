// For shedding: what each group of a bank would cost in this block, and how well it would be heard.

import { allocate, channel, energy, get, set } from '../../dsp/memory';
import { Exciters } from '../../exciters/exciters';
import { Bank } from '../bank';
import { DRIVE, MAX_GROUPS, STATE_SCALE } from '../modes';
import { RETAIN, ROW, SPRING } from '../resonators';

/** The time over which the ear sums, and the corners of its sensitivity in Hz. */
const LOUDNESS_SECONDS = 0.15;
const EAR_LOW = 400;
const EAR_HIGH = 11_000;

/** For each mode of the bank in hand: its squared amplitude, with what this block adds. */
const powers = allocate(<usize>MAX_GROUPS * ROW);

function square(x: v128): v128 {
  return f32x4.mul(x, x);
}

function total(four: v128): f32 {
  const two = f32x4.add(four, v128.shuffle<f32>(four, four, 2, 3, 0, 1));
  return f32x4.extract_lane(two, 0) + f32x4.extract_lane(two, 1);
}

/** A resonator's `spring` at a frequency. */
function springAt(hertz: f64, sampleRate: f64): f32 {
  return <f32>Math.pow(2 * Math.sin(Math.PI * min(hertz / sampleRate, 0.5)), 2);
}

/** The mean `spring` of a block's spectrum: 2 for white noise, and little for a soft mallet. */
function bandwidth(block: usize, frames: i32, blockEnergy: f32): f32 {
  let sum: f32 = 0;
  for (let i = 1; i < frames; i++) {
    const step = get(block, i) - get(block, i - 1);
    sum += step * step;
  }
  return max(sum / blockEnergy, <f32>1e-4);
}

export class Demand {
  /** A bit for each group that is not at rest. */
  moving: u64 = 0;
  /** By group: the passes that it needs in this block, and the energy that would be heard of it. */
  costs: usize = allocate(MAX_GROUPS * 4);
  audibilities: usize = allocate(MAX_GROUPS * 4);
  private earLow: f32;
  private earHigh: f32;
  private leastLoss: f32;

  constructor(
    private bank: Bank,
    sampleRate: f64,
  ) {
    this.earLow = springAt(EAR_LOW, sampleRate);
    this.earHigh = springAt(EAR_HIGH, sampleRate);
    this.leastLoss = <f32>(1 / (LOUDNESS_SECONDS * sampleRate));
  }

  /** Sets `moving`, `costs` and `audibilities`. `live` is a bus, or 0 if the voice is not driven. */
  assess(
    voice: i32,
    live: usize,
    liveGain: f32,
    exciters: Exciters,
    lanes: i32,
    frames: i32,
  ): void {
    const count = this.bank.modes.groupCount;
    memory.fill(powers, 0, <usize>count * ROW);
    memory.fill(this.costs, 0, MAX_GROUPS * 4);
    this.moving = 0;
    for (let lane = 0; lane < lanes; lane++) {
      this.addMotion(lane, live != 0);
      if (live) this.addForce(channel(live, lane), frames, liveGain * liveGain, 0);
    }
    for (let i = 0; i < exciters.actingCount; i++) {
      const coupling = exciters.acting[i];
      if (coupling.voice != voice) continue;
      this.addForce(coupling.force, frames, energy(coupling.laneShares, lanes), coupling.gains);
      for (let lane = 0; lane < lanes; lane++) {
        if (get(coupling.laneShares, lane) == 0) continue;
        // One pass for the force, and one for the motion that it starts.
        for (let index = 0; index < count; index++) {
          set(
            this.costs,
            index,
            get(this.costs, index) + (live || this.bank.moves(lane, index) ? 1 : 2),
          );
        }
      }
    }
    for (let index = 0; index < count; index++) set(this.audibilities, index, this.heard(index));
  }

  private addMotion(lane: i32, driven: bool): void {
    for (let index = 0; index < this.bank.modes.groupCount; index++) {
      const moves = this.bank.moves(lane, index);
      if (moves || driven) set(this.costs, index, get(this.costs, index) + 1);
      if (!moves) continue;
      this.moving |= (<u64>1) << index;
      for (let at: usize = 0; at < ROW; at += 16) {
        const v = audible(v128.load(this.bank.state(lane, index) + at));
        const w = audible(v128.load(this.bank.state(lane, index) + at, ROW));
        const spring = v128.load(this.bank.modes.group(index) + at, SPRING);
        // The same at every phase of the oscillation, or the ranking would flutter.
        addPower(index, at, f32x4.add(f32x4.mul(v, f32x4.sub(v, w)), f32x4.div(square(w), spring)));
      }
    }
  }

  /** Takes the force's spectrum to be flat up to its bandwidth. Without `gains`, it is live input. */
  private addForce(force: usize, frames: i32, scale: f32, gains: usize): void {
    const blockEnergy = energy(force, frames);
    if (!(blockEnergy * scale > 1e-16)) return;
    const width = bandwidth(force, frames, blockEnergy);
    const density = f32x4.splat(scale * blockEnergy * sqrt<f32>(2 / width));
    for (let index = 0; index < this.bank.modes.groupCount; index++) {
      const group = this.bank.modes.group(index);
      for (let at: usize = 0; at < ROW; at += 16) {
        const drive = gains
          ? f32x4.mul(
              v128.load(gains + <usize>index * ROW + at),
              v128.load(group + at, STATE_SCALE),
            )
          : v128.load(group + at, DRIVE);
        const fall = lowPass(v128.load(group + at, SPRING), 2 * width);
        addPower(index, at, f32x4.mul(f32x4.mul(square(audible(drive)), density), fall));
      }
    }
  }

  /** Power, times the frames for which it lasts, times the ear's sensitivity. */
  private heard(index: i32): f32 {
    const group = this.bank.modes.group(index);
    let sum = f32x4.splat(0);
    for (let at: usize = 0; at < ROW; at += 16) {
      const spring = v128.load(group + at, SPRING);
      const highPass = f32x4.div(spring, f32x4.add(spring, f32x4.splat(this.earLow)));
      const ear = f32x4.mul(highPass, lowPass(spring, this.earHigh));
      const loss = f32x4.add(
        f32x4.sub(f32x4.splat(1), v128.load(group + at, RETAIN)),
        f32x4.splat(this.leastLoss),
      );
      sum = f32x4.add(
        sum,
        f32x4.mul(v128.load(powers + <usize>index * ROW + at), f32x4.div(ear, loss)),
      );
    }
    return total(sum);
  }
}

/** 0 for values whose squares could turn denormal, which is very slow. */
function audible(values: v128): v128 {
  return v128.and(values, f32x4.gt(f32x4.abs(values), f32x4.splat(1e-10)));
}

/** The power that a second-order low-pass lets through. */
function lowPass(spring: v128, corner: f32): v128 {
  const one = f32x4.splat(1);
  return f32x4.div(one, f32x4.add(one, square(f32x4.mul(spring, f32x4.splat(1 / corner)))));
}

function addPower(index: i32, at: usize, power: v128): void {
  const to = powers + <usize>index * ROW + at;
  v128.store(to, f32x4.add(v128.load(to), power));
}
