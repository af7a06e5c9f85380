import { readFileSync } from 'node:fs';
import { OfflineHost } from '../host/offline/offlineHost';
import { parseScene } from '../scene/scene';
import { SOLUTIONS } from './plates';

export const engineModule = new WebAssembly.Module(
  readFileSync(new URL('../../build/engine.wasm', import.meta.url)),
);

/** A player for a scene or a bare plate. */
export const playerFor = (document, sampleRate = 48_000, solutions = SOLUTIONS) =>
  new OfflineHost(engineModule, parseScene(document), {
    sampleRate,
    solutions,
    paging: 'onFirstUse',
  });
