// Keeps the resonators' work within a budget by leaving out the least audible groups of modes, as
// DiFilippo and Pai (2000) suggest. It decides before each block, so a sudden load never overruns.

import { allocate, clear, get, set } from '../../dsp/memory';
import { Exciters } from '../../exciters/exciters';
import { Meters } from '../../meters';
import { MAX_BLOCK, MAX_VOICES, Meter } from '../../protocol/engine';
import { Voice } from '../voice';

/** Groups are sorted into classes of audibility 1.5 dB wide: a float's exponent and one more bit. */
const CLASS_SHIFT = 22;
const CLASSES = 512;
/** A group that sounds is worth this much more than one that waits, so the two never take turns. */
const HEAD_START: f32 = 2;
/** The meter holds its peak for this long, so that the page sees a single strike. */
const HOLD_SECONDS = 1;

const costOfClass = allocate(CLASSES * 4);

function classOf(voice: Voice, index: i32): i32 {
  const level = voice.loudness;
  const moves = (voice.demand.moving >> index) & 1;
  const worth = get(voice.demand.audibilities, index) * level * level * (moves ? HEAD_START : 1);
  return worth > 0 ? reinterpret<i32>(worth) >> CLASS_SHIFT : 0;
}

/** A group that is fading out has been decided on. */
function costOf(voice: Voice, index: i32): f32 {
  return (voice.groups.leaving >> index) & 1 ? 0 : get(voice.demand.costs, index) * voice.passCost;
}

export class Shedder {
  /** In the units of `Meter.Work`. 0 is no limit, which is all that an offline render ever has. */
  budget: f32 = 0;
  /** The voices that the last block ranked, and those that wait for their turn to be weighed anew. */
  private ranked: u64 = 0;
  private waiting: u64 = 0;
  private shown: i32 = 0;
  private holdFramesLeft: i32 = 0;

  constructor(
    private voices: StaticArray<Voice>,
    private sampleRate: f64,
    private meters: Meters,
  ) {}

  /** Call between the voices' `prepare` and `render`. */
  choose(active: u64, live: usize, exciters: Exciters, lanes: i32, frames: i32): void {
    if (this.budget > 0 && this.mostWork(active, exciters, lanes) > this.budget) {
      this.rank(active, live, exciters, lanes, frames);
      this.admit();
    } else {
      this.ranked = 0;
      for (let left = active; left != 0; left &= left - 1) {
        const voice = this.voices[<i32>ctz(left)];
        voice.groups.playing = ~voice.groups.leaving;
        if (voice.excited) voice.groups.missing &= voice.groups.leaving;
      }
    }
    this.report(active, frames);
  }

  /** A quick upper bound, which spares the ranking while there is time to spare. */
  private mostWork(active: u64, exciters: Exciters, lanes: i32): f32 {
    let work: f32 = 0;
    for (let left = active; left != 0; left &= left - 1)
      work += this.voices[<i32>ctz(left)].fullWork;
    for (let i = 0; i < exciters.actingCount; i++) {
      work += this.voices[exciters.acting[i].voice].fullWork;
    }
    return work * <f32>lanes;
  }

  /** A short block weighs only its share of the voices, besides those that are new. */
  private takeTurns(active: u64, frames: i32): u64 {
    let due = active & ~this.ranked;
    this.ranked = active;
    this.waiting &= active;
    for (let share = <i32>popcnt(active) * frames; share > 0; share -= MAX_BLOCK) {
      if (this.waiting == 0) this.waiting = active;
      due |= (<u64>1) << ctz(this.waiting);
      this.waiting &= this.waiting - 1;
    }
    return frames == MAX_BLOCK ? active : due;
  }

  private rank(active: u64, live: usize, exciters: Exciters, lanes: i32, frames: i32): void {
    const due = this.takeTurns(active, frames);
    clear(costOfClass, CLASSES);
    for (let i = 0; i < MAX_VOICES; i++) {
      const voice = this.voices[i];
      if (!voice.active) continue;
      voice.assess(live, exciters, lanes, frames, ((due >> i) & 1) != 0);
      for (let index = 0; index < voice.groupCount; index++) {
        const rank = classOf(voice, index);
        set(costOfClass, rank, get(costOfClass, rank) + costOf(voice, index));
      }
    }
  }

  /** All classes above the marginal one play, and of that one as many groups as fit. */
  private admit(): void {
    let room = this.budget;
    let marginal = CLASSES - 1;
    for (; marginal >= 0 && get(costOfClass, marginal) <= room; marginal--) {
      room -= get(costOfClass, marginal);
    }
    for (let i = 0; i < MAX_VOICES; i++) {
      const voice = this.voices[i];
      if (!voice.active) continue;
      let admitted: u64 = 0;
      let refused: u64 = 0;
      for (let index = 0; index < voice.groupCount; index++) {
        const cost = costOf(voice, index);
        if (cost == 0) continue;
        const rank = classOf(voice, index);
        const fits = rank > marginal || (rank == marginal && cost <= room);
        if (fits && rank == marginal) room -= cost;
        if (fits) admitted |= (<u64>1) << index;
        else refused |= (<u64>1) << index;
      }
      const groups = voice.groups;
      groups.fadeOut(refused & voice.demand.moving);
      groups.playing = ~(refused | groups.leaving);
      groups.missing = (groups.missing | refused) & ~admitted;
    }
  }

  private report(active: u64, frames: i32): void {
    let missing = 0;
    for (let left = active; left != 0; left &= left - 1)
      missing += this.voices[<i32>ctz(left)].groups.missingModes;
    this.holdFramesLeft -= frames;
    if (missing < this.shown && this.holdFramesLeft > 0) return;
    this.shown = missing;
    this.holdFramesLeft = <i32>(HOLD_SECONDS * this.sampleRate);
    this.meters.show(Meter.ShedModes, <f32>missing);
  }
}
