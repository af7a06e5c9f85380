import { Charts } from '../charts/Charts';
import { ModeList } from '../charts/ModeList';
import { PlateView } from '../plate/PlateView';
import './play.css';

export function PlayView() {
  return (
    <div className="play">
      <aside className="panel play-controls" aria-label="Plate" />
      <div className="play-plate">
        <PlateView />
      </div>
      <div className="panel play-charts">
        <Charts />
      </div>
      <div className="play-side">
        <div className="panel" style={{ height: 260 }} />
        <div className="panel play-modes">
          <ModeList />
        </div>
      </div>
    </div>
  );
}
