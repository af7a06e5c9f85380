// Contacts from /mt and TUIO, for as long as their senders are heard.

import { stopAll, type Core } from '../../../core';
import { InputError } from '../../../formats/errors';
import { coveredArea } from '../../../inputs/contact';
import type { Incoming } from '../../../inputs/osc/bridgeProtocol';
import { MOST_SENDERS, MtReader, type Touch } from '../../../inputs/osc/touches';
import { TUIO_PROFILES, type TuioProfile } from '../../../inputs/osc/tuio';
import { TuioTrackers } from '../../../inputs/osc/tuioTrackers';

/** The device's name, for its contacts and its status. */
export const OSC = 'osc';

const TUIO_2_HINT =
  'A tracker sends TUIO 2, which gives no touches here. Switch it to TUIO 1.1, with cursors or blobs.';
const PROFILE_HINT =
  'A tracker sends TUIO objects or 3D points, which give no touches. Only 2Dcur and 2Dblb do.';

interface MtSender {
  reader: MtReader;
  liftAt: number;
}

export function startTouches({ osc, rig, contacts, devices }: Core) {
  /** Senders go by their host and not their port, as simple tools open a new port for each message. */
  const mtSenders = new Map<string, MtSender>();
  const trackers = new TuioTrackers();
  /** From the names of the touches that were last published to their contacts' ids. */
  let ids = new Map<string, number>();
  let lastId = 0;
  let moved = false;
  let expiry: ReturnType<typeof setTimeout> | undefined;

  /** Each under a name that no other sender's touch has. */
  function allTouches(): [string, Touch][] {
    const { mtFlipY } = rig.current().osc;
    const named =
      (sender: string) =>
      (touch: Touch): [string, Touch] => [`${sender} ${touch.id}`, touch];
    const flip = (touch: Touch) => (mtFlipY ? { ...touch, y: 1 - touch.y } : touch);
    return [
      ...[...mtSenders].flatMap(([host, { reader }]) =>
        reader.touches().map(flip).map(named(host)),
      ),
      ...trackers.touches().map(named('TUIO')),
    ];
  }

  function publish(): void {
    moved = false;
    const time = performance.now();
    const touches = allTouches();
    ids = new Map(touches.map(([name]) => [name, ids.get(name) ?? ++lastId]));
    contacts.set(
      OSC,
      touches.map(([name, { cover, ...touch }]) => {
        const area = coveredArea(cover, rig.current().size);
        return { ...touch, id: ids.get(name) ?? 0, area, time };
      }),
    );

    clearTimeout(expiry);
    if (touches.length === 0) return;
    const holding = [...mtSenders.values()].filter(({ reader }) => reader.touches().length > 0);
    const next = Math.min(trackers.nextExpiry(), ...holding.map(({ liftAt }) => liftAt));
    expiry = setTimeout(() => expire(performance.now()), Math.ceil(next - time));
  }

  function expire(time: number): void {
    for (const { reader, liftAt } of mtSenders.values()) if (liftAt <= time) reader.expire();
    trackers.expire(time);
    publish();
  }

  /** Moves wait for the end of their batch. A touch or a lift does not, so no short tap is lost. */
  function update(): void {
    moved = true;
    const touches = allTouches();
    if (touches.length !== ids.size || touches.some(([name]) => !ids.has(name))) publish();
  }

  function addMtSender(host: string): MtSender {
    if (mtSenders.size >= MOST_SENDERS) {
      const idle = [...mtSenders].find(([, { reader }]) => reader.touches().length === 0);
      if (!idle) throw new InputError('there are too many senders');
      mtSenders.delete(idle[0]);
    }
    const sender = { reader: new MtReader(), liftAt: 0 };
    mtSenders.set(host, sender);
    return sender;
  }

  function readMt({ args, from }: Incoming): void {
    const sender = mtSenders.get(from.host) ?? addMtSender(from.host);
    sender.reader.read(args);
    sender.liftAt = performance.now() + 1000 * rig.current().osc.mtTimeout;
    update();
  }

  function readTuio(profile: TuioProfile, message: Incoming): void {
    if (trackers.read(profile, message, performance.now())) update();
  }

  /** Leaves the message to others, since any number can feed a mapping. */
  function explainOtherTuio({ address, args }: Incoming): boolean {
    if (address.startsWith('/tuio2/')) devices.reportHint(OSC, 'TUIO 2', TUIO_2_HINT);
    // Trackers send empty frames of profiles that they do not use.
    else if (address.startsWith('/tuio/') && args[0] === 'set') {
      devices.reportHint(OSC, 'TUIO profile', PROFILE_HINT);
    }
    return false;
  }

  return {
    stop: stopAll(
      osc.on('/mt', readMt),
      ...TUIO_PROFILES.map((name) => osc.on(`/tuio/${name}`, (message) => readTuio(name, message))),
      osc.onOthers(explainOtherTuio),
    ),
    commit: () => moved && publish(),
    release: () => expire(Infinity),
  };
}
