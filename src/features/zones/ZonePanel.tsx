import { Minus, Plus, RotateCcw } from 'lucide-react';
import type { ChangeEvent } from 'react';
import { useCore, useFeature, useScene, useZone } from '../../core';
import { LIMITS } from '../../scene/scene';
import { IconButton, SceneSlider, Section } from '../../ui/controls';
import { layerTitle, modelTitle } from '../../ui/layer/modelTitle';
import { OwnShapeSwitch } from '../../ui/layer/OwnShape';
import { zoneColour } from '../../ui/table/zoneLook';
import { createZoneEdits } from './edits';
import { ZonePlace } from './ZonePlace';

export function ZoneSection() {
  const { scene, play } = useCore();
  const zone = useZone();
  const change = (key: 'name' | 'color') => (event: ChangeEvent<HTMLInputElement>) =>
    scene.editZone((draft) => (draft[key] = event.target.value), `${key} ${zone.id}`);
  const strike = (
    <button className="small" title="Strike (Space)" onClick={() => play.strikeSelectedPlate()}>
      Strike
    </button>
  );
  return (
    <Section title="Zone" extra={strike}>
      <div className="row">
        <input
          type="text"
          className="grow"
          aria-label="Zone name"
          placeholder={zone.id}
          maxLength={LIMITS.nameLength}
          value={zone.name}
          onChange={change('name')}
        />
        <input
          type="color"
          aria-label="Zone colour"
          title="Zone colour"
          value={zoneColour(zone)}
          onChange={change('color')}
        />
        <IconButton
          icon={RotateCcw}
          label="Use the material’s colour"
          disabled={!zone.color}
          onClick={() => scene.editZone((draft) => delete draft.color)}
        />
      </div>
      <ZonePlace />
      <OwnShapeSwitch label="Sounds as its own shape" />
      <SceneSlider address="zone/softness" />
    </Section>
  );
}

type Part = 'layer' | 'model';

function AddRemove(props: { part: Part; count: number; add(): void; remove(): void }) {
  const { part, count, add, remove } = props;
  return (
    <div className="zone-actions">
      <IconButton icon={Plus} label={`Add ${part}`} onClick={add} />
      <IconButton icon={Minus} label={`Remove ${part}`} disabled={count === 1} onClick={remove} />
    </div>
  );
}

/** If there are several layers or models: a button to select each, and the slider that blends them. */
function Picker(props: { part: Part; label: string; titles: string[]; blend: string }) {
  const { part, label, titles, blend } = props;
  const { scene } = useCore();
  const chosen = useScene(({ selection }) => selection[part]);
  if (titles.length === 1) return null;
  return (
    <>
      <div className="row wrap" role="group" aria-label={label}>
        {titles.map((title, index) => (
          <button
            key={index}
            className="small"
            aria-pressed={index === chosen}
            onClick={() => scene.select({ model: 0, [part]: index })}
          >
            {title}
          </button>
        ))}
      </div>
      <SceneSlider address={blend} />
    </>
  );
}

export function LayerSection() {
  const { addLayer, removeLayer } = useFeature(createZoneEdits);
  const { layers } = useZone();
  return (
    <Section
      title="Layers"
      extra={<AddRemove part="layer" count={layers.length} add={addLayer} remove={removeLayer} />}
    >
      <Picker part="layer" label="Layers" titles={layers.map(layerTitle)} blend="zone/crossfade" />
      <SceneSlider address="layer/level" />
    </Section>
  );
}

export function ModelSection() {
  const { addModel, removeModel, twinEdges } = useFeature(createZoneEdits);
  const layer = useScene(({ selection }) => selection.layer);
  const { models, body } = useZone().layers[layer];
  const twin = useScene(twinEdges);
  if (body) return null;
  const addCopy = () => addModel('copy');
  const buttons = (
    <>
      <button className="small" onClick={() => addModel('twin')}>
        Add {twin} twin
      </button>
      <AddRemove part="model" count={models.length} add={addCopy} remove={removeModel} />
    </>
  );
  return (
    <Section title="Models" extra={buttons}>
      <Picker part="model" label="Models" titles={models.map(modelTitle)} blend="layer/morph" />
    </Section>
  );
}
