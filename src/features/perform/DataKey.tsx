import { useMappings, useScene } from '../../core/hooks';
import { rowName } from '../../scene/data/rowZones';
import { rowCount } from '../../scene/data/schema';
import { Legend } from '../../ui/legend/Legend';

/** Which row sounds, and what its numbers do to the sound. */
export function DataKey() {
  const data = useScene(({ scene }) => scene.data);
  const mapped = useScene(({ scene }) => scene.mappings.length > 0);
  const row = useMappings((live) => live.row);
  if (!mapped) return null;
  return (
    <div className="perform-key">
      {data && <strong>{rowName(data, Math.min(row, rowCount(data) - 1))}</strong>}
      <Legend />
    </div>
  );
}
