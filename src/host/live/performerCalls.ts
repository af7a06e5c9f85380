// The performer's calls as messages, for a performer on another thread or in another process.

import type { Scene, Zone } from '../../scene/scene';
import type { PerformerCalls } from '../host';

/** Copying more zones than this at each step of a slider would hold the page up. */
const FEW_ZONES = 64;
const MANY_ZONES_MILLISECONDS = 80;

/** A zone that the performer already has is only named, by its place in the last scene. */
export interface SceneChange {
  changed: Omit<Scene, 'zones'>;
  zones: (Zone | number)[];
}

export type PerformerCall = { method: keyof PerformerCalls; args: unknown[] } | SceneChange;

export const wholeScene = ({ zones, ...changed }: Scene): SceneChange => ({ changed, zones });

export const applyChange = (before: Zone[], { changed, zones }: SceneChange): Scene => ({
  ...changed,
  zones: zones.map((zone) => (typeof zone === 'number' ? before[zone] : zone)),
});

/** Stands in for a performer that has `scene`. `sendScene` sends a scene that is being held back. */
export function remotePerformer(scene: Scene, tell: (call: PerformerCall) => void) {
  let sent = scene.zones;
  let held: Scene | undefined;

  function sendScene(): void {
    if (!held) return;
    const { zones, ...changed } = held;
    const places = new Map(sent.map((zone, index) => [zone, index]));
    tell({ changed, zones: zones.map((zone) => places.get(zone) ?? zone) });
    [sent, held] = [zones, undefined];
  }

  // Only changed zones are copied. A mapping can change them all, and then they go at a steady pace.
  function setScene(scene: Scene): void {
    const [known, isDue] = [new Set(sent), held !== undefined];
    held = scene;
    if (scene.zones.filter((zone) => !known.has(zone)).length <= FEW_ZONES) sendScene();
    else if (!isDue) setTimeout(sendScene, MANY_ZONES_MILLISECONDS);
  }

  function call(method: keyof PerformerCalls, ...args: unknown[]): void {
    if (method === 'setScene') return setScene(args[0] as Scene);
    if (method === 'strike') sendScene(); // A strike must meet the scene that is shown.
    tell({ method, args });
  }

  const performer = new Proxy({} as PerformerCalls, {
    get: (_, method: keyof PerformerCalls) => call.bind(null, method),
  });
  return { performer, sendScene };
}
