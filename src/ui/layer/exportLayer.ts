// The selected layer, for other audio tools. The modes and the response are for the point where it was last excited.

import { download, type Core } from '../../core';
import { writeSvg } from '../../formats/svg/write';
import { writeWav, type Wav } from '../../formats/wav';
import { askOnce } from '../../runtime/worker';
import type { Layer, Point } from '../../scene/scene';
import { modesCsv } from '../../scene/sound/modeTable';
import { sketchOf } from '../shape/shape';

export async function exportModes({ model, play, mappings }: Core): Promise<void> {
  await model.solved();
  const csv = modesCsv(model.modes(), play.excitedPoint());
  download(`${mappings.soundingScene().name} modes`, 'csv', csv);
}

export async function exportImpulseResponse({ model, play, mappings }: Core): Promise<void> {
  const response = await askOnce<[Layer, Point], Wav>(
    () => new Worker(new URL('./impulse.worker.ts', import.meta.url), { type: 'module' }),
    [model.sounding().layer, play.excitedPoint()],
  );
  download(`${mappings.soundingScene().name} impulse response`, 'wav', writeWav(response));
}

export function exportOutline({ model, mappings }: Core): void {
  download(`${mappings.soundingScene().name} outline`, 'svg', writeSvg(sketchOf(model.figure())));
}
