// A force device over OSC: joint angles in, forces and torques out.

import { shallow } from 'zustand/shallow';
import { Meter } from '../../../wasm/protocol/engine';
import { ProbeMeter, ROWS_WRITTEN } from '../../../wasm/protocol/probe';
import { every, onEvent, stopAll, watch, type Core, type Stop } from '../../core';
import { InputError } from '../../formats/errors';
import type { Incoming } from '../../inputs/osc/bridgeProtocol';
import { checkRange, numbers } from '../../inputs/osc/message';
import { handleAt, torquesFor, workspaceCentre, type Pair } from '../../rig/pantograph';
import type { Rig } from '../../rig/rig';

const ANGLES = '/altar/pantograph/angles';
const TORQUES = '/altar/pantograph/torques';
const POSITION = '/altar/probe/position';
const FORCE = '/altar/probe/force';

/** The shortest period that browsers give a timer. */
const SEND_MILLISECONDS = 4;
/** When the device or the engine has been silent for this long, the force ends. */
const TIMEOUT_MILLISECONDS = 100;
/** UDP may lose a message, and this one must arrive. */
const LAST_ZEROS = 3;
const NONE: Pair = [0, 0];

export function startPantograph({ rig, osc, probe, audio }: Core): Stop {
  /** The device's pose, if it reports angles. */
  let angles: Pair | undefined;
  let silence: ReturnType<typeof setTimeout> | undefined;
  let engine = { rows: NaN, since: 0 };

  function dropDevice(): void {
    clearTimeout(silence);
    angles = undefined;
    probe.letGo('device');
  }

  function followDevice(at: Pair): void {
    probe.move('device', at, performance.now());
    clearTimeout(silence);
    silence = setTimeout(dropDevice, TIMEOUT_MILLISECONDS);
  }

  function onAngles({ args }: Incoming): void {
    const [q1, q2] = numbers(args, 'q1 q2');
    for (const angle of [q1, q2]) checkRange('an angle in radians', angle, -6.3, 6.3);
    const { pantograph } = rig.current();
    const handle = handleAt(pantograph, [q1, q2]);
    if (!handle) {
      dropDevice();
      throw new InputError('the arms cannot meet at these angles. Check the Pantograph’s lengths');
    }
    const [x, y] = workspaceCentre(pantograph);
    angles = [q1, q2];
    followDevice([handle[0] - x, handle[1] - y]);
  }

  function onPosition(message: Incoming): void {
    if (message.args.length === 0) return osc.answer(message, probe.getState().at);
    const [x, y] = numbers(message.args, 'x y');
    for (const metres of [x, y]) checkRange('a position in metres', metres, -1, 1);
    angles = undefined;
    followDevice([x, y]);
  }

  /** The force on the hand. An engine that has stalled leaves its last one in the meters. */
  function currentForce(): Pair {
    const meters = audio.runningHost()?.meters().subarray(Meter.Probe);
    if (!meters) return NONE;
    const now = performance.now();
    if (meters[ROWS_WRITTEN] !== engine.rows) engine = { rows: meters[ROWS_WRITTEN], since: now };
    if (now - engine.since > TIMEOUT_MILLISECONDS) return NONE;
    return [meters[ProbeMeter.ForceX], meters[ProbeMeter.ForceY]];
  }

  /** It keeps its destination, so that the last zeros still go there when the rig has changed. */
  function sendForces({ host, port }: Rig['osc'], device: boolean): Stop {
    const send = (address: string, args: Pair) =>
      osc.outgoing.emit({ kind: 'send', host, port, message: { address, args } });
    let zerosDue = 0;
    function tick(): void {
      const force = currentForce();
      if (device || force.some((newtons) => newtons !== 0)) zerosDue = LAST_ZEROS;
      else if (zerosDue-- <= 0) return;
      send(FORCE, force);
      if (!device) return;
      send(TORQUES, angles ? torquesFor(rig.current().pantograph, angles, force) : NONE);
    }
    return stopAll(every(SEND_MILLISECONDS, tick), () => {
      for (let i = 0; i < LAST_ZEROS; i++) [FORCE, TORQUES].forEach((to) => send(to, NONE));
    });
  }

  /** A hidden page's timers are too slow to guard a motor, so it counts as closed. */
  let leaving = false;
  const page = {
    subscribe: (check: () => void) =>
      stopAll(
        onEvent(document, 'visibilitychange', check),
        onEvent(window, 'pagehide', () => ((leaving = true), check())),
        onEvent(window, 'pageshow', () => ((leaving = false), check())),
      ),
  };

  /** Where forces go, while they are to be sent. */
  function outlet() {
    const to = rig.current().osc;
    const open = to.send && probe.isActive() && !document.hidden && !leaving;
    return open ? { to, device: probe.getState().holder === 'device' } : undefined;
  }

  return stopAll(
    osc.on(ANGLES, onAngles),
    osc.on(POSITION, onPosition),
    // Another table's forces are no fault, and can be mapped as data.
    ...[FORCE, TORQUES].map((address) => osc.on(address, () => undefined)),
    watch([rig, probe, page], outlet, (open) => open && sendForces(open.to, open.device), shallow),
    dropDevice,
  );
}
