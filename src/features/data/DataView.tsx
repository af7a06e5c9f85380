import { useEffect } from 'react';
import { useLive } from '../../core/sounding';
import { select, useScene } from '../../core/scene';
import { PlateView } from '../../ui/plate/PlateView';
import { TableMap } from '../../ui/table/TableMap';
import { Legend } from '../../ui/legend/Legend';
import { MappingsSection } from './MappingsSection';
import { TableSection } from './TableSection';
import { Timeline } from './Timeline';
import './data.css';

function selectRow(row: number): void {
  const zone = useScene.getState().scene.zones.find((candidate) => candidate.row === row);
  if (zone) select({ zone: zone.id });
}

export default function DataView() {
  // Only here does the selection follow the playhead. Elsewhere it belongs to whoever is editing.
  useEffect(() => useLive.subscribe(({ row }, before) => row !== before.row && selectRow(row)), []);
  const data = useScene(({ scene }) => scene.data);
  const onePlate = useScene(({ scene }) => scene.zones.length === 1);
  return (
    <div className="data">
      <div className="panel data-table">
        <TableSection />
      </div>
      <div className="data-stage">{onePlate ? <PlateView /> : <TableMap />}</div>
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
