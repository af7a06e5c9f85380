// Connects signals, taps and edits to the mappings.

import { sourceKey } from '../../scene/data/mappingSchema';
import { zonesAt } from '../../scene/zones/zones';
import { pauseData } from './player';
import { stepLive, useLive, wakeLive } from '../../core/sounding';
import { hear } from '../../core/heardSignals';
import { usePlay } from '../../core/play';
import { useScene } from '../../core/scene';
import { onSignal } from '../../core/signals';
import { watch } from '../../core/watch';

export function startData(): void {
  const scene = () => useScene.getState().scene;
  watch(
    [useScene],
    () => scene().data?.columns,
    () => (pauseData(), stepLive(0)),
  );
  watch(
    [useScene],
    () => scene().mappings,
    (mappings) => {
      const mapped = new Set(mappings.map(({ source }) => sourceKey(source)));
      wakeLive();
      return onSignal((signal, value) => hear(signal, value, mapped) && wakeLive());
    },
  );
  // The playhead follows the hand, so that the legend shows the row under it.
  watch(
    [usePlay],
    () => usePlay.getState().excitation,
    (position) => {
      const row = scene().data && zonesAt(scene(), position)[0]?.zone.row;
      if (row !== undefined && row !== useLive.getState().row) stepLive(row);
    },
  );
}
