import { ArrowDown, ArrowUp, Copy, Trash2 } from 'lucide-react';
import { useEffect, useRef, type CSSProperties, type KeyboardEvent } from 'react';
import { useCore, useFeature, useScene, useZone } from '../../core';
import { clamp } from '../../dsp/math';
import { IconButton, Section, useVisibleRows } from '../../ui/controls';
import { zoneColour, zoneTitle } from '../../ui/table/zoneLook';
import { createZoneEdits } from './edits';

/** The pile of zones, topmost first. Only the rows in view exist. */
export function ZoneList() {
  const core = useCore();
  const { raiseZone, duplicateZone, deleteZone } = useFeature(createZoneEdits);
  const zones = useScene(({ scene }) => scene.zones);
  const count = zones.length;
  const chosen = count - 1 - zones.indexOf(useZone());
  const list = useRef<HTMLDivElement>(null);
  const { rows, perPage } = useVisibleRows(list, count);
  const zoneAt = (row: number) => zones[count - 1 - row];

  // Scrolls just far enough to show the chosen row.
  useEffect(() => {
    const element = list.current as HTMLElement;
    const height = (element.firstElementChild as HTMLElement).offsetHeight / count;
    const top = chosen * height;
    element.scrollTop = clamp(element.scrollTop, top + height - element.clientHeight, top);
  }, [chosen, count]);

  function onKey(event: KeyboardEvent) {
    const step = {
      ArrowUp: -1,
      ArrowDown: 1,
      PageUp: -perPage,
      PageDown: perPage,
      Home: -count,
      End: count,
    }[event.key];
    if (step && event.altKey) raiseZone(-step);
    else if (step) core.scene.selectZone(zoneAt(clamp(chosen + step, 0, count - 1)).id);
    else if (event.key === 'Enter') core.play.strikeSelectedPlate();
    else if (event.key === 'Delete') deleteZone();
    else return;
    event.preventDefault();
  }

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
      <div
        ref={list}
        className="zone-list"
        role="listbox"
        aria-label="Zones"
        aria-activedescendant={rows.includes(chosen) ? `zone-row-${chosen}` : undefined}
        tabIndex={0}
        onKeyDown={onKey}
      >
        <div style={{ '--rows': count } as CSSProperties}>
          {rows.map((row) => (
            <div
              key={row}
              id={`zone-row-${row}`}
              className="row"
              role="option"
              aria-selected={row === chosen}
              aria-posinset={row + 1}
              aria-setsize={count}
              style={{ '--row': row } as CSSProperties}
              onClick={() => core.scene.selectZone(zoneAt(row).id)}
            >
              <i style={{ background: zoneColour(zoneAt(row)) }} />
              <span className="grow clipped">{zoneTitle(zoneAt(row))}</span>
            </div>
          ))}
        </div>
      </div>
    </Section>
  );
}
