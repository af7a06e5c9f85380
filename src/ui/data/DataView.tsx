import { useScene } from '../../state/scene';
import { PlateView } from '../plate/PlateView';
import { TableMap } from '../table/TableMap';
import { Legend } from './Legend';
import { MappingsSection } from './MappingsSection';
import { TableSection } from './TableSection';
import { Timeline } from './Timeline';
import './data.css';

export default function DataView() {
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
