// The synthetic exciters: mallets, which strike once, and sources, which go on while they move.

import { Link, loadShares } from './link';
import { Mallet } from './mallet';
import { allocate, allocateBus, channel } from '../dsp/memory';
import { Meters } from '../meters';
import { Pens } from './pen/pens';
import { Probe } from './probe/probe';
import {
  LINKS_A_SOURCE,
  MAX_CHANNELS,
  MAX_MALLETS,
  MAX_SOURCES,
  PROBE_SOURCE,
} from '../protocol/engine';

const LINK_COUNT = MAX_SOURCES * LINKS_A_SOURCE;

export class Exciters {
  pens: Pens;
  probe: Probe;
  /** The links that carry a force in this block, and a bit for each voice that they touch. */
  acting: StaticArray<Link> = new StaticArray<Link>(MAX_MALLETS + LINK_COUNT);
  actingCount: i32 = 0;
  touched: u64 = 0;
  private mallets: StaticArray<Mallet> = new StaticArray<Mallet>(MAX_MALLETS);
  private nextMallet: i32 = 0;
  private striking: bool = false;
  /** A block, and a row of lane shares, for each source. */
  private forces: usize = allocateBus();
  private laneShares: usize = allocate(MAX_SOURCES * MAX_CHANNELS * 4);
  private links: StaticArray<Link> = new StaticArray<Link>(LINK_COUNT);

  constructor(sampleRate: f64, meters: Meters) {
    this.pens = new Pens(sampleRate);
    this.probe = new Probe(sampleRate, meters);
    for (let i = 0; i < MAX_MALLETS; i++) this.mallets[i] = new Mallet();
    for (let i = 0; i < LINK_COUNT; i++) {
      const source = i / LINKS_A_SOURCE;
      this.links[i] = new Link(channel(this.forces, source), this.sharesOf(source));
    }
  }

  /** The mallet that has been idle longest. */
  takeMallet(): Mallet {
    this.striking = true;
    this.nextMallet = (this.nextMallet + 1) % MAX_MALLETS;
    return this.mallets[this.nextMallet];
  }

  /** Takes a source off its voices, ready for new links. */
  place(source: i32, laneShares: usize): void {
    loadShares(this.sharesOf(source), laneShares);
    for (let i = 0; i < LINKS_A_SOURCE; i++) this.links[source * LINKS_A_SOURCE + i].voice = -1;
  }

  link(source: i32, voice: i32, gains: usize, slotCount: i32): void {
    for (let i = 0; i < LINKS_A_SOURCE; i++) {
      const link = this.links[source * LINKS_A_SOURCE + i];
      if (link.voice >= 0) continue;
      link.touch(voice, gains, slotCount);
      return;
    }
  }

  /** Renders every force, and adds what the pens themselves radiate to `mix`. */
  render(mix: usize, lanes: i32, frames: i32): void {
    this.actingCount = 0;
    this.touched = 0;
    for (let i = 0; this.striking && i < MAX_MALLETS; i++) {
      if (this.mallets[i].render(frames)) this.act(this.mallets[i].link);
    }
    this.striking = this.actingCount > 0;
    let sounding = this.pens.render(this.forces, this.laneShares, mix, lanes, frames);
    if (this.probe.render(channel(this.forces, PROBE_SOURCE), frames))
      sounding |= 1 << PROBE_SOURCE;
    for (let i = 0; sounding != 0 && i < LINK_COUNT; i++) {
      if ((sounding >> (i / LINKS_A_SOURCE)) & 1 && this.links[i].voice >= 0)
        this.act(this.links[i]);
    }
  }

  private sharesOf(source: i32): usize {
    return this.laneShares + source * MAX_CHANNELS * 4;
  }

  private act(link: Link): void {
    this.acting[this.actingCount++] = link;
    this.touched |= (<u64>1) << link.voice;
  }
}
