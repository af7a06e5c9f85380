// Files that the user drops on the page or picks. Features say which kinds are theirs.

import { decodeText } from '../formats/document';
import type { Stop } from '../runtime/timers';
import { parseScene } from '../scene/scene';
import type { LiveInput } from './input';
import type { NoticeBoard } from './notices';
import type { SceneEditor } from './scene';
import { readJson } from './transfer';

const SOUND_NAME = /\.(wave?|aiff?|flac|mp3|m4a|og[ag]|opus)$/i;

interface Opener {
  /** `json` is the content of a JSON file, and `isText` is true of any other text. */
  accepts(file: File, json: unknown, isText: boolean): boolean;
  open(file: File, json: unknown): Promise<void> | void;
}

/** Text has no control characters but those of its layout. A sound or a picture is meant as one, whatever it holds. */
async function holdsText(file: File): Promise<boolean> {
  if (/^(audio|video|image)\//.test(file.type) || SOUND_NAME.test(file.name)) return false;
  const { text } = decodeText(new Uint8Array(await file.slice(0, 4096).arrayBuffer()));
  return !/[^\P{Cc}\s\x80-\x9f]/u.test(text.slice(0, -1));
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
      const isText = json === undefined && (await holdsText(file));
      const opener = [...openers].find(({ accepts }) => accepts(file, json, isText));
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
