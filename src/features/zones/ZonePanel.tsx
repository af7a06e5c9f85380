import { Minus, Plus, RotateCcw } from 'lucide-react';
import { useCore, useFeature, useScene, useZone } from '../../core';
import { LIMITS } from '../../scene/scene';
import { IconButton, SceneSlider, Section } from '../../ui/controls';
import { layerTitle, modelTitle } from '../../ui/layer/modelTitle';
import { zoneColour } from '../../ui/table/zoneLook';
import { createZoneEdits } from './edits';

export function ZoneSection() {
  const core = useCore();
  const zone = useZone();
  const strike = (
    <button
      className="small"
      title="Strike (Space)"
      onClick={() => core.play.strikeSelectedPlate()}
    >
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
          onChange={({ target }) =>
            core.scene.editZone((draft) => (draft.name = target.value), `name ${zone.id}`)
          }
        />
        <input
          type="color"
          aria-label="Zone colour"
          title="Zone colour"
          value={zoneColour(zone)}
          onChange={({ target }) =>
            core.scene.editZone((draft) => (draft.color = target.value), `colour ${zone.id}`)
          }
        />
        <IconButton
          icon={RotateCcw}
          label="Use the material’s colour"
          disabled={!zone.color}
          onClick={() => core.scene.editZone((draft) => delete draft.color)}
        />
      </div>
      <SceneSlider address="zone/softness" />
    </Section>
  );
}

function Chips(props: {
  label: string;
  titles: string[];
  chosen: number;
  choose(index: number): void;
}) {
  return (
    <div className="row wrap" role="group" aria-label={props.label}>
      {props.titles.map((title, index) => (
        <button
          key={index}
          className="small"
          aria-pressed={index === props.chosen}
          onClick={() => props.choose(index)}
        >
          {title}
        </button>
      ))}
    </div>
  );
}

export function LayerSection() {
  const core = useCore();
  const edits = useFeature(createZoneEdits);
  const { layers } = useZone();
  const chosen = useScene(({ selection }) => selection.layer);
  const buttons = (
    <div className="zone-actions">
      <IconButton icon={Plus} label="Add layer" onClick={edits.addLayer} />
      <IconButton
        icon={Minus}
        label="Remove layer"
        disabled={layers.length === 1}
        onClick={edits.removeLayer}
      />
    </div>
  );
  return (
    <Section title="Layers" extra={buttons}>
      {layers.length > 1 && (
        <>
          <Chips
            label="Layers"
            titles={layers.map(layerTitle)}
            chosen={chosen}
            choose={(layer) => core.scene.select({ layer, model: 0 })}
          />
          <SceneSlider address="zone/crossfade" />
        </>
      )}
      <SceneSlider address="layer/level" />
    </Section>
  );
}

export function ModelSection() {
  const core = useCore();
  const edits = useFeature(createZoneEdits);
  const { layer, model: chosen } = useScene(({ selection }) => selection);
  const { models, body } = useZone().layers[layer];
  const twin = useScene(edits.twinEdges);
  if (body) return null;
  const buttons = (
    <>
      <button className="small" onClick={() => edits.addModel('twin')}>
        Add {twin} twin
      </button>
      <div className="zone-actions">
        <IconButton icon={Plus} label="Add model" onClick={() => edits.addModel('copy')} />
        <IconButton
          icon={Minus}
          label="Remove model"
          disabled={models.length === 1}
          onClick={edits.removeModel}
        />
      </div>
    </>
  );
  return (
    <Section title="Models" extra={buttons}>
      {models.length > 1 && (
        <>
          <Chips
            label="Models"
            titles={models.map(modelTitle)}
            chosen={chosen}
            choose={(model) => core.scene.select({ model })}
          />
          <SceneSlider address="layer/morph" />
        </>
      )}
    </Section>
  );
}
