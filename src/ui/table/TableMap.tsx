import { useEffect, useMemo, useRef, type CSSProperties, type ReactNode } from 'react';
import { useContacts, useCore, usePlay, useTableSize } from '../../core';
import type { Position } from '../../scene/zones/zones';
import { DrawingContext, drawingOf } from './drawing';
import { playWithPointers } from './pointerContacts';
import { WHOLE_VIEW, type Viewport } from './viewport';
import { ZoneShapes } from './ZoneShapes';
import './table.css';

const place = ({ x, y }: Position) => ({ left: `${100 * x}%`, top: `${100 * (1 - y)}%` });

/** A disc of its true size for each contact, and a ring where live input enters. */
function ContactMarks() {
  const contacts = useContacts((state) => state.contacts);
  const excitation = usePlay((play) => play.excitation);
  const { length } = useTableSize();
  return (
    <>
      <div className="excitation-mark" style={place(excitation)} />
      {contacts.map((contact) => (
        <div
          key={contact.serial}
          className="contact-mark"
          data-source={contact.source}
          style={{
            ...place(contact),
            width: `${(200 * Math.sqrt(contact.area / Math.PI)) / length}%`,
          }}
        />
      ))}
    </>
  );
}

interface Props {
  /** Whether pointers on the map are contacts. An editor turns this off to use them itself. */
  playable?: boolean;
  viewport?: Viewport;
  /** Laid over the zones, in a box that is exactly the table. */
  children?: ReactNode;
}

/** The table from above, as large as fits: its picture, its zones and what touches it. */
export function TableMap({ playable = true, viewport = WHOLE_VIEW, children }: Props) {
  const core = useCore();
  const table = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (playable && table.current) return playWithPointers(core, table.current);
  }, [core, playable]);
  const size = useTableSize();
  const { zoom, centre } = viewport;
  // In octaves, so that the zones are not drawn anew at each step of the wheel.
  const detail = 2 ** Math.floor(Math.log2(zoom));
  const drawing = useMemo(() => drawingOf(size, detail), [size, detail]);
  const look = {
    '--aspect': size.length / size.width,
    '--zoom': zoom,
    '--centre-x': centre[0],
    '--centre-y': centre[1],
  };

  return (
    <div className={zoom > 1 ? 'table-frame zoomed' : 'table-frame'}>
      <div
        ref={table}
        className={playable ? 'table-map playable' : 'table-map'}
        role="group"
        aria-label="Table"
        style={look as CSSProperties}
      >
        <DrawingContext value={drawing}>
          <ZoneShapes />
          {children}
        </DrawingContext>
        <ContactMarks />
      </div>
    </div>
  );
}
