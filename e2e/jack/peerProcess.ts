// A second JACK client, in a process of its own: the virtual table, or a probe that plays and records.

import { readFileSync } from 'node:fs';
import { isMainThread, Worker, workerData } from 'node:worker_threads';
import { TableOperator } from '../../src/engine/tableOperator';
import { VirtualTable } from '../../src/engine/virtualTable';
import { emptyExchange, type Take } from '../../src/host/host';
import { JackClient } from '../../src/host/jack/client/client';
import { becomeProcessThread, type ThreadSetup } from '../../src/host/jack/client/thread';
import { createLinkMemory, Link, pushWhole, type LinkMemory } from '../../src/host/link';
import type { Layout } from '../../src/rig/layout';
import type { Drift } from '../../src/rig/virtual/dibond';
import { until } from '../../src/runtime/timers';
import type { Position } from '../../src/scene/zones/zones';
import { MAX_BLOCK, MAX_CHANNELS } from '../../wasm/protocol/engine';

export interface PeerSetup {
  name: string;
  /** The path of engine.wasm. */
  engine: string;
  /** A table's inputs are its exciters, and its outputs its pickups. `delay` is its own, in frames. */
  table?: { layout: Layout; delay: number };
}

/** A take plays on the peer's outputs, unless it is a table, and records its inputs. */
export type PeerRequest = { take: Take; tap?: Position; drift?: Drift };

const PORTS = 8;
/** So the table's own delay can be as short as JACK's period, with its converters' ringing. */
const TABLE_BLOCK = 16;

const blocks = () => Array.from({ length: MAX_CHANNELS }, () => new Float32Array(MAX_BLOCK));

function runThread(data: PeerSetup & { thread: ThreadSetup; memory: LinkMemory }) {
  const { tape, tableCommands } = new Link(data.memory);
  const table = data.table && new VirtualTable(new WebAssembly.Module(readFileSync(data.engine)));
  const [played, captured] = [blocks(), blocks()];

  function simulate(
    table: VirtualTable,
    ins: Float32Array[],
    outs: Float32Array[],
    frames: number,
  ) {
    table.applyInbox(tableCommands.pop(table.inbox));
    for (let at = 0; at < frames; at += TABLE_BLOCK) {
      table.capture(captured, TABLE_BLOCK);
      for (let c = 0; c < PORTS; c++) {
        for (let i = 0; i < TABLE_BLOCK; i++) {
          outs[c][at + i] = captured[c][i];
          played[c][i] = ins[c][at + i];
        }
      }
      table.play(played, TABLE_BLOCK);
    }
  }

  return becomeProcessThread(data.thread, (inputs, outputs, frames) => {
    for (let c = 0; c < PORTS; c++) outputs[c].fill(0);
    tape.beforeBlock(inputs, outputs, frames);
    if (table) simulate(table, inputs, outputs, frames);
    tape.afterBlock(outputs);
  });
}

async function runPeer(setup: PeerSetup): Promise<void> {
  const client = await JackClient.open(setup.name, { inputs: PORTS, outputs: PORTS });
  const { memory, tape, tableCommands } = new Link(createLinkMemory());
  const { table } = setup;
  const operator =
    table && new TableOperator(client.sampleRate, table.layout, 1, { roundTrip: table.delay });
  if (operator) pushWhole(tableCommands, operator.flush());
  const script = new URL(import.meta.url);
  await client.start(
    (thread) => new Worker(script, { workerData: { ...setup, thread, memory } }),
    (why) => (console.error(why), client.quit()),
  );

  process.on('disconnect', () => client.quit());
  process.on('message', async ({ take, tap, drift }: PeerRequest) => {
    const recording = emptyExchange(take);
    const { windOn } = tape.start(take.signals, recording, take.frames);
    if (drift) operator?.setDrift(drift);
    if (tap && operator) pushWhole(tableCommands, (operator.tap(tap), operator.flush()));
    await until(windOn);
    process.send?.(recording);
  });
  process.send?.('ready');
}

if (isMainThread) process.once('message', runPeer);
else void runThread(workerData);
