// Files that the user drops on the page or picks. Features say which kinds are theirs.

import type { Stop } from '../runtime/timers';
import { parseScene } from '../scene/scene';
import type { LiveInput } from './input';
import type { NoticeBoard } from './notices';
import type { SceneEditor } from './scene';
import { readJson } from './transfer';

interface Opener {
  /** `json` is the content of a JSON file. */
  accepts(file: File, json: unknown): boolean;
  open(file: File, json: unknown): Promise<void> | void;
}

export function createFiles(scene: SceneEditor, input: LiveInput, notices: NoticeBoard) {
  const openers = new Set<Opener>();

  /** Runs `open`. If the file is refused, the user is told why, and nothing has changed. */
  const attempt = (file: File, open: (file: File) => Promise<void>) =>
    notices.attempt('file', `“${file.name}” was not opened.`, () => open(file));

  /** JSON that no feature takes is a scene, and any other file is a sound. */
  const openAny = (file: File, openSound = input.playFile) =>
    attempt(file, async () => {
      const json = /\.json$/i.test(file.name) ? await readJson(file) : undefined;
      const opener = [...openers].find(({ accepts }) => accepts(file, json));
      if (opener) await opener.open(file, json);
      else if (json === undefined) await openSound(file);
      else scene.open(parseScene(json));
    });

  const addOpener = (opener: Opener): Stop => (
    openers.add(opener),
    () => void openers.delete(opener)
  );
  return { attempt, openAny, addOpener };
}
