// The synthetic exciters: mallets, which strike once, and sources, which go on while they move.

import { allocate, allocateBus, BLOCK_BYTES, bounded, channel, clear, get } from '../dsp/memory';
import { set, tamed } from '../dsp/memory';
import { Meters } from '../meters';
import { MAX_CHANNELS, MAX_MALLETS, MAX_MODES, MAX_SOURCES } from '../protocol/engine';
import { PROBE_SOURCE, VOICES_PER_SOURCE } from '../protocol/engine';
import { Pens } from './pen/pens';
import { Probe } from './probe/probe';

const COUPLING_COUNT = MAX_SOURCES * VOICES_PER_SOURCE;

function loadShares(laneShares: usize, words: usize): void {
  for (let i = 0; i < MAX_CHANNELS; i++) set(laneShares, i, tamed(get(words, i), 1));
}

/** Where a synthetic force acts on a voice. It has gains of its own, so that forces can overlap. */
class Coupling {
  /** −1 while it is attached to no voice. */
  voice: i32 = -1;
  /** The input gain of each slot. */
  gains: usize = allocate(MAX_MODES * 4);

  constructor(
    /** The force in the current block. */
    public force: usize,
    public laneShares: usize,
  ) {}

  attach(voice: i32, gains: usize, slotCount: i32): void {
    this.voice = voice;
    clear(this.gains, MAX_MODES);
    for (let i = 0; i < min(slotCount, MAX_MODES); i++)
      set(this.gains, i, tamed(get(gains, i), 1e6));
  }
}

/** One strike: a Hann-shaped force with unit impulse (Schedin et al. 1999). */
class Mallet {
  coupling: Coupling = new Coupling(allocate(BLOCK_BYTES), allocate(MAX_CHANNELS * 4));
  private duration: f64 = 0;
  private elapsed: f64 = 0;

  strike(contactFrames: f32, laneShares: usize): void {
    this.duration = bounded(contactFrames, 1, 1e4);
    this.elapsed = 0;
    loadShares(this.coupling.laneShares, laneShares);
  }

  /**
   * Returns whether it is in contact. Each sample is the force's integral over its frame, so the
   * shortest strike keeps its impulse.
   */
  render(frames: i32): bool {
    if (this.elapsed >= this.duration) return false;
    let before = this.impulseBy(this.elapsed);
    for (let i = 0; i < frames; i++) {
      const after = this.impulseBy(++this.elapsed);
      set(this.coupling.force, i, <f32>(after - before));
      before = after;
    }
    return true;
  }

  private impulseBy(frame: f64): f64 {
    const phase = frame / this.duration;
    return phase >= 1 ? 1 : phase - Math.sin(2 * Math.PI * phase) / (2 * Math.PI);
  }
}

export class Exciters {
  pens: Pens;
  probe: Probe;
  /** The couplings that carry a force in this block, and a bit for each voice that they touch. */
  acting: StaticArray<Coupling> = new StaticArray<Coupling>(MAX_MALLETS + COUPLING_COUNT);
  actingCount: i32 = 0;
  touched: u64 = 0;
  private mallets: StaticArray<Mallet> = new StaticArray<Mallet>(MAX_MALLETS);
  private nextMallet: i32 = 0;
  private striking: bool = false;
  /** A block, and a row of lane shares, for each source. */
  private forces: usize = allocateBus();
  private laneShares: usize = allocate(MAX_SOURCES * MAX_CHANNELS * 4);
  private couplings: StaticArray<Coupling> = new StaticArray<Coupling>(COUPLING_COUNT);

  constructor(sampleRate: f64, meters: Meters) {
    this.pens = new Pens(sampleRate);
    this.probe = new Probe(sampleRate, meters);
    for (let i = 0; i < MAX_MALLETS; i++) this.mallets[i] = new Mallet();
    for (let i = 0; i < COUPLING_COUNT; i++) {
      const source = i / VOICES_PER_SOURCE;
      this.couplings[i] = new Coupling(channel(this.forces, source), this.sharesOf(source));
    }
  }

  /** The mallet that has been idle longest. */
  takeMallet(): Mallet {
    this.striking = true;
    this.nextMallet = (this.nextMallet + 1) % MAX_MALLETS;
    return this.mallets[this.nextMallet];
  }

  /** Spreads a source over the lanes, and uncouples it from all voices. */
  place(source: i32, laneShares: usize): void {
    loadShares(this.sharesOf(source), laneShares);
    for (let i = 0; i < VOICES_PER_SOURCE; i++)
      this.couplings[source * VOICES_PER_SOURCE + i].voice = -1;
  }

  couple(source: i32, voice: i32, gains: usize, slotCount: i32): void {
    for (let i = 0; i < VOICES_PER_SOURCE; i++) {
      const coupling = this.couplings[source * VOICES_PER_SOURCE + i];
      if (coupling.voice >= 0) continue;
      coupling.attach(voice, gains, slotCount);
      return;
    }
  }

  /** Renders every force, and adds what the pens themselves radiate to `mix`. */
  render(mix: usize, lanes: i32, frames: i32): void {
    this.actingCount = 0;
    this.touched = 0;
    for (let i = 0; this.striking && i < MAX_MALLETS; i++) {
      if (this.mallets[i].render(frames)) this.act(this.mallets[i].coupling);
    }
    this.striking = this.actingCount > 0;
    let sounding = this.pens.render(this.forces, this.laneShares, mix, lanes, frames);
    if (this.probe.render(channel(this.forces, PROBE_SOURCE), frames))
      sounding |= 1 << PROBE_SOURCE;
    for (let i = 0; sounding != 0 && i < COUPLING_COUNT; i++) {
      if ((sounding >> (i / VOICES_PER_SOURCE)) & 1 && this.couplings[i].voice >= 0)
        this.act(this.couplings[i]);
    }
  }

  private sharesOf(source: i32): usize {
    return this.laneShares + source * MAX_CHANNELS * 4;
  }

  private act(coupling: Coupling): void {
    this.acting[this.actingCount++] = coupling;
    this.touched |= (<u64>1) << coupling.voice;
  }
}
