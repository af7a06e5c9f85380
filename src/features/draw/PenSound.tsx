import { useCore, useScene } from '../../core/hooks';
import { PEN_PARAMETERS } from '../../scene/pen/parameters';
import { Choice, Section } from '../../ui/controls/fields';
import { SceneSlider } from '../../ui/controls/Slider';

const sliders = Object.keys(PEN_PARAMETERS).map((key) => (
  <SceneSlider key={key} address={`pen/${key}`} />
));
const ALWAYS_SHOWN = 3;

export function PenSound() {
  const core = useCore();
  return (
    <Section title="Sound">
      {sliders.slice(0, ALWAYS_SHOWN)}
      <details>
        <summary>Hand, tube and microphone</summary>
        {sliders.slice(ALWAYS_SHOWN)}
        <Choice
          label="Strokes"
          options={[
            ['auto', 'sound unless a mic hears'],
            ['always', 'always sound'],
            ['never', 'never sound'],
          ]}
          value={useScene(({ scene }) => scene.pen.sounds)}
          onChange={(when) => core.scene.edit(({ pen }) => (pen.sounds = when))}
        />
      </details>
    </Section>
  );
}
