import { useEffect, useRef, type ReactNode } from 'react';
import { useCore } from '../../core/hooks';
import { TABLE_SIZE } from '../../plate/plate';
import { ContactMarks } from './ContactMarks';
import { playWithPointers, pointIn } from './pointerContacts';
import { ZoneShapes } from './ZoneShapes';
import './table.css';

interface Props {
  /** Whether pointers on the map are contacts. An editor turns this off to use them itself. */
  playable?: boolean;
  /** Laid over the zones, in a box that is exactly the table. */
  children?: ReactNode;
}

/** The table from above, as large as fits: its picture, its zones and what touches it. */
export function TableMap({ playable = true, children }: Props) {
  const core = useCore();
  const table = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const element = table.current;
    if (!playable || !element) return;
    const closing = new AbortController();
    playWithPointers(core, element, (event) => pointIn(element, event), closing.signal);
    return () => closing.abort();
  }, [core, playable]);

  return (
    <div className="table-frame">
      <div
        ref={table}
        className={playable ? 'table-map playable' : 'table-map'}
        role="group"
        aria-label="Table"
        style={{ '--aspect': TABLE_SIZE.length / TABLE_SIZE.width } as React.CSSProperties}
      >
        <ZoneShapes />
        {children}
        <ContactMarks />
      </div>
    </div>
  );
}
