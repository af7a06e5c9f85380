import { useEffect, useState, type CSSProperties, type SyntheticEvent } from 'react';
import { useCore, useMappings, useScene } from '../../core';
import type { Strike } from '../../core/play';
import { rowName } from '../../scene/data/rowName';
import { rowCount } from '../../scene/data/schema';
import { Legend } from '../../ui/legend/Legend';
import { PlateStage } from '../../ui/plate/PlateStage';
import { Viewer } from '../../ui/plate/viewer';
import { TableMap } from '../../ui/table/TableMap';
import { Invitation, Trouble } from './messages';
import { StaffExit } from './StaffExit';
import './perform.css';

/** The camera is fixed, so that no visitor leaves the plate at an odd angle for the next one. */
class StillViewer extends Viewer {
  override orbit(): void {}
  override zoom(): void {}
}

const MOST_RIPPLES = 16;

/** Rings that spread from each strike, further from a harder one. */
function Ripples() {
  const { play } = useCore();
  const [ripples, setRipples] = useState<(Strike & { key: number })[]>([]);
  useEffect(() => {
    let count = 0;
    return play.onStrike((strike) => {
      const ripple = { ...strike, key: count++ };
      setRipples((old) => [...old, ripple].slice(-MOST_RIPPLES));
    });
  }, [play]);
  return ripples.map(({ key, position: { x, y }, force }) => (
    <div
      key={key}
      className="ripple"
      style={{ '--x': x, '--y': y, '--reach': Math.sqrt(force) } as CSSProperties}
      onAnimationEnd={() => setRipples((old) => old.filter((ripple) => ripple.key !== key))}
    />
  ));
}

/** Which row sounds, and what its numbers do to the sound. */
function DataKey() {
  const data = useScene(({ scene }) => scene.data);
  const mapped = useScene(({ scene }) => scene.mappings.length > 0);
  const row = useMappings((live) => live.row);
  if (!mapped) return null;
  return (
    <div className="row perform-key">
      {data && <strong>{rowName(data, Math.min(row, rowCount(data) - 1))}</strong>}
      <Legend />
    </div>
  );
}

const refuse = (event: SyntheticEvent) => event.preventDefault();

/** The table alone, for visitors. Nothing here changes the scene or the rig. */
export default function PerformView() {
  const core = useCore();
  const name = useScene(({ scene }) => scene.name);
  const onePlate = useScene(({ scene }) => scene.zones.length === 1 && !scene.background);
  return (
    // Left to the browser, a dropped file would open in place of the page.
    <main className="perform" onContextMenu={refuse} onDragOver={refuse} onDrop={refuse}>
      <div className="perform-stage">
        {onePlate ? (
          <PlateStage open={(host) => new StillViewer(core, host)} />
        ) : (
          <TableMap>
            <Ripples />
          </TableMap>
        )}
      </div>
      <DataKey />
      <footer>
        <h1 className="clipped">{name}</h1>
        <Invitation noun={onePlate ? undefined : 'table'} />
        <Trouble />
      </footer>
      <StaffExit />
    </main>
  );
}
