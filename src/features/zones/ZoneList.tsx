import { ArrowDown, ArrowUp, Copy, Trash2 } from 'lucide-react';
import type { KeyboardEvent } from 'react';
import { useCore, useFeature, useScene, useZone } from '../../core';
import { IconButton, ListBox, Section } from '../../ui/controls';
import { zoneColour, zoneTitle } from '../../ui/table/zoneLook';
import { createZoneEdits } from './edits';

/** The pile of zones, topmost first. */
export function ZoneList() {
  const core = useCore();
  const { raiseZone, duplicateZone, deleteZone } = useFeature(createZoneEdits);
  const zones = useScene(({ scene }) => scene.zones);
  const count = zones.length;
  const chosen = count - 1 - zones.indexOf(useZone());
  const zoneAt = (row: number) => zones[count - 1 - row];

  function takeKey({ key, altKey }: KeyboardEvent, step?: number) {
    if (step && altKey) raiseZone(-step);
    else if (key === 'Enter') core.play.strikeSelectedPlate();
    else if (key === 'Delete') deleteZone();
    else return false;
    return true;
  }

  const option = (row: number) => ({
    className: 'row',
    children: (
      <>
        <i style={{ background: zoneColour(zoneAt(row)) }} />
        <span className="grow clipped">{zoneTitle(zoneAt(row))}</span>
      </>
    ),
  });

  const buttons = (
    <div className="zone-actions">
      <IconButton
        icon={ArrowUp}
        label="Raise zone"
        disabled={chosen === 0}
        onClick={() => raiseZone(1)}
      />
      <IconButton
        icon={ArrowDown}
        label="Lower zone"
        disabled={chosen === count - 1}
        onClick={() => raiseZone(-1)}
      />
      <IconButton icon={Copy} label="Duplicate zone" onClick={duplicateZone} />
      <IconButton icon={Trash2} label="Delete zone" disabled={count === 1} onClick={deleteZone} />
    </div>
  );
  return (
    <Section title="Zones" extra={buttons}>
      <ListBox
        label="Zones"
        className="zone-list"
        count={count}
        chosen={chosen}
        revision={count}
        choose={(row) => core.scene.selectZone(zoneAt(row).id)}
        takeKey={takeKey}
        option={option}
      />
    </Section>
  );
}
