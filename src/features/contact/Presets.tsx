import { shallow } from 'zustand/shallow';
import type { Core } from '../../core/core';
import { useCore, useScene } from '../../core/hooks';
import { selected } from '../../scene/controls';
import { PROBE_PRESETS, withPreset, type ProbePresetName } from '../../scene/probe/presets';
import { Section } from '../../ui/controls/fields';

const NAMES = Object.keys(PROBE_PRESETS) as ProbePresetName[];

function choose(core: Core, name: ProbePresetName): void {
  core.scene.edit((scene) => {
    scene.probe = withPreset(scene.probe, name);
    // A table of several zones or layers is someone's work, and keeps its plates.
    const { zone, layer } = selected(scene, core.scene.getState().selection);
    if (scene.zones.length > 1 || zone.layers.length > 1 || layer.models.length > 1) return;
    if (layer.body) return;
    layer.models = [PROBE_PRESETS[name].plate()];
    scene.name = name;
  });
}

export function Presets() {
  const core = useCore();
  const { probe, name: sceneName } = useScene(({ scene }) => scene);
  return (
    <Section title="Presets">
      <div className="contact-presets">
        {NAMES.map((name) => (
          <button
            key={name}
            aria-pressed={name === sceneName && shallow(probe, withPreset(probe, name))}
            title="Sets the surface, and the plate if the scene has only one. Undo brings both back."
            onClick={() => choose(core, name)}
          >
            {name}
          </button>
        ))}
      </div>
    </Section>
  );
}
