// The one stream of contacts that every source feeds, and the load on the table.

import { create } from 'zustand';
import { clamp } from '../dsp/math';
import type { Contact } from '../inputs/contact';
import { useInput } from './input';
import { moveExcitation, strike } from './play';
import { useProbe } from './probeMotion';
import { useRig } from './rig';

export interface TableContact extends Contact {
  source: string;
  /** Unique across sources, and higher for a newer contact. */
  serial: number;
  /** Whether it landed with the pen's knock, which takes the place of the mallet's strike. */
  knocks?: boolean;
}

interface ContactState {
  /** From the oldest to the newest. */
  contacts: TableContact[];
  /** Each source's load, where 1 is its full scale. */
  loads: Record<string, number>;
  /** While the table is a sheet to draw on, contacts land as pens and not as mallets. */
  drawing: boolean;
}

/** The source for the page's own mouse, pen and fingers. */
export const POINTER = 'pointer';

/** Far more than hands can make. It bounds what a faulty sender costs. */
const MAX_CONTACTS_PER_SOURCE = 64;
/** In m². A larger contact is a hand that is laid down, not a tap. */
export const PALM_AREA = 20e-4;

export const useContacts = create<ContactState>(() => ({
  contacts: [],
  loads: {},
  drawing: false,
}));

let lastSerial = 0;

/** Whether a microphone picks up the real contact. It does not hear the page's own pointer. */
export const isHeard = ({ source }: TableContact): boolean =>
  source !== POINTER && useInput.getState().live > 0;

/** With a microphone on the table, the real tap excites the plate, and a mallet would double it. */
function isStruckBy(contact: TableContact): boolean {
  const { contactStrikes } = useRig.getState().rig;
  if (contact.area >= PALM_AREA || contactStrikes === 'never') return false;
  // In the Contact view a contact steers the probe, which makes its own sound.
  if (useProbe.getState().stages > 0) return false;
  return contactStrikes === 'always' || !isHeard(contact);
}

const forceOf = ({ pressure }: Contact) =>
  pressure === undefined ? 1 : clamp(2 * pressure, 0.4, 1.5);

const positionOf = ({ x, y, zone }: Contact) => ({ x, y, zone });

/** Replaces all of one source's contacts. One that is left out has lifted. */
export function setContacts(source: string, reported: Contact[]): void {
  const { contacts: before, drawing } = useContacts.getState();
  const unseen = new Map(
    reported
      .filter(({ x, y, area }) => Number.isFinite(x + y + area))
      .slice(0, MAX_CONTACTS_PER_SOURCE)
      .map((c) => [c.id, { ...c, x: clamp(c.x, 0, 1), y: clamp(c.y, 0, 1), source }]),
  );
  if (unseen.size === 0 && !before.some((contact) => contact.source === source)) return;

  const staying = before.flatMap((old) => {
    if (old.source !== source) return [old];
    const moved = unseen.get(old.id);
    unseen.delete(old.id);
    return moved ? [{ ...moved, serial: old.serial }] : [];
  });
  const arriving = [...unseen.values()]
    .map((contact) => ({ ...contact, serial: ++lastSerial }))
    .map((contact) => ({ ...contact, knocks: drawing && isStruckBy(contact) }));
  const contacts = [...staying, ...arriving];
  useContacts.setState({ contacts });

  const striking = drawing ? [] : arriving.filter(isStruckBy);
  for (const contact of striking) strike(positionOf(contact), forceOf(contact));
  const [newest, previous] = [contacts.at(-1), before.at(-1)];
  if (newest && (newest.x !== previous?.x || newest.y !== previous.y)) {
    moveExcitation(positionOf(newest));
  }
}

export function setLoad(source: string, load: number): void {
  const { loads } = useContacts.getState();
  const next = load > 0 ? load : 0;
  if ((loads[source] ?? 0) !== next) useContacts.setState({ loads: { ...loads, [source]: next } });
}

/** For a source that is lost: its contacts lift and its damping ends. */
export function releaseSource(source: string): void {
  setContacts(source, []);
  setLoad(source, 0);
}

/** What rests on the table: the summed contact area in m², and the summed load. */
export function restingHands() {
  const { contacts, loads } = useContacts.getState();
  return {
    area: contacts.reduce((sum, { area }) => sum + Math.max(area, 0), 0),
    load: Object.values(loads).reduce((sum, load) => sum + load, 0),
  };
}
