// Scenes that the user has put aside under a name.

import { del, get, keys, set } from 'idb-keyval';
import { create } from 'zustand';
import { parseScene } from '../../scene/scene';
import { attempt, dismiss, notify } from '../../core/notices';
import { editScene, openScene, useScene } from '../../core/scene';

const PREFIX = 'preset:';

export const usePresets = create<{ names: string[] }>(() => ({ names: [] }));

const withPresets = (failure: string, job: () => Promise<unknown>) =>
  attempt('presets', failure, async () => {
    await job();
    const names = (await keys<string>())
      .filter((key) => key.startsWith(PREFIX))
      .map((key) => key.slice(PREFIX.length));
    usePresets.setState({ names: names.sort((a, b) => a.localeCompare(b)) });
  });

export const listPresets = () => withPresets('The presets cannot be read.', async () => {});

/** Offers to bring back a preset that was deleted or replaced. */
function offerUndo(name: string, old: unknown, text: string): void {
  const restore = () => {
    dismiss('presets');
    void withPresets('The preset was not restored.', () => set(PREFIX + name, old));
  };
  notify({ topic: 'presets', kind: 'info', text, actions: { 'Bring it back': restore } });
}

export const savePreset = (name: string) =>
  withPresets('The preset was not saved.', async () => {
    editScene((scene) => (scene.name = name));
    const old: unknown = await get(PREFIX + name);
    await set(PREFIX + name, useScene.getState().scene);
    if (old) offerUndo(name, old, `Replaced the preset “${name}”.`);
  });

export const openPreset = (name: string) =>
  withPresets(`“${name}” cannot be opened.`, async () =>
    openScene(parseScene(await get(PREFIX + name))),
  );

export const deletePreset = (name: string) =>
  withPresets('The preset was not deleted.', async () => {
    const old: unknown = await get(PREFIX + name);
    await del(PREFIX + name);
    offerUndo(name, old, `Deleted the preset “${name}”.`);
  });
