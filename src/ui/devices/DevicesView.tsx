import { TableMap } from '../table/TableMap';
import { HandsPanel } from './HandsPanel';
import { MarkerPanel } from './MarkerPanel';
import { MidiPanel } from './MidiPanel';
import { OscPanel } from './OscPanel';
import { TouchFramePanel } from './TouchFramePanel';
import './devices.css';

export default function DevicesView() {
  return (
    <div className="devices">
      <div className="column">
        <TouchFramePanel />
        <MidiPanel />
      </div>
      <div className="devices-table">
        <TableMap />
        <HandsPanel />
      </div>
      <div className="column">
        <OscPanel />
        <MarkerPanel />
      </div>
    </div>
  );
}
