import { useContacts, usePlay } from '../../core/hooks';
import { TABLE_SIZE } from '../../plate/plate';
import type { Position } from '../../scene/zones/zones';

const place = ({ x, y }: Position) => ({ left: `${100 * x}%`, top: `${100 * (1 - y)}%` });

/** A disc of its true size for each contact, and a ring where live input enters. */
export function ContactMarks() {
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
