// Strikes and the excitation over OSC, coming in and going out.

import { stopAll, type Core } from '../../../core';
import type { TableContact } from '../../../core/contacts';
import { InputError } from '../../../formats/errors';
import type { Incoming } from '../../../inputs/osc/bridgeProtocol';
import { checkRange, numbers } from '../../../inputs/osc/message';
import { MAX_FORCE } from '../../../scene/sound/resonances';
import type { Position } from '../../../scene/zones/zones';

/** A chord may have `burst` strikes at once. A roll faster than `perSecond` is a fault in the sender. */
const STRIKES = { burst: 64, perSecond: 200 };

function positionIn({ args }: Incoming): Position {
  const [x, y] = numbers(args, 'x y');
  checkRange('x', x, 0, 1);
  checkRange('y', y, 0, 1);
  return { x, y };
}

/** An impulse and true arrive as 1. Max sends its bang as that word. */
function forceIn({ args }: Incoming): number {
  if (args.length > 2) return numbers(args, 'x y force')[2];
  if (args.length !== 1 || args[0] === 'bang') return 1;
  // A number too large for a force is a button's "on", such as MIDI's 127.
  const [force] = numbers(args, 'force');
  return force > MAX_FORCE ? 1 : force;
}

export function startPlaying({ osc, play, contacts }: Core, commitControls: () => void) {
  let allowance = { strikes: STRIKES.burst, time: 0 };
  let nextExcitation: Position | undefined;
  /** What came in over OSC is not sent out again, so two tables can point at each other. */
  let receiving = false;

  function withoutSending(act: () => void): void {
    receiving = true;
    try {
      act();
    } finally {
      receiving = false;
    }
  }

  const excitation = () => nextExcitation ?? play.getState().excitation;

  function spendStrike(): void {
    const time = performance.now();
    const earned = ((time - allowance.time) / 1000) * STRIKES.perSecond;
    const strikes = Math.min(allowance.strikes + earned, STRIKES.burst);
    if (strikes < 1) throw new InputError(`over ${STRIKES.perSecond} strikes a second`);
    allowance = { strikes: strikes - 1, time };
  }

  function onStrike(message: Incoming): void {
    const hasPosition = message.args.length > 1;
    const position = hasPosition ? positionIn(message) : excitation();
    const force = forceIn(message);
    checkRange('force', force, 0, MAX_FORCE);
    if (force === 0 && !hasPosition) return; // A button sends 0 or false when it is let go.
    spendStrike();
    commitControls(); // A strike sounds the plate that the messages before it have set up.
    nextExcitation = undefined;
    withoutSending(() => play.strike(position, force));
  }

  function onContact(message: Incoming): void {
    if (message.args.length === 0) return osc.answer(message, [excitation().x, excitation().y]);
    nextExcitation = positionIn(message);
  }

  /** Of all the moves in a batch of messages, only the last is made. */
  function commit(): void {
    withoutSending(() => nextExcitation && play.moveExcitation(nextExcitation));
    nextExcitation = undefined;
  }

  function sendContacts(now: TableContact[], before: TableContact[]): void {
    const lifted = new Map(before.map((contact) => [contact.serial, contact]));
    for (const { serial, x, y, area } of now) {
      const old = lifted.get(serial);
      lifted.delete(serial);
      if (old?.x !== x || old.y !== y || old.area !== area)
        osc.send('/altar/touch', [serial, x, y, area], 'ifff');
    }
    for (const serial of lifted.keys()) osc.send('/altar/lift', [serial], 'i');
  }

  const stop = stopAll(
    osc.on('/altar/strike', onStrike),
    osc.on('/altar/contact', onContact),
    // Another table's contacts are no fault, and can be mapped as data.
    ...['/altar/touch', '/altar/lift'].map((address) => osc.on(address, () => undefined)),
    play.subscribe(({ excitation: { x, y } }, { excitation: before }) => {
      if (!receiving && (x !== before.x || y !== before.y)) osc.send('/altar/contact', [x, y]);
    }),
    play.onStrike(({ position: { x, y }, force }) => {
      if (!receiving) osc.send('/altar/strike', [x, y, force]);
    }),
    contacts.subscribe((now, before) => sendContacts(now.contacts, before.contacts)),
  );

  return { commit, stop };
}
