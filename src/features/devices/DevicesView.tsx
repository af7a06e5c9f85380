import { useContacts, useCore, useRig, useScene } from '../../core';
import { POINTER } from '../../core/contacts';
import { formatNumber } from '../../formats/parameter';
import { handDecay } from '../../scene/scene';
import { Choice, DevicePanel, SceneSliders } from '../../ui/controls';
import { TableMap } from '../../ui/table/TableMap';
import { DEVICES } from './devices';
import './devices.css';

const panels = DEVICES.map(({ Panel }, index) => <Panel key={index} />);
const half = Math.ceil(panels.length / 2);

export default function DevicesView() {
  return (
    <div className="devices panes">
      <div className="column">{panels.slice(0, half)}</div>
      <div className="devices-table panes">
        <TableMap />
        <HandsPanel />
      </div>
      <div className="column">{panels.slice(half)}</div>
    </div>
  );
}

function Resting() {
  const { contacts } = useContacts();
  const resting = useCore().contacts.resting();
  const decay = useScene(({ scene }) => handDecay(scene, resting));
  return (
    <p className="note" data-testid="resting">
      {contacts.length} touching · {formatNumber(resting.area * 1e4)} cm² · load{' '}
      {Math.round(resting.load * 100)} % · damping +{formatNumber(decay)}/s
    </p>
  );
}

function HandsPanel() {
  const core = useCore();
  return (
    <DevicePanel device={POINTER} title="Hands and pointers">
      <Resting />
      <SceneSliders under="hands" names={['areaDamping', 'loadDamping']} />
      <Choice
        label="Taps strike"
        options={[
          ['auto', 'unless a microphone hears the tap'],
          ['always', 'always'],
          ['never', 'never'],
        ]}
        value={useRig(({ rig }) => rig.contactStrikes)}
        onChange={(when) => core.rig.edit((rig) => (rig.contactStrikes = when))}
      />
    </DevicePanel>
  );
}
