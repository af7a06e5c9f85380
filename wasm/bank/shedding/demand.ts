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

function stepEnergy(block: usize, frames: i32): f32 {
  let sum: f32 = 0;
  for (let i = 1; i < frames; i++) {
    const step = get(block, i) - get(block, i - 1);
    sum += step * step;
  }
  return sum;
}

export class Demand {
  /** A bit for each group that is not at rest. */
  moving: u64 = 0;
  /** By group: the passes that it needs in this block, and the energy that would be heard of it. */
  costs: usize = allocate(MAX_GROUPS * 4);
  audibilities: usize = allocate(MAX_GROUPS * 4);
  private driven: bool = false;
  private groupCount: i32 = 0;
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

  /** Sets `moving` and `costs`. Returns whether the audibilities may have changed at a stroke. */
  count(voice: i32, driven: bool, exciters: Exciters, lanes: i32): bool {
    const count = this.bank.modes.groupCount;
    let changed = driven != this.driven || count != this.groupCount;
    this.driven = driven;
    this.groupCount = count;
    // A pass for each force on each lane, and one for the motion on each lane that has or gets any.
    let forces = 0;
    let pushed = driven ? (1 << lanes) - 1 : 0;
    for (let i = 0; i < exciters.actingCount; i++) {
      const coupling = exciters.acting[i];
      if (coupling.voice != voice) continue;
      changed = true;
      for (let lane = 0; lane < lanes; lane++) {
        if (get(coupling.laneShares, lane) == 0) continue;
        forces++;
        pushed |= 1 << lane;
      }
    }
    this.moving = 0;
    for (let index = 0; index < count; index++) {
      let moving = 0;
      for (let lane = 0; lane < lanes; lane++) {
        if (moving != 0 && (pushed >> lane) & 1) continue;
        if (this.bank.moves(lane, index)) moving |= 1 << lane;
      }
      if (moving != 0) this.moving |= (<u64>1) << index;
      set(this.costs, index, <f32>(forces + popcnt(moving | pushed)));
    }
    return changed;
  }

  /** Sets `audibilities`. `live` is a bus, or 0 if the voice is not driven. */
  weigh(voice: i32, live: usize, liveGain: f32, exciters: Exciters, lanes: i32, frames: i32): void {
    const count = this.bank.modes.groupCount;
    for (let index = 0; index < count; index++) this.takeMotion(index, lanes);
    if (live) this.addForce(live, lanes, frames, liveGain * liveGain, 0);
    for (let i = 0; i < exciters.actingCount; i++) {
      const coupling = exciters.acting[i];
      if (coupling.voice != voice) continue;
      this.addForce(coupling.force, 1, frames, energy(coupling.laneShares, lanes), coupling.gains);
    }
    for (let index = 0; index < count; index++) set(this.audibilities, index, this.heard(index));
  }

  private takeMotion(index: i32, lanes: i32): void {
    for (let at: usize = 0; at < ROW; at += 16) {
      let kinetic = f32x4.splat(0);
      let elastic = f32x4.splat(0);
      for (let lane = 0; lane < lanes; lane++) {
        const v = audible(v128.load(this.bank.state(lane, index) + at));
        const w = audible(v128.load(this.bank.state(lane, index) + at, ROW));
        kinetic = f32x4.add(kinetic, f32x4.mul(v, f32x4.sub(v, w)));
        elastic = f32x4.add(elastic, square(w));
      }
      const spring = v128.load(this.bank.modes.group(index) + at, SPRING);
      // The same at every phase of the oscillation, or the ranking would flutter.
      v128.store(powers + <usize>index * ROW + at, f32x4.add(kinetic, f32x4.div(elastic, spring)));
    }
  }

  /** Takes the spectrum of a bus to be flat up to its bandwidth. Without `gains`, it is live input. */
  private addForce(bus: usize, lanes: i32, frames: i32, scale: f32, gains: usize): void {
    let blockEnergy: f32 = 0;
    let steps: f32 = 0;
    for (let lane = 0; lane < lanes; lane++) {
      blockEnergy += energy(channel(bus, lane), frames);
      steps += stepEnergy(channel(bus, lane), frames);
    }
    if (!(blockEnergy * scale > 1e-16)) return;
    // The mean `spring` of the spectrum: 2 for white noise, and little for a soft mallet.
    const width = max(steps / blockEnergy, <f32>1e-4);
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
