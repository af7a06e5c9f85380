// The selected layer, for other audio tools. Both files are for the point where it was last excited.

import { wrap } from 'comlink';
import { engineModule } from '../../host/browser/browserHost';
import type { impulseResponse } from '../../host/offline/renders';
import { writeWav } from '../../formats/wav';
import { selected } from '../../scene/controls';
import { modesCsv } from '../../scene/sound/modeTable';
import { download } from '../../core/download';
import { soundingScene } from '../../core/sounding';
import { currentModes } from '../../core/selectedModes';
import { excitedPoint } from '../../core/play';
import { useScene } from '../../core/scene';
import { solved } from '../../core/solver';

const current = () => selected(soundingScene(), useScene.getState().selection);

export async function exportModes(): Promise<void> {
  const { layer, plate } = current();
  if (!layer.body) await solved([plate]);
  download(`${soundingScene().name} modes`, 'csv', modesCsv(currentModes(), excitedPoint()));
}

export async function exportImpulseResponse(): Promise<void> {
  const worker = new Worker(new URL('./impulse.worker.ts', import.meta.url), {
    type: 'module',
  });
  const failed = new Promise<never>((_, reject) => {
    worker.onerror = () =>
      reject(new Error('Its worker did not start. Check that “altar” is running.'));
  });
  try {
    const render = wrap<typeof impulseResponse>(worker);
    const rendered = render(await engineModule(), current().layer, excitedPoint());
    const wav = writeWav(await Promise.race([rendered, failed]));
    download(`${soundingScene().name} impulse response`, 'wav', wav);
  } finally {
    worker.terminate();
  }
}
