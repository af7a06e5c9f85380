// Runs on the audio thread. It moves samples and commands; after its constructor it never allocates.

import { Link, PROCESSOR_NAME, Task, type ProcessorOptions } from '../src/host/link';
import { Monitor } from '../src/host/monitor';
import { Shed } from '../src/host/browser/sheddingMemory';
import { Engine } from '../src/engine/engine';
import { VirtualTable } from '../src/engine/virtualTable';
import { Command, MAX_BLOCK, MAX_CHANNELS, Setting } from '../wasm/protocol/engine';

declare const sampleRate: number;
// The DOM types, which the rest of the project needs, have no worklet scope.
declare class AudioWorkletProcessor {
  readonly port: MessagePort;
}
declare function registerProcessor(name: string, processor: unknown): void;

class AltarProcessor extends AudioWorkletProcessor {
  private readonly engine: Engine;
  private readonly link: Link;
  /** In place of the sound card. */
  private readonly table?: VirtualTable;
  private readonly monitor: Monitor;
  /** Indexed by `Shed`. It comes once, from the page. */
  private shedding?: Int32Array;
  private budget = 0;

  constructor({ processorOptions }: { processorOptions: ProcessorOptions }) {
    super();
    const { module, memory, virtual } = processorOptions;
    this.engine = new Engine(module, sampleRate);
    this.link = new Link(memory);
    this.table = virtual ? new VirtualTable(module) : undefined;
    this.monitor = new Monitor(sampleRate, this.link.monitorGains);
    this.port.onmessage = ({ data }: MessageEvent<Int32Array>) => (this.shedding = data);
  }

  process(streams: Float32Array[][], outputs: Float32Array[][]): boolean {
    const { engine, link, table } = this;
    Atomics.store(link.task, 0, Task.Engine);
    const words = link.receiveCommands(engine.inbox);
    if (words > 0) engine.applyInbox(words);
    this.followBudget();
    if (table) table.applyInbox(link.receiveForTable(table.inbox));

    const output = outputs[0];
    for (let at = 0; at < output[0].length; at += MAX_BLOCK) {
      const frames = Math.min(MAX_BLOCK, output[0].length - at);
      this.capture(streams, at, frames);
      this.step(frames);
      this.play(output, at, frames);
    }

    link.meters.set(engine.meters);
    link.record(output);
    link.countBlock();
    Atomics.store(link.task, 0, Task.Idle);
    return true;
  }

  private followBudget(): void {
    const budget = this.shedding ? Atomics.load(this.shedding, Shed.Budget) : 0;
    if (budget === this.budget) return;
    this.budget = budget;
    const { inbox } = this.engine;
    inbox[0] = Command.Set;
    inbox[1] = 2;
    inbox[2] = Setting.WorkBudget;
    inbox[3] = budget;
    this.engine.applyInbox(4);
  }

  /** With the virtual table, the streams carry nothing but an audio file. */
  private capture(streams: Float32Array[][], at: number, frames: number): void {
    const { engine, link, table } = this;
    for (const to of engine.inputs) to.fill(0);
    table?.capture(engine.inputs, frames);
    for (let c = 0; c < MAX_CHANNELS; c++) {
      const to = engine.inputs[c];
      const stream = streams[c >> 1];
      if (stream.length === 0) continue;
      const from = stream[c & 1];
      for (let i = 0; i < frames; i++) to[i] += from[at + i];
    }
  }

  private step(frames: number): void {
    const { engine, link } = this;
    const { watched } = link;
    if (watched) link.inputScope.write(engine.inputs, frames);
    link.tape.beforeBlock(engine.inputs, engine.direct, frames);
    engine.step(frames);
    // The engine leaves alone the outputs that it no longer routes.
    for (let c = engine.outputCount; c < MAX_CHANNELS; c++) engine.outputs[c].fill(0);
    link.tape.afterBlock(engine.outputs);
    if (watched) link.outputScope.write(engine.outputs, frames);
  }

  private play(output: Float32Array[], at: number, frames: number): void {
    const { engine, link, table } = this;
    if (table) {
      Atomics.store(link.task, 0, Task.VirtualTable);
      table.play(engine.outputs, frames);
      this.monitor.mix(table.heard, output, at, frames);
      return;
    }
    for (let c = 0; c < output.length; c++) {
      const from = engine.outputs[c];
      const to = output[c];
      for (let i = 0; i < frames; i++) to[at + i] = from[i];
    }
  }
}

registerProcessor(PROCESSOR_NAME, AltarProcessor);
