// Strikes and the excitation over OSC, coming in and going out.

import { InputError } from '../../../formats/errors';
import type { Incoming } from '../../../inputs/osc/link';
import { checkRange, numbers } from '../../../inputs/osc/message';
import type { Position } from '../../../scene/zones/zones';
import { useContacts } from '../../../core/contacts';
import { commitControls } from './controls';
import { sendOsc } from './link';
import { answerOsc, onOsc } from '../../../core/osc';
import { moveExcitation, strike, usePlay } from '../../../core/play';

const MAX_FORCE = 4;
/** A chord may have `burst` strikes at once. A roll faster than `perSecond` is a fault in the sender. */
const STRIKES = { burst: 64, perSecond: 200 };

let allowance = { strikes: STRIKES.burst, time: 0 };
let nextExcitation: Position | undefined;
/** What came in over OSC is not sent out again, so two tables can point at each other. */
let receiving = false;

function withoutSending(play: () => void): void {
  receiving = true;
  try {
    play();
  } finally {
    receiving = false;
  }
}

const excitation = () => nextExcitation ?? usePlay.getState().excitation;

function positionIn({ args }: Incoming): Position {
  const [x, y] = numbers(args, 'x y');
  checkRange('x', x, 0, 1);
  checkRange('y', y, 0, 1);
  return { x, y };
}

function spendStrike(): void {
  const time = performance.now();
  const earned = ((time - allowance.time) / 1000) * STRIKES.perSecond;
  const strikes = Math.min(allowance.strikes + earned, STRIKES.burst);
  if (strikes < 1) throw new InputError(`over ${STRIKES.perSecond} strikes a second`);
  allowance = { strikes: strikes - 1, time };
}

function onStrike(message: Incoming): void {
  const position = message.args.length === 0 ? excitation() : positionIn(message);
  const force = message.args.length > 2 ? numbers(message.args, 'x y force')[2] : 1;
  checkRange('force', force, 0, MAX_FORCE);
  spendStrike();
  commitControls(); // A strike sounds the plate that the messages before it have set up.
  nextExcitation = undefined;
  withoutSending(() => strike(position, force));
}

function onContact(message: Incoming): void {
  if (message.args.length === 0) return answerOsc(message, [excitation().x, excitation().y]);
  nextExcitation = positionIn(message);
}

export function commitExcitation(): void {
  withoutSending(() => nextExcitation && moveExcitation(nextExcitation));
  nextExcitation = undefined;
}

export function listenForPlaying(): void {
  onOsc('/altar/strike', onStrike);
  onOsc('/altar/contact', onContact);
  // Another table's contacts are no fault, and can be mapped as data.
  for (const address of ['/altar/touch', '/altar/lift']) onOsc(address, () => undefined);
}

export function sendPlaying(): void {
  usePlay.subscribe(({ excitation: at, lastStrike }, before) => {
    if (receiving) return;
    const { x, y } = before.excitation;
    if (at.x !== x || at.y !== y) sendOsc('/altar/contact', [at.x, at.y]);
    if (lastStrike && lastStrike !== before.lastStrike) {
      sendOsc('/altar/strike', [lastStrike.position.x, lastStrike.position.y, lastStrike.force]);
    }
  });

  useContacts.subscribe(({ contacts }, before) => {
    const lifted = new Map(before.contacts.map((contact) => [contact.serial, contact]));
    for (const { serial, x, y, area } of contacts) {
      const old = lifted.get(serial);
      lifted.delete(serial);
      if (old?.x !== x || old.y !== y || old.area !== area) {
        sendOsc('/altar/touch', [serial, x, y, area], 'ifff');
      }
    }
    for (const serial of lifted.keys()) sendOsc('/altar/lift', [serial], 'i');
  });
}
