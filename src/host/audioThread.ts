// What a live host does in each period: take commands from the link, run the block loop, and report.

import { MAX_CHANNELS, Setting } from '../../wasm/protocol/engine';
import { Engine } from '../engine/engine';
import { BlockLoop, simulate, type BlockObserver } from './blockLoop';
import { Flag, Link, Task, type LinkMemory } from './link';

export interface AudioThreadSetup {
  module: WebAssembly.Module;
  memory: LinkMemory;
  virtual: boolean;
  /** The limiter's, in frames, if it is to be shorter than usual. */
  lookahead?: number;
}

/** Only the constructor allocates, and nothing waits or posts a message. */
export class AudioThread implements BlockObserver {
  private readonly link: Link;
  private readonly loop: BlockLoop;
  /** What the time between the engine's blocks counts as. */
  private readonly betweenBlocks: Task;
  private budget = 0;

  constructor({ module, memory, virtual, lookahead }: AudioThreadSetup, sampleRate: number) {
    const simulation = virtual ? simulate(module, sampleRate, memory.monitorGains) : undefined;
    this.link = new Link(memory);
    this.loop = new BlockLoop(new Engine(module, sampleRate), simulation);
    this.loop.observer = this;
    if (lookahead) this.loop.engine.set(Setting.Lookahead, lookahead);
    this.betweenBlocks = virtual ? Task.VirtualTable : Task.Engine;
  }

  runPeriod(inputs: (Float32Array | undefined)[], outputs: Float32Array[], frames: number): void {
    const { link, loop } = this;
    const { engine, simulation } = loop;
    link.set(Flag.Task, Task.Engine);
    engine.applyInbox(link.commands.pop(engine.inbox));
    simulation?.table.applyInbox(link.tableCommands.pop(simulation.table.inbox));
    const budget = link.get(Flag.Budget);
    if (budget !== this.budget) engine.set(Setting.WorkBudget, (this.budget = budget));

    link.set(Flag.Task, this.betweenBlocks);
    loop.process(inputs, outputs, frames);

    link.memory.meters.set(engine.meters);
    link.record(outputs, frames);
    link.paths.advance(engine, frames);
    link.add(Flag.Periods, 1);
    link.set(Flag.Task, Task.Idle);
  }

  beforeBlock({ inputs, direct }: Engine, frames: number): void {
    const { link } = this;
    link.set(Flag.Task, Task.Engine);
    if (link.get(Flag.Watchers) > 0) link.scopes.input.write(inputs, frames);
    link.tape.beforeBlock(inputs, direct, frames);
  }

  afterBlock({ inputs, outputs }: Engine, frames: number): void {
    const { link } = this;
    link.tape.afterBlock(outputs);
    if (link.get(Flag.Watchers) > 0) link.scopes.output.write(outputs, frames);
    // The engine clears only the inputs that it routes, but scopes and takes see them all.
    for (let c = 0; c < MAX_CHANNELS; c++) inputs[c].fill(0);
    link.set(Flag.Task, this.betweenBlocks);
  }
}
