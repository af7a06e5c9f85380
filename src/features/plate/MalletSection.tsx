import { useEffect, useState } from 'react';
import { useCore } from '../../core/hooks';
import { every } from '../../runtime/timers';
import { Section } from '../../ui/controls/fields';
import { SceneSlider } from '../../ui/controls/Slider';

const REPEAT_MILLISECONDS = 1200;

export function MalletSection() {
  const core = useCore();
  const [repeating, setRepeating] = useState(false);
  useEffect(() => {
    if (!repeating) return;
    core.play.strikeSelectedPlate();
    return every(REPEAT_MILLISECONDS, () => core.play.strikeSelectedPlate());
  }, [core, repeating]);

  const buttons = (
    <>
      <button aria-pressed={repeating} onClick={() => setRepeating(!repeating)}>
        Keep striking
      </button>
      <button
        className="primary"
        title="Strike (Space)"
        onClick={() => core.play.strikeSelectedPlate()}
      >
        Strike
      </button>
    </>
  );
  return (
    <Section title="Mallet" extra={buttons}>
      <SceneSlider address="mallet/hardness" />
    </Section>
  );
}
