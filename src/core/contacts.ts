// The one stream of contacts that every source feeds, and the load on the table.

import { clamp } from '../dsp/math';
import type { Contact } from '../inputs/contact';
import type { LiveInput } from './input';
import type { Playing } from './play';
import type { ContactProbe } from './probe';
import type { RigEditor } from './rig';
import { storeOf } from './store';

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

const forceOf = ({ pressure }: Contact) =>
  pressure === undefined ? 1 : clamp(2 * pressure, 0.4, 1.5);

const positionOf = ({ x, y, zone }: Contact) => ({ x, y, zone });

export function createContacts(
  rig: RigEditor,
  input: LiveInput,
  play: Playing,
  probe: ContactProbe,
) {
  const store = storeOf<ContactState>({ contacts: [], loads: {}, drawing: false });

  let lastSerial = 0;

  /** Whether a microphone picks up the real contact. It does not hear the page's own pointer. */
  const isHeard = ({ source }: TableContact): boolean =>
    source !== POINTER && input.getState().live > 0;

  /** With a microphone on the table, the real tap excites the plate, and a mallet would double it. */
  function isStruckBy(contact: TableContact): boolean {
    const { contactStrikes } = rig.current();
    if (contact.resumed || contact.area >= PALM_AREA || contactStrikes === 'never') return false;
    // In the Contact view a contact steers the probe, which makes its own sound.
    if (probe.getState().stages > 0) return false;
    return contactStrikes === 'always' || !isHeard(contact);
  }

  /** Replaces all of one source's contacts. One that is left out has lifted. */
  function set(source: string, reported: Contact[]): void {
    const { contacts: before, drawing } = store.getState();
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
    store.setState({ contacts });
    probe.followContact(contacts.at(0), before.at(0));

    const striking = drawing ? [] : arriving.filter(isStruckBy);
    for (const contact of striking) play.strike(positionOf(contact), forceOf(contact));
    const [newest, previous] = [contacts.at(-1), before.at(-1)];
    if (newest && (newest.x !== previous?.x || newest.y !== previous.y)) {
      play.moveExcitation(positionOf(newest));
    }
  }

  function setLoad(source: string, load: number): void {
    const { loads } = store.getState();
    const next = load > 0 ? load : 0;
    if ((loads[source] ?? 0) !== next) store.setState({ loads: { ...loads, [source]: next } });
  }

  /** For a source that is lost: its contacts lift and its damping ends. */
  function release(source: string): void {
    set(source, []);
    setLoad(source, 0);
  }

  /** What rests on the table: the summed contact area in m², and the summed load. */
  function resting() {
    const { contacts, loads } = store.getState();
    return {
      area: contacts.reduce((sum, { area }) => sum + Math.max(area, 0), 0),
      load: Object.values(loads).reduce((sum, load) => sum + load, 0),
    };
  }

  return { ...store, isHeard, set, setLoad, release, resting };
}
