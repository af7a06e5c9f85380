// The build puts the engine's binary inside the library's script, so there is no file to look for.

import dataUrl from '../../build/engine.wasm?url&inline';
import { atFirstRow } from '../scene/data/mapping';
import type { Scene } from '../scene/scene';

export const compileEngine = (): Promise<WebAssembly.Module> =>
  WebAssembly.compile(Buffer.from(dataUrl.slice(dataUrl.indexOf(',') + 1), 'base64'));

/**
 * The scene as it sounds, with its mappings at the first row of its data. It is made from a copy:
 * our code freezes scenes and caches by their identity, while a script may edit its scene in place.
 */
export const soundingScene = (scene: Scene): Scene => atFirstRow(structuredClone(scene));
