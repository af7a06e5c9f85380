import { useEffect, useRef, type CSSProperties, type ReactNode } from 'react';
import { useContacts, useCore, usePlay } from '../../core';
import { TABLE_SIZE } from '../../plate/plate';
import type { Position } from '../../scene/zones/zones';
import { playWithPointers } from './pointerContacts';
import { ZoneShapes } from './ZoneShapes';
import './table.css';

const place = ({ x, y }: Position) => ({ left: `${100 * x}%`, top: `${100 * (1 - y)}%` });

/** A disc of its true size for each contact, and a ring where live input enters. */
function ContactMarks() {
  const contacts = useContacts((state) => state.contacts);
  const excitation = usePlay((play) => play.excitation);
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
            width: `${(200 * Math.sqrt(contact.area / Math.PI)) / TABLE_SIZE.length}%`,
          }}
        />
      ))}
    </>
  );
}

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
    if (playable && table.current) return playWithPointers(core, table.current);
  }, [core, playable]);

  return (
    <div className="table-frame">
      <div
        ref={table}
        className={playable ? 'table-map playable' : 'table-map'}
        role="group"
        aria-label="Table"
        style={{ '--aspect': TABLE_SIZE.length / TABLE_SIZE.width } as CSSProperties}
      >
        <ZoneShapes />
        {children}
        <ContactMarks />
      </div>
    </div>
  );
}
