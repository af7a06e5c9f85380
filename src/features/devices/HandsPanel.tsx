import { formatNumber } from '../../formats/parameter';
import { handDecay } from '../../scene/hands';
import { POINTER, restingHands, useContacts } from '../../core/contacts';
import { editRig, useRig } from '../../core/rig';
import { useScene } from '../../core/scene';
import { Choice } from '../../ui/controls/fields';
import { SceneSlider } from '../../ui/controls/SceneSlider';
import { SourcePanel } from '../../ui/controls/DevicePanel';

function Resting() {
  const { contacts } = useContacts();
  const resting = restingHands();
  const decay = useScene(({ scene }) => handDecay(scene, resting));
  return (
    <p className="note" data-testid="resting">
      {contacts.length} touching · {formatNumber(resting.area * 1e4)} cm² · load{' '}
      {Math.round(resting.load * 100)} % · damping +{formatNumber(decay)}/s
    </p>
  );
}

export function HandsPanel() {
  return (
    <SourcePanel source={POINTER} title="Hands and pointers">
      <Resting />
      <SceneSlider address="hands/areaDamping" />
      <SceneSlider address="hands/loadDamping" />
      <Choice
        label="Taps strike"
        options={[
          ['auto', 'unless a microphone hears the tap'],
          ['always', 'always'],
          ['never', 'never'],
        ]}
        value={useRig(({ rig }) => rig.contactStrikes)}
        onChange={(when) => editRig((rig) => (rig.contactStrikes = when))}
      />
    </SourcePanel>
  );
}
