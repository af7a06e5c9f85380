// The tracked pen (section 4.1): from the poses of pen and table to a contact.

import { create } from 'zustand';
import { messageText, type OscMessage } from '../../../inputs/osc/message';
import { Body, readBody } from '../../../inputs/osc/rigidBodies';
import { onSurface, touches, type Tip } from '../../../inputs/osc/surface';
import { AT_ORIGIN, tipInTableFrame, type Pose } from '../../../rig/pose';
import { releaseSource, setContacts } from '../../../core/contacts';
import { useRig } from '../../../core/rig';
import { emitSignal } from '../../../core/signals';
import { reportMessage, reportState } from '../../../core/deviceStatus';

export const MARKERS = 'markers';

/** A ball pen's, in m². */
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

/** Changes at the tracker's rate, so select something coarse from it. */
export const usePen = create<PenState>(() => ({ touching: false }));

const bodies = new Map<number, Body>();
let silence: ReturnType<typeof setTimeout> | undefined;

function lift(): void {
  usePen.setState({ tool: undefined, tip: undefined, touching: false });
  releaseSource(MARKERS);
}

export function releasePen(why: string): void {
  if (silence === undefined) return;
  clearTimeout(silence);
  silence = undefined;
  // The table's last pose outlasts a pen that is out of sight.
  const { tableId } = useRig.getState().rig.markers;
  for (const id of bodies.keys()) if (id !== tableId) bodies.delete(id);
  lift();
  reportState(MARKERS, 'lost', why);
}

function movePen(tool: Pose): void {
  const { markers } = useRig.getState().rig;
  const { tableTracked, tableId, surface, tipOffset = AT_ORIGIN.position } = markers;
  // Hands often hide the table's markers, and it seldom moves, so its last pose stands.
  const table = tableTracked ? bodies.get(tableId)?.pose : AT_ORIGIN;
  const tip = table && surface && onSurface(surface, tipInTableFrame(tool, tipOffset, table));
  const touching = tip !== undefined && touches(tip, usePen.getState().touching, markers);
  usePen.setState({ tool, table, tip, touching });

  const time = performance.now();
  setContacts(
    MARKERS,
    tip && touching ? [{ id: 0, x: tip.x, y: tip.y, area: TIP_AREA, time }] : [],
  );
  if (!table) return reportState(MARKERS, 'waiting', `The table, body ${tableId}, is not seen.`);
  if (!tip)
    return reportState(MARKERS, 'waiting', 'The pen is seen. Find its tip, then the corners.');
  reportState(MARKERS, 'connected');
  [tip.x, tip.y, tip.height].forEach((value, index) =>
    emitSignal({ kind: 'osc', address: '/altar/pen', index }, value),
  );
}

/** Returns whether the message was a tracker's. */
export function readMarkers(message: OscMessage): boolean {
  const { address, toolId } = useRig.getState().rig.markers;
  const report = readBody(message, address);
  if (!report) return false;
  reportMessage(MARKERS, messageText(message));

  const isTool = report.id === toolId;
  if (isTool || silence === undefined) {
    clearTimeout(silence);
    silence = setTimeout(
      releasePen,
      SILENCE_MILLISECONDS,
      `The pen, body ${toolId}, is not being sent.`,
    );
  }
  const body = bodies.get(report.id) ?? new Body();
  if (bodies.size < MOST_BODIES) bodies.set(report.id, body);
  const change = body.update(report);
  if (isTool && change === 'moved' && body.pose) movePen(body.pose);
  if (isTool && change === 'hidden') {
    lift();
    reportState(MARKERS, 'waiting', 'The cameras do not see the pen.');
  }
  return true;
}
