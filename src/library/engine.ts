// The build puts the engine's binary inside the library's script, so there is no file to look for.

import dataUrl from '../../build/engine.wasm?url&inline';
import type { TableSize } from '../plate/plate';
import { atFirstRow } from '../scene/data/mapping';
import type { Scene } from '../scene/scene';
import { withOwnShapes } from '../scene/zones/ownShape';

export const compileEngine = (): Promise<WebAssembly.Module> =>
  WebAssembly.compile(Buffer.from(dataUrl.slice(dataUrl.indexOf(',') + 1), 'base64'));

/** A scene of our own as it sounds on a table, with its mappings at the first row of its data. */
export const soundingOn = (scene: Scene, table?: TableSize): Scene =>
  atFirstRow(withOwnShapes(scene, table));

/**
 * As `soundingOn`, for a script's scene. It is made from a copy: our code freezes scenes and caches by
 * their identity, while a script may edit its scene in place.
 */
export const soundingScene = (scene: Scene, table?: TableSize): Scene =>
  soundingOn(structuredClone(scene), table);
