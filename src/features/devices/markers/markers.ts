// The tracked pen (section 4.1 of the paper): from the poses of pen and table to a contact.

import { stopAll, storeOf, type Core, type Stop } from '../../../core';
import { distance, RESTING_REACH } from '../../../inputs/contact';
import { messageText, type OscMessage } from '../../../inputs/osc/message';
import { Body, readBody } from '../../../inputs/osc/rigidBodies';
import { onSurface, touches, type Tip } from '../../../inputs/osc/surface';
import { AT_ORIGIN, tipInTableFrame, type Pose } from '../../../rig/pose';

export const MARKERS = 'markers';

/** The tip of a ball pen, in m². */
const TIP_AREA = 1e-6;
const SILENCE_MILLISECONDS = 1000;
const MOST_BODIES = 256;

interface PenState {
  /** Only while it is seen. */
  tool?: Pose;
  table?: Pose;
  tip?: Tip;
  touching: boolean;
}

export function createTrackedPen({ rig, osc, contacts, mappings, devices }: Core) {
  /** Changes at the tracker's rate, so select something coarse from it. */
  const store = storeOf<PenState>({ touching: false });
  const bodies = new Map<number, Body>();
  let silence: ReturnType<typeof setTimeout> | undefined;
  /** Where the pen was touching when the tracker lost it. It may be resting there still. */
  let lostAt: Tip | undefined;
  const wait = (why: string) => devices.reportState(MARKERS, 'waiting', why);

  function lift(): void {
    const { tip, touching } = store.getState();
    if (touching) lostAt = tip;
    store.setState({ tool: undefined, tip: undefined, touching: false });
    contacts.release(MARKERS);
  }

  function releasePen(why: string): void {
    if (silence === undefined) return;
    clearTimeout(silence);
    silence = undefined;
    // The table's last pose outlasts a pen that is out of sight.
    const { tableId } = rig.current().markers;
    for (const id of bodies.keys()) if (id !== tableId) bodies.delete(id);
    lift();
    devices.reportState(MARKERS, 'lost', why);
  }

  function movePen(tool: Pose): void {
    const { markers } = rig.current();
    const { tableTracked, tableId, surface, tipOffset = AT_ORIGIN.position } = markers;
    // Hands often hide the table's markers, and it seldom moves, so its last pose stands.
    const table = tableTracked ? bodies.get(tableId)?.pose : AT_ORIGIN;
    const tip = table && surface && onSurface(surface, tipInTableFrame(tool, tipOffset, table));
    const resumed = tip && lostAt && distance(tip, lostAt) <= RESTING_REACH;
    lostAt = undefined;
    const touching =
      tip !== undefined && touches(tip, resumed || store.getState().touching, markers);
    store.setState({ tool, table, tip, touching });

    const time = performance.now();
    const down =
      tip && touching ? [{ id: 0, x: tip.x, y: tip.y, area: TIP_AREA, time, resumed }] : [];
    contacts.set(MARKERS, down);
    if (!table) return wait(`The table, body ${tableId}, is not seen.`);
    if (!tip) return wait('The pen is seen. Find its tip, then the corners.');
    devices.reportState(MARKERS, 'connected');
    [tip.x, tip.y, tip.height].forEach((value, index) =>
      mappings.receive({ kind: 'osc', address: '/altar/pen', index }, value),
    );
  }

  /** Returns whether the message was a tracker's. */
  function readMarkers(message: OscMessage): boolean {
    const { address, toolId } = rig.current().markers;
    const report = readBody(message, address);
    if (!report) return false;
    devices.reportMessage(MARKERS, messageText(message));

    const isTool = report.id === toolId;
    if (isTool || silence === undefined) {
      clearTimeout(silence);
      const why = `The pen, body ${toolId}, is not being sent.`;
      silence = setTimeout(releasePen, SILENCE_MILLISECONDS, why);
    }
    const body = bodies.get(report.id) ?? new Body();
    if (bodies.size < MOST_BODIES) bodies.set(report.id, body);
    const change = body.update(report);
    if (isTool && change === 'moved' && body.pose) movePen(body.pose);
    if (isTool && change === 'hidden') {
      lift();
      wait('The cameras do not see the pen.');
    }
    return true;
  }

  const start = (): Stop =>
    stopAll(
      osc.onOthers(readMarkers),
      osc.lost.subscribe(() => releasePen('The bridge is gone.')),
      () => releasePen('It was switched off.'),
    );

  return { ...store, start };
}
