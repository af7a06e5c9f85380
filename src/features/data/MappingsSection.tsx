import { useEffect, useRef } from 'react';
import { useFeature, useScene } from '../../core/hooks';
import { MAX_MAPPINGS } from '../../scene/data/mappingSchema';
import { Section } from '../../ui/controls/fields';
import { createDataEdits } from './edits';
import { MappingCard } from './MappingCard';
import { SourceSelect } from './SourceFields';

export function MappingsSection() {
  const edits = useFeature(createDataEdits);
  const scene = useScene((state) => state.scene);
  const count = scene.mappings.length;
  const end = useRef<HTMLDivElement>(null);
  const adding = useRef(false);
  useEffect(() => {
    if (adding.current) end.current?.scrollIntoView({ block: 'nearest' });
    adding.current = false;
  }, [count]);

  return (
    <>
      <Section title="Mappings">
        {count < MAX_MAPPINGS ? (
          <SourceSelect
            label="Add a mapping"
            shown="Add a mapping…"
            onChange={(source) => {
              adding.current = true;
              edits.addMapping(source);
            }}
          />
        ) : (
          <p className="note">A scene holds at most {MAX_MAPPINGS} mappings.</p>
        )}
        {count === 0 && (
          <p className="note">
            Let a column, an OSC address or a MIDI control move any parameter of the plate. Send a
            message or turn a knob, and it joins this list. Connect MIDI under Devices first.
          </p>
        )}
      </Section>
      {scene.mappings.map((_, index) => (
        <MappingCard key={index} scene={scene} index={index} />
      ))}
      <div ref={end} />
    </>
  );
}
