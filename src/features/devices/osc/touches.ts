// Contacts from /mt and TUIO, for as long as their senders are heard.

import { stopAll, type Core } from '../../../core';
import { InputError } from '../../../formats/errors';
import type { Incoming } from '../../../inputs/osc/bridgeProtocol';
import { MtReader, TuioReader, type Touch, type TuioProfile } from '../../../inputs/osc/touches';

/** The device's name, for its contacts and its status. */
export const OSC = 'osc';

/** TUIO trackers repeat their state about once a second. */
const TUIO_TIMEOUT_SECONDS = 3;
const MOST_SENDERS = 16;

interface Sender<Reader> {
  reader: Reader;
  touches: Touch[];
  /** From the sender's ids to ones that no other sender has. */
  ids: Map<number, number>;
  timer?: ReturnType<typeof setTimeout>;
}

export function startTouches({ osc, rig, contacts }: Core) {
  /** Senders go by their host and not their port, as simple tools open a new port for each message. */
  const mtSenders = new Map<string, Sender<MtReader>>();
  const tuioSenders = new Map<string, Sender<TuioReader>>();
  /** The `source` that the TUIO bundle being read has given. */
  let tuioSource: { from: string; name: string } | undefined;
  let lastId = 0;
  let moved = false;

  function publish(): void {
    moved = false;
    const time = performance.now();
    const all = [...mtSenders.values(), ...tuioSenders.values()].flatMap(({ touches, ids }) =>
      touches.map((touch) => ({ ...touch, id: ids.get(touch.id) ?? 0, time })),
    );
    contacts.set(OSC, all);
  }

  function expire(senders: Map<string, Sender<unknown>>, key: string, seconds: number): void {
    const sender = senders.get(key);
    if (!sender) return;
    clearTimeout(sender.timer);
    sender.timer = setTimeout(() => (senders.delete(key), publish()), 1000 * seconds);
  }

  function senderAt<R>(senders: Map<string, Sender<R>>, key: string, Reader: new () => R) {
    const known = senders.get(key);
    if (known) return known;
    if (senders.size >= MOST_SENDERS) throw new InputError('there are too many senders');
    const sender: Sender<R> = { reader: new Reader(), touches: [], ids: new Map() };
    senders.set(key, sender);
    expire(senders, key, TUIO_TIMEOUT_SECONDS); // In case it never sends a valid message.
    return sender;
  }

  /** Moves wait for the end of their batch. A touch or a lift does not, so no short tap is lost. */
  function update(sender: Sender<unknown>, touches: Touch[]): void {
    const { ids } = sender;
    sender.touches = touches;
    moved = true;
    if (touches.length === ids.size && touches.every(({ id }) => ids.has(id))) return;
    sender.ids = new Map(touches.map(({ id }) => [id, ids.get(id) ?? ++lastId]));
    publish();
  }

  function readMt({ args, from }: Incoming): void {
    const { mtTimeout, mtFlipY } = rig.current().osc;
    const sender = senderAt(mtSenders, from.host, MtReader);
    sender.reader.read(args);
    expire(mtSenders, from.host, mtTimeout);
    const flip = (touch: Touch) => (mtFlipY ? { ...touch, y: 1 - touch.y } : touch);
    update(sender, sender.reader.touches().map(flip));
  }

  function readTuio(profile: TuioProfile, { args, from }: Incoming): void {
    if (args[0] === 'source') return void (tuioSource = { from: from.id, name: String(args[1]) });
    const key = `${from.host} ${tuioSource?.from === from.id ? tuioSource.name : ''}`;
    const sender = senderAt(tuioSenders, key, TuioReader);
    if (!sender.reader.read(profile, args)) return;
    expire(tuioSenders, key, TUIO_TIMEOUT_SECONDS);
    update(sender, sender.reader.touches());
  }

  return {
    stop: stopAll(
      osc.on('/mt', readMt),
      osc.on('/tuio/2Dcur', (message) => readTuio('2Dcur', message)),
      osc.on('/tuio/2Dblb', (message) => readTuio('2Dblb', message)),
    ),
    commit: () => moved && publish(),
    release(): void {
      for (const senders of [mtSenders, tuioSenders]) {
        senders.forEach(({ timer }) => clearTimeout(timer));
        senders.clear();
      }
      publish();
    },
  };
}
