import { useState } from 'react';
import type { ProbeSettings } from '../../scene/probe/schema';
import { Section } from '../../ui/controls/fields';
import { SceneSlider } from '../../ui/controls/Slider';
import { Tabs } from '../../ui/controls/Tabs';
import { DeviceSection } from './DeviceSection';
import { Presets } from './Presets';
import { ProbeStage } from '../../ui/probe/ProbeStage';
import { Traces } from './Traces';
import './contact.css';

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
    <div className="contact-view">
      <div className="panel contact-controls">
        <Presets />
        <Tabs label="Contact settings" tabs={TABS} value={tab} onChange={setTab} />
        {Object.entries(SECTIONS[tab]).map(([title, names]) => (
          <Section key={title} title={title}>
            {names.map((name) => (
              <SceneSlider key={name} address={`probe/${name}`} />
            ))}
          </Section>
        ))}
        {tab === 'device' && <DeviceSection />}
      </div>
      <div className="panel contact-stage">
        <p className="note">Click the wall to tap it. Drag into it and along it to scrape.</p>
        <ProbeStage />
      </div>
      <Traces />
    </div>
  );
}
