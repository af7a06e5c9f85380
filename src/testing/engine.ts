import { readFileSync } from 'node:fs';
import { OfflinePlayer } from '../host/offline/host';
import { parseScene } from '../scene/scene';

export const engineModule = new WebAssembly.Module(
  readFileSync(new URL('../../build/engine.wasm', import.meta.url)),
);

/** A player for a scene or a bare plate. */
export const playerFor = (document, sampleRate = 48_000) =>
  new OfflinePlayer(engineModule, parseScene(document), sampleRate, 'onFirstUse');
