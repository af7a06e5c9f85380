import type { SyntheticEvent } from 'react';
import { useScene } from '../../core/hooks';
import { TableMap } from '../../ui/table/TableMap';
import { DataKey } from './DataKey';
import { Invitation, Trouble } from './messages';
import { Ripples } from './Ripples';
import { StaffExit } from './StaffExit';
import { StillPlate } from './StillPlate';
import { useWholeScreen } from './useWholeScreen';
import './perform.css';

const refuse = (event: SyntheticEvent) => event.preventDefault();

/** The table alone, for visitors. Nothing here changes the scene or the rig. */
export default function PerformView() {
  const name = useScene(({ scene }) => scene.name);
  const onePlate = useScene(({ scene }) => scene.zones.length === 1 && !scene.background);
  useWholeScreen();

  return (
    // Left to the browser, a dropped file would open in place of the page.
    <main className="perform" onContextMenu={refuse} onDragOver={refuse} onDrop={refuse}>
      <div className="perform-stage">
        {onePlate ? (
          <StillPlate />
        ) : (
          <TableMap>
            <Ripples />
          </TableMap>
        )}
      </div>
      <DataKey />
      <footer>
        <h1>{name}</h1>
        <Invitation noun={onePlate ? undefined : 'table'} />
        <Trouble />
      </footer>
      <StaffExit />
    </main>
  );
}
