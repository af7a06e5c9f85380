import { TableMap } from '../../ui/table/TableMap';
import { HandsPanel } from './HandsPanel';
import { MarkerPanel } from './markers/MarkerPanel';
import { MidiPanel } from './midi/MidiPanel';
import { OscPanel } from './osc/OscPanel';
import { TouchFramePanel } from './touchFrame/TouchFramePanel';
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
