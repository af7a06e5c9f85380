// The contact probe: where it is, which hand has it, and what it hits.

import { Meter } from '../../wasm/protocol/engine';
import { ProbeMeter } from '../../wasm/protocol/probe';
import { clamp } from '../dsp/math';
import type { Host } from '../host/host';
import type { Contact } from '../inputs/contact';
import { every, stopAll, type Stop } from '../runtime/timers';
import { WORKSPACE, type ProbePoint } from '../scene/probe/schema';
import type { AudioOutput } from './audio';
import type { LiveMappings } from './mappings';
import { createEvent, storeOf, watch } from './store';

/** A later one takes the probe from an earlier one. */
const HOLDERS = ['keys', 'contact', 'pointer', 'device'] as const;
type Holder = (typeof HOLDERS)[number];

interface ProbeState {
  /** As last reported, so it can lie inside the wall. */
  at: ProbePoint;
  holder?: Holder;
  /** How many views show the probe, and how many of them hide the wall. */
  stages: number;
  bareStages: number;
}

/** Clear of the wall, wherever that is. */
const HOME: ProbePoint = [-0.015, 0];
/** How far from the wall a probe comes to rest, in metres. */
const CLEARANCE = 0.012;
const POLL_MILLISECONDS = 15;

const inWorkspace = ([x, y]: ProbePoint): ProbePoint => [
  clamp(x, -WORKSPACE.width / 2, WORKSPACE.width / 2),
  clamp(y, -WORKSPACE.height / 2, WORKSPACE.height / 2),
];

/** A device is put where it is, because a flight there would strike the wall and jolt the hand. */
const arrivalOf = (holder: Holder) => (holder === 'device' ? 'start' : 'reach');

export type ContactProbe = ReturnType<typeof createProbe>;

export function createProbe(mappings: LiveMappings, audio: AudioOutput) {
  const store = storeOf<ProbeState>({ at: HOME, stages: 0, bareStages: 0 });
  const { getState, setState } = store;
  const hits = createEvent();

  const isActive = () => getState().stages > 0 || getState().holder === 'device';
  const playingHost = () => (isActive() ? audio.runningHost() : undefined);

  /** `time` is when the position was measured, in milliseconds. */
  function move(holder: Holder, to: ProbePoint, time: number): void {
    const before = getState().holder;
    if (before && HOLDERS.indexOf(before) > HOLDERS.indexOf(holder)) return;
    const at = holder === 'device' ? to : inWorkspace(to);
    playingHost()?.performer.tellProbe({
      kind: before === holder ? 'move' : arrivalOf(holder),
      at,
      time,
    });
    setState({ at, holder });
  }

  /** The probe backs out of the wall. Where the wall is hidden, it goes home, so as not to show its place. */
  function letGo(holder: Holder): void {
    const { at: last, holder: current, bareStages } = getState();
    if (holder !== current) return;
    const clear = mappings.soundingScene().probe.wall - CLEARANCE;
    const at = bareStages > 0 ? HOME : inWorkspace([Math.min(last[0], clear), last[1]]);
    playingHost()?.performer.tellProbe({ kind: arrivalOf(holder), at, time: performance.now() });
    setState({ at, holder: undefined });
  }

  /** While the probe is shown, the oldest contact steers it. The table is stretched over the workspace. */
  function followContact(
    contact?: Contact & { serial: number },
    before?: { serial: number },
  ): void {
    if (contact === before) return;
    if (before && before.serial !== contact?.serial) letGo('contact');
    if (!contact || getState().stages === 0) return;
    move(
      'contact',
      [(contact.x - 0.5) * WORKSPACE.width, (contact.y - 0.5) * WORKSPACE.height],
      contact.time,
    );
  }

  /** Keeps the probe active for a view. A `bare` one hides the wall. */
  function show(bare: boolean): Stop {
    const count = (change: number) =>
      setState(({ stages, bareStages }) => ({
        stages: stages + change,
        bareStages: bareStages + (bare ? change : 0),
      }));
    if (!isActive()) setState({ at: HOME, holder: undefined });
    count(1);
    return () => count(-1);
  }

  function play(host: Host): Stop {
    // The press that starts the sound may already be on the wall, and should be heard.
    const { at, holder } = getState();
    const pressed = holder !== undefined && holder !== 'device';
    host.performer.tellProbe({ kind: 'start', at: pressed ? HOME : at });
    if (pressed) host.performer.tellProbe({ kind: 'reach', at, time: NaN });

    const hitsSoFar = () => host.meters()[Meter.Probe + ProbeMeter.Hits];
    let counted = hitsSoFar();
    return stopAll(
      every(POLL_MILLISECONDS, () => {
        const before = counted;
        counted = hitsSoFar();
        if (counted !== before) hits.emit();
      }),
      () => host.performer.tellProbe({ kind: 'stop' }),
    );
  }

  const start = () => watch([audio, store], playingHost, (host) => host && play(host));
  return { ...store, start, isActive, move, letGo, followContact, show, onHit: hits.subscribe };
}
