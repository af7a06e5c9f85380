import { useEffect, useState } from 'react';
import { strikeSelectedPlate } from '../../core/play';
import { Section } from '../../ui/controls/fields';
import { SceneSlider } from '../../ui/controls/SceneSlider';

const REPEAT_MILLISECONDS = 1200;

export function MalletSection() {
  const [repeating, setRepeating] = useState(false);
  useEffect(() => {
    if (!repeating) return;
    strikeSelectedPlate();
    const timer = setInterval(() => strikeSelectedPlate(), REPEAT_MILLISECONDS);
    return () => clearInterval(timer);
  }, [repeating]);

  const buttons = (
    <>
      <button aria-pressed={repeating} onClick={() => setRepeating(!repeating)}>
        Keep striking
      </button>
      <button className="primary" title="Strike (Space)" onClick={() => strikeSelectedPlate()}>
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
