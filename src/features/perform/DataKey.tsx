import { rowCount } from '../../scene/data/schema';
import { rowName } from '../../scene/data/rowZones';
import { useLive } from '../../core/sounding';
import { useScene } from '../../core/scene';
import { Legend } from '../../ui/legend/Legend';
import '../data/data.css';

/** Which row sounds, and what its numbers do to the sound. */
export function DataKey() {
  const data = useScene(({ scene }) => scene.data);
  const mapped = useScene(({ scene }) => scene.mappings.length > 0);
  const row = useLive((live) => live.row);
  if (!mapped) return null;
  return (
    <div className="perform-key">
      {data && <strong>{rowName(data, Math.min(row, rowCount(data) - 1))}</strong>}
      <Legend />
    </div>
  );
}
