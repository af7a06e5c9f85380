// The synthetic exciters: mallets, which strike once, and sources, which go on while they move.

import { Coupling, loadShares } from './coupling';
import { Mallet } from './mallet';
import { allocate, allocateBus, channel } from '../dsp/memory';
import { Meters } from '../meters';
import { Pens } from './pen/pens';
import { Probe } from './probe/probe';
import {
  VOICES_PER_SOURCE,
  MAX_CHANNELS,
  MAX_MALLETS,
  MAX_SOURCES,
  PROBE_SOURCE,
} from '../protocol/engine';

const COUPLING_COUNT = MAX_SOURCES * VOICES_PER_SOURCE;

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
