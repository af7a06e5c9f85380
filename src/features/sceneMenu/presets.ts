// Scenes that the user has put aside under a name.

import { del, get, keys, set } from 'idb-keyval';
import { createStore } from 'zustand';
import type { Core } from '../../core';
import { parseScene } from '../../scene/scene';

const PREFIX = 'preset:';

export function createPresets(core: Core) {
  const store = createStore<{ names: string[] }>(() => ({ names: [] }));

  const withPresets = (failure: string, job: () => Promise<unknown>) =>
    core.notices.attempt('presets', failure, async () => {
      await job();
      const names = (await keys<string>())
        .filter((key) => key.startsWith(PREFIX))
        .map((key) => key.slice(PREFIX.length));
      store.setState({ names: names.sort((a, b) => a.localeCompare(b)) });
    });

  const listPresets = () => withPresets('The presets cannot be read.', async () => {});

  /** Offers to bring back a preset that was deleted or replaced. */
  function offerUndo(name: string, old: unknown, text: string): void {
    const restore = () => {
      core.notices.dismiss('presets');
      void withPresets('The preset was not restored.', () => set(PREFIX + name, old));
    };
    core.notices.notify({
      topic: 'presets',
      kind: 'info',
      text,
      actions: { 'Bring it back': restore },
    });
  }

  const savePreset = (name: string) =>
    withPresets('The preset was not saved.', async () => {
      core.scene.edit((scene) => (scene.name = name));
      const old: unknown = await get(PREFIX + name);
      await set(PREFIX + name, core.scene.current());
      if (old) offerUndo(name, old, `Replaced the preset “${name}”.`);
    });

  const openPreset = (name: string) =>
    withPresets(`“${name}” cannot be opened.`, async () =>
      core.scene.open(parseScene(await get(PREFIX + name))),
    );

  const deletePreset = (name: string) =>
    withPresets('The preset was not deleted.', async () => {
      const old: unknown = await get(PREFIX + name);
      await del(PREFIX + name);
      offerUndo(name, old, `Deleted the preset “${name}”.`);
    });

  return { ...store, listPresets, savePreset, openPreset, deletePreset };
}
