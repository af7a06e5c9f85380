// Scenes that the user has put aside under a name.

import { del, get, keys, set } from 'idb-keyval';
import { storeOf, type Core } from '../../core';
import { parseScene } from '../../scene/scene';

const PREFIX = 'preset:';

export function createPresets({ scene, notices }: Core) {
  const store = storeOf<{ names: string[] }>({ names: [] });

  /** Runs `job`, and then reads the names again. */
  const withPresets = (failure: string, job: () => Promise<unknown>) =>
    notices.attempt('presets', failure, async () => {
      await job();
      const names = (await keys<string>())
        .filter((key) => key.startsWith(PREFIX))
        .map((key) => key.slice(PREFIX.length));
      store.setState({ names: names.sort((a, b) => a.localeCompare(b)) });
    });

  /** Offers to bring back a preset that was deleted or replaced. */
  function offerUndo(name: string, old: unknown, text: string): void {
    const restore = () =>
      withPresets('The preset was not restored.', () => set(PREFIX + name, old));
    notices.notify({ topic: 'presets', kind: 'info', text, actions: { 'Bring it back': restore } });
  }

  return {
    ...store,
    list: () => withPresets('The presets cannot be read.', async () => {}),
    save: (name: string) =>
      withPresets('The preset was not saved.', async () => {
        scene.edit((draft) => (draft.name = name));
        const old: unknown = await get(PREFIX + name);
        await set(PREFIX + name, scene.current());
        if (old) offerUndo(name, old, `Replaced the preset “${name}”.`);
      }),
    open: (name: string) =>
      withPresets(`“${name}” cannot be opened.`, async () =>
        scene.open(parseScene(await get(PREFIX + name))),
      ),
    remove: (name: string) =>
      withPresets('The preset was not deleted.', async () => {
        const old: unknown = await get(PREFIX + name);
        await del(PREFIX + name);
        offerUndo(name, old, `Deleted the preset “${name}”.`);
      }),
  };
}
