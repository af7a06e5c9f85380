import { useEffect, useRef } from 'react';
import { useCore, useFeature, useScene } from '../../core';
import { MAX_MAPPINGS } from '../../scene/data/mappingSchema';
import { Section } from '../../ui/controls';
import { Legend } from '../../ui/legend/Legend';
import { PlateView } from '../../ui/plate/PlateView';
import { TableMap } from '../../ui/table/TableMap';
import { createDataEdits } from './edits';
import { MappingCard } from './MappingCard';
import { SourceSelect } from './SourceFields';
import { TableSection } from './TableSection';
import { Timeline } from './Timeline';
import './data.css';

function MappingsSection() {
  const { addMapping } = useFeature(createDataEdits);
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
              addMapping(source);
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

export default function DataView() {
  const { scene: editor, mappings } = useCore();
  // Only here does the selection follow the playhead. Elsewhere it belongs to whoever is editing.
  useEffect(() => {
    return mappings.subscribe(({ row }, before) => {
      const zone = row !== before.row && editor.current().zones.find((zone) => zone.row === row);
      if (zone) editor.select({ zone: zone.id });
    });
  }, [editor, mappings]);
  const data = useScene(({ scene }) => scene.data);
  const onePlate = useScene(({ scene }) => scene.zones.length === 1);
  return (
    <div className="data panes">
      <div className="panel data-table">
        <TableSection />
      </div>
      <div className="framed data-stage">{onePlate ? <PlateView /> : <TableMap />}</div>
      <div className="panel data-readout">
        {data && <Timeline data={data} />}
        <Legend />
      </div>
      <div className="panel data-mappings">
        <MappingsSection />
      </div>
    </div>
  );
}
