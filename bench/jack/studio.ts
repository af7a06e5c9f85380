// What the JACK benchmarks share: a server with its programs, and the heaviest rig.

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { startProgram, waitFor } from '../../e2e/exhibit/processes';
import {
  privateJack,
  type JackKind,
  type JackOptions,
  type JackServer,
} from '../../e2e/jack/servers';
import { ROOT } from '../../scripts/run.js';
import { wiringOf } from '../../src/rig/calibration';
import type { Rig } from '../../src/rig/rig';
import { once } from '../../src/runtime/timers';
import { BenchTable } from '../loop/table';
import { benchScene } from '../workload';

export const HEAVY_SCENE = benchScene({ modeCount: 512 });

/** Ends a program when the benchmark is over. */
type Keep = <Program extends { stop(): unknown }>(program: Program) => Program;

export async function withJack<T>(
  kind: JackKind,
  options: JackOptions,
  use: (server: JackServer, keep: Keep) => Promise<T>,
): Promise<T> {
  const server = await privateJack(kind, options);
  const programs: { stop(): unknown }[] = [];
  try {
    await server.start();
    return await use(server, (program) => (programs.unshift(program), program));
  } finally {
    for (const program of programs) await program.stop();
    await server.remove();
  }
}

/** jack_thru, a C client that only copies. It insists on a card, and is then taken off it. */
export async function startThru({ env, tool }: JackServer) {
  const program = startProgram(env, 'jack_thru');
  const listing = await waitFor('jack_thru', async () => {
    const text = await tool('jack_lsp', '--connections', 'jack_thru:');
    return text.match(/^ +\S/gm)?.length === 4 && text;
  });
  for (const [, ours, theirs] of String(listing).matchAll(/^(\S+)\n +(.+)$/gm))
    await tool('jack_disconnect', ...(ours.includes('input') ? [theirs, ours] : [ours, theirs]));
  return program;
}

/** The paper's rig with all stages, calibrated for the table that a peer simulates. */
export const paperRig = once(async (): Promise<Rig> => {
  const module = new WebAssembly.Module(readFileSync(join(ROOT, 'build/engine.wasm')));
  const { calibration, ...virtual } = (await BenchTable.calibrated(module, 1)).rig;
  const rig: Rig = { ...virtual, soundCard: 'system', inputGain: -10, gateThreshold: -100 };
  return { ...rig, calibration: calibration && { ...calibration, wiring: wiringOf(rig) } };
});
