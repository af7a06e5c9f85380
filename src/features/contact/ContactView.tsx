import { useState } from 'react';
import { shallow } from 'zustand/shallow';
import { useCore, useRig, useScene, useStore } from '../../core';
import { PANTOGRAPH_PARAMETERS, type Pantograph } from '../../rig/pantograph';
import { selected } from '../../scene/controls';
import { PROBE_PRESETS, withPreset, type ProbePresetName } from '../../scene/probe/presets';
import type { ProbeSettings } from '../../scene/probe/schema';
import { Check, SceneSliders, Section, Slider, Tabs } from '../../ui/controls';
import { ProbeStage } from '../../ui/probe/ProbeStage';
import { Traces } from './Traces';
import './contact.css';

const PRESET_NAMES = Object.keys(PROBE_PRESETS) as ProbePresetName[];

function Presets() {
  const core = useCore();
  const { probe, name: sceneName } = useScene(({ scene }) => scene);

  function choose(name: ProbePresetName): void {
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

  return (
    <Section title="Presets">
      <div className="examples">
        {PRESET_NAMES.map((name) => (
          <button
            key={name}
            aria-pressed={name === sceneName && shallow(probe, withPreset(probe, name))}
            title="Sets the surface, and the plate if the scene has only one. Undo brings both back."
            onClick={() => choose(name)}
          >
            {name}
          </button>
        ))}
      </div>
    </Section>
  );
}

const NAMES = Object.keys(PANTOGRAPH_PARAMETERS) as (keyof Pantograph)[];

function DeviceSection() {
  const core = useCore();
  const { pantograph, osc } = useRig(({ rig }) => rig);
  const connected = useStore(core.probe, ({ holder }) => holder === 'device');
  const lamp = (
    <span role="status" className={connected ? 'lamp connected' : 'lamp'}>
      {connected ? 'Receiving' : 'No device'}
    </span>
  );
  return (
    <Section title="Pantograph" extra={lamp}>
      <p className="note">
        A force device sends <code>/altar/pantograph/angles</code> over OSC, and gets{' '}
        <code>/altar/pantograph/torques</code>. That path is slow: start with a soft wall and a low
        torque limit.
      </p>
      <Check
        label={`Send to ${osc.host}:${osc.port}`}
        hint="Forces and torques, with contacts and strikes. The destination is set under Devices."
        checked={osc.send}
        onChange={(send) => core.rig.edit((rig) => (rig.osc.send = send))}
      />
      {NAMES.map((name) => (
        <Slider
          key={name}
          parameter={PANTOGRAPH_PARAMETERS[name]}
          value={pantograph[name]}
          onChange={(value) => core.rig.edit((rig) => (rig.pantograph[name] = value))}
        />
      ))}
    </Section>
  );
}

const TABS = { surface: 'Surface', wall: 'Wall', sound: 'Sound', device: 'Device' };

const SECTIONS: Record<keyof typeof TABS, Record<string, (keyof ProbeSettings)[]>> = {
  surface: {
    Ribs: ['ribHeight', 'ribSpacing', 'ribSharpness'],
    Noise: ['roughness', 'grain', 'seed'],
    'Stick and slip': ['friction', 'stickLength', 'slipDrop'],
  },
  wall: { 'Spring and damper': ['stiffness', 'damping', 'impulse', 'springLimit', 'wall'] },
  sound: {
    'Audio force': ['level', 'decay', 'jitter', 'offset'],
    'On the table': ['strikeX', 'strikeY', 'travel'],
  },
  device: {},
};

export default function ContactView() {
  const [tab, setTab] = useState<keyof typeof TABS>('surface');
  return (
    <div className="contact-view panes">
      <div className="panel contact-controls scrolls">
        <Presets />
        <Tabs label="Contact settings" tabs={TABS} value={tab} onChange={setTab} />
        {Object.entries(SECTIONS[tab]).map(([title, names]) => (
          <Section key={title} title={title}>
            <SceneSliders under="probe" names={names} />
          </Section>
        ))}
        {tab === 'device' && <DeviceSection />}
      </div>
      <div className="panel headed contact-stage">
        <p className="note">Click the wall to tap it. Drag into it and along it to scrape.</p>
        <ProbeStage />
      </div>
      <Traces />
    </div>
  );
}
