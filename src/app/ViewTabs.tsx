import { showView, useView, VIEWS, type View } from '../core/view';
import { Tabs } from '../ui/controls/Tabs';
import './viewTabs.css';

/** What each view is for. A `group` runs from its view to the next one that names a group. */
const PURPOSES: Record<View, { title: string; group?: string }> = {
  play: { group: 'Design', title: 'Shape one plate, strike it and see its modes' },
  zones: { title: 'Give each part of the table its own sound' },
  learn: { title: 'Copy the sound of a real object from a tap' },
  draw: { group: 'Play', title: 'Draw on the table and hear the pen' },
  contact: { title: 'Tap and scrape a surface with a probe' },
  data: { group: 'Research', title: 'Hear a table of numbers' },
  study: { title: 'Run a listening study' },
  devices: { group: 'Set up', title: 'Connect a touch frame, MIDI, OSC or a tracked pen' },
  rig: { title: 'Lay out, calibrate and watch a real or virtual table' },
};

function attributesOf(view: View) {
  const { title, group } = PURPOSES[view];
  return { title, 'aria-label': VIEWS[view], 'data-group': group };
}

export function ViewTabs() {
  const { view } = useView();
  return (
    <nav className="views">
      <Tabs label="Views" tabs={VIEWS} value={view} onChange={showView} attributes={attributesOf} />
    </nav>
  );
}
