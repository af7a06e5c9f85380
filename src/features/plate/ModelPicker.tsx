import { memo } from 'react';
import { useShallow } from 'zustand/shallow';
import { useCore, useScene, useZone } from '../../core';
import { Choice, SceneSlider, Section } from '../../ui/controls';
import { layerTitle, modelTitle } from '../../ui/layer/modelTitle';
import { zoneTitle } from '../../ui/table/zoneLook';

const numbered = (titles: string[]) => titles.map((title, i) => [String(i), title] as const);

/** Memoized, so that its options, which can be a thousand, are not rebuilt as a slider moves. */
const ZoneChoice = memo(function ZoneChoice() {
  const { selectZone } = useCore().scene;
  const ids = useScene(useShallow(({ scene }) => scene.zones.map(({ id }) => id)));
  const titles = useScene(useShallow(({ scene }) => scene.zones.map(zoneTitle)));
  const value = useScene(({ selection }) => selection.zone);
  const options = ids.map((id, i) => [id, titles[i]] as const);
  return <Choice label="Zone" options={options} value={value} onChange={selectZone} />;
});

/** Chooses the model that the plate controls edit. It shows only what there is a choice of. */
export function ModelPicker() {
  const { select } = useCore().scene;
  const { layers } = useZone();
  const { layer, model } = useScene(({ selection }) => selection);
  const manyZones = useScene(({ scene }) => scene.zones.length > 1);
  const { models, body } = layers[layer];
  const manyModels = !body && models.length > 1;
  if (!manyZones && layers.length === 1 && !manyModels) return null;
  return (
    <Section title="Editing">
      {manyZones && <ZoneChoice />}
      {layers.length > 1 && (
        <>
          <Choice
            label="Layer"
            options={numbered(layers.map(layerTitle))}
            value={String(layer)}
            onChange={(index) => select({ layer: Number(index), model: 0 })}
          />
          <SceneSlider address="zone/crossfade" />
        </>
      )}
      {manyModels && (
        <>
          <Choice
            label="Model"
            options={numbered(models.map(modelTitle))}
            value={String(model)}
            onChange={(index) => select({ model: Number(index) })}
          />
          <SceneSlider address="layer/morph" />
        </>
      )}
    </Section>
  );
}
