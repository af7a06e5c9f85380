import { useEffect } from 'react';
import { useFeature, useScene } from '../../core';
import { Section } from '../../ui/controls';
import { PlateControls } from '../../ui/layer/PlateControls';
import { PlateNotes } from '../../ui/layer/PlateNotes';
import { SurfaceSection } from '../../ui/layer/SurfaceSection';
import { TableExamples } from '../../ui/table/TableExamples';
import { TableMap } from '../../ui/table/TableMap';
import { createZoneEditor, useEditor } from './editor';
import { EditSurface } from './EditSurface';
import { Toolbar, ToolHint } from './Toolbar';
import { ViewBar } from './ViewBar';
import { ZoneList } from './ZoneList';
import { LayerSection, ModelSection, ZoneSection } from './ZonePanel';
import './zones.css';

function Table() {
  const playing = useEditor(({ tool }) => tool === 'play');
  const viewport = useEditor((editor) => editor.viewport);
  return (
    <TableMap playable={playing} viewport={viewport}>
      <EditSurface />
    </TableMap>
  );
}

export default function ZonesView() {
  const editor = useFeature(createZoneEditor);
  const undivided = useScene(({ scene }) => scene.zones.length === 1);
  useEffect(() => editor.start(), [editor]);

  return (
    <div className="zones panes">
      <div className="panel zones-list scrolls">
        <ZoneList />
        {undivided && (
          <Section title="Try a table">
            <TableExamples verb="Try" />
          </Section>
        )}
      </div>
      <div className="zones-table panes">
        <Toolbar />
        <ViewBar />
        <Table />
        <ToolHint />
      </div>
      <div className="panel zones-controls scrolls">
        <ZoneSection />
        <SurfaceSection />
        <LayerSection />
        <ModelSection />
        <PlateControls />
        <PlateNotes />
      </div>
    </div>
  );
}
