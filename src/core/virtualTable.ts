// Works a host's virtual table: builds it from the rig, taps it and disturbs it.

import { shallow } from 'zustand/shallow';
import { clamp, lerp } from '../dsp/math';
import { PAPER_ROUND_TRIP, TableOperator } from '../engine/tableOperator';
import { inputStreamCount } from '../host/format';
import type { Host } from '../host/host';
import { wiringOf } from '../rig/calibration';
import { NO_DRIFT, type Drift } from '../rig/virtual/dibond';
import { RESTING_PALM } from '../rig/virtual/palm';
import { stopAll, type Stop } from '../runtime/timers';
import { contactTime, MAX_FORCE } from '../scene/sound/resonances';
import type { Position } from '../scene/zones/zones';
import type { LiveMappings } from './mappings';
import type { RigEditor } from './rig';
import { storeOf, watch, watchField } from './store';

interface VirtualTableState {
  /** The true round trip of each stream, in frames. The engine is never told. */
  delays: number[];
  /** 0 is the table as it was built, and 1 is `FULL_DRIFT`. */
  drift: number;
  randomJumps: boolean;
  roundTrip: keyof typeof ROUND_TRIPS;
  /** In dB. */
  amplifier: number;
  palm: boolean;
}

export const FULL_DRIFT: Drift = { frequency: 1.005, damping: 1.2 };

const ROUND_TRIPS = { browser: undefined, paper: PAPER_ROUND_TRIP };
/** In frames. Jumps stay within the round trips that Chromium gives, or go down to the paper's. */
const AFTER_JUMPS = [1024, 6144];
const JUMPS = [128, 2048];
const MILLISECONDS_BETWEEN_JUMPS = [2000, 6000];

const between = ([low, high]: number[]) => lerp(low, high, Math.random());

const driftOf = (amount: number): Drift => ({
  frequency: lerp(NO_DRIFT.frequency, FULL_DRIFT.frequency, amount),
  damping: lerp(NO_DRIFT.damping, FULL_DRIFT.damping, amount),
});

export type VirtualTableControl = ReturnType<typeof createVirtualTable>;

export function createVirtualTable(rig: RigEditor, mappings: LiveMappings) {
  const store = storeOf<VirtualTableState>({
    delays: [],
    drift: 0,
    randomJumps: false,
    roundTrip: 'browser',
    amplifier: 0,
    palm: false,
  });
  /** There is none while the sound is off, or the rig is a real one. */
  let running: { host: Host; operator: TableOperator } | undefined;

  function operate(order: (operator: TableOperator) => void): void {
    if (!running) return;
    const { host, operator } = running;
    order(operator);
    host.sendToTable(operator.flush());
    if (!shallow(operator.delays, store.getState().delays))
      store.setState({ delays: [...operator.delays] });
  }

  function tap(position: Position, force: number): void {
    const seconds = contactTime(mappings.soundingScene().mallet.hardness);
    operate((operator) => operator.tap(position, clamp(force, 0, MAX_FORCE), seconds));
  }

  /** Makes a stream's buffer gain or lose some samples. */
  const jumpDelay = (stream: number) =>
    operate((operator) => {
      const jump = Math.round(between(JUMPS)) * (Math.random() < 0.5 ? -1 : 1);
      const wanted = operator.delays[stream] + jump;
      const shortest = ROUND_TRIPS[store.getState().roundTrip] ?? AFTER_JUMPS[0];
      const fits = wanted >= shortest && wanted <= AFTER_JUMPS[1];
      operator.setDelay(stream, fits ? wanted : wanted - 2 * jump);
    });

  /** Gives every stream a new round trip. */
  const restart = () =>
    operate((operator) => operator.restart(Math.floor(Math.random() * 2 ** 31)));

  function setRoundTrip(roundTrip: VirtualTableState['roundTrip']): void {
    store.setState({ roundTrip, delays: [] });
    operate((operator) => operator.setRoundTrip(ROUND_TRIPS[roundTrip]));
  }

  function jumpAtRandom(): Stop {
    let timer = setTimeout(function jump() {
      jumpDelay(Math.floor(Math.random() * inputStreamCount(rig.current())));
      timer = setTimeout(jump, between(MILLISECONDS_BETWEEN_JUMPS));
    }, MILLISECONDS_BETWEEN_JUMPS[0]);
    return () => clearTimeout(timer);
  }

  function build(host: Host): Stop {
    const { delays, roundTrip } = store.getState();
    const options = { roundTrip: ROUND_TRIPS[roundTrip] };
    const operator = new TableOperator(host.sampleRate, rig.current(), 1, options);
    delays.forEach((frames, stream) => operator.setDelay(stream, frames));
    running = { host, operator };
    return stopAll(
      watchField(store, 'drift', (amount) => operate(() => operator.setDrift(driftOf(amount)))),
      watchField(store, 'amplifier', (decibels) => operate(() => operator.setAmplifier(decibels))),
      watchField(store, 'palm', (down) =>
        operate(() => operator.setPalm(down ? RESTING_PALM : undefined)),
      ),
      () => (running = undefined),
    );
  }

  const runOn = (host: Host): Stop =>
    stopAll(
      watch(
        [rig],
        () => wiringOf(rig.current()),
        () => build(host),
      ),
      watchField(store, 'randomJumps', (on) => on && jumpAtRandom()),
    );

  return { ...store, tap, jumpDelay, restart, setRoundTrip, runOn };
}
