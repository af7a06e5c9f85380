import { useEffect } from 'react';
import type { Core } from '../../core/core';
import { useCore, useScene } from '../../core/hooks';
import { Legend } from '../../ui/legend/Legend';
import { PlateView } from '../../ui/plate/PlateView';
import { TableMap } from '../../ui/table/TableMap';
import { MappingsSection } from './MappingsSection';
import { TableSection } from './TableSection';
import { Timeline } from './Timeline';
import './data.css';

function selectRow(core: Core, row: number): void {
  const zone = core.scene.current().zones.find((candidate) => candidate.row === row);
  if (zone) core.scene.select({ zone: zone.id });
}

export default function DataView() {
  const core = useCore();
  // Only here does the selection follow the playhead. Elsewhere it belongs to whoever is editing.
  useEffect(
    () => core.mappings.subscribe(({ row }, before) => row !== before.row && selectRow(core, row)),
    [core],
  );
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
