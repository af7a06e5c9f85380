// Works the virtual table in the worklet: builds it from the rig, taps it and disturbs it.

import { create } from 'zustand';
import { shallow } from 'zustand/shallow';
import { inputStreamCount } from '../host/format';
import type { AudioHost } from '../host/browser/browserHost';
import { monitorGains } from '../host/monitor';
import { clamp, dbToGain, lerp } from '../dsp/math';
import { TableOperator } from '../engine/tableOperator';
import { wiringOf } from '../rig/calibration';
import { NO_DRIFT, type Drift } from '../rig/virtual/dibond';
import { contactTime } from '../scene/sound/mallet';
import { soundingScene } from './sounding';
import { usePlay, type Strike } from './play';
import { useRig } from './rig';
import { useTrial } from './loan';
import { watch } from './watch';

interface VirtualTableState {
  /** The true round trip of each stream, in frames. The engine is never told. */
  delays: number[];
  /** 0 is the table as it was built, and 1 is `FULL_DRIFT`. */
  drift: number;
  randomJumps: boolean;
}

export const useVirtualTable = create<VirtualTableState>(() => ({
  delays: [],
  drift: 0,
  randomJumps: false,
}));

export const FULL_DRIFT: Drift = { frequency: 1.005, damping: 1.2 };

/** In frames. Jumps stay within the round trips that Chromium gives. */
const ROUND_TRIPS = [1024, 6144];
const JUMPS = [128, 2048];
const MILLISECONDS_BETWEEN_JUMPS = [2000, 6000];
const RETRY_MILLISECONDS = 20;
const MAX_FORCE = 4;
/** Sweeps and howls are for the pickups, and no pleasure to hear. */
const MEASURING_DB = -24;

const between = ([low, high]: number[]) => lerp(low, high, Math.random());

/** Gives the running table an order. There is none while the sound is off. */
let operate: ((order: (operator: TableOperator) => void) => void) | undefined;

export function tapVirtualTable({ position, force }: Strike): void {
  const seconds = contactTime(soundingScene().mallet.hardness);
  operate?.((operator) => operator.tap(position, clamp(force, 0, MAX_FORCE), seconds));
}

/** Makes a stream's buffer gain or lose some samples. */
export function jumpDelay(stream: number): void {
  operate?.((operator) => {
    const jump = Math.round(between(JUMPS)) * (Math.random() < 0.5 ? -1 : 1);
    const wanted = operator.delays[stream] + jump;
    const fits = wanted >= ROUND_TRIPS[0] && wanted <= ROUND_TRIPS[1];
    operator.setDelay(stream, fits ? wanted : wanted - 2 * jump);
  });
}

/** Gives every stream a new round trip. */
export function restartVirtualTable(): void {
  operate?.((operator) => operator.restart(Math.floor(Math.random() * 2 ** 31)));
}

function jumpAtRandom(): () => void {
  let timer = setTimeout(function jump() {
    jumpDelay(Math.floor(Math.random() * inputStreamCount(useRig.getState().rig)));
    timer = setTimeout(jump, between(MILLISECONDS_BETWEEN_JUMPS));
  }, MILLISECONDS_BETWEEN_JUMPS[0]);
  return () => clearTimeout(timer);
}

function build({ context, link }: AudioHost): () => void {
  const operator = new TableOperator(context.sampleRate, useRig.getState().rig);
  useVirtualTable.getState().delays.forEach((frames, stream) => operator.setDelay(stream, frames));
  const waiting: Float32Array[] = [];
  let timer: ReturnType<typeof setTimeout> | undefined;
  const send = () => {
    clearTimeout(timer);
    while (waiting.length > 0 && link.sendToTable(waiting[0])) waiting.shift();
    if (waiting.length > 0) timer = setTimeout(send, RETRY_MILLISECONDS);
  };
  operate = (order) => {
    order(operator);
    waiting.push(operator.flush());
    send();
    if (shallow(operator.delays, useVirtualTable.getState().delays)) return;
    useVirtualTable.setState({ delays: [...operator.delays] });
  };
  const unwatch = watch(
    [useVirtualTable],
    () => useVirtualTable.getState().drift,
    (amount) =>
      operate?.(() =>
        operator.setDrift({
          frequency: lerp(NO_DRIFT.frequency, FULL_DRIFT.frequency, amount),
          damping: lerp(NO_DRIFT.damping, FULL_DRIFT.damping, amount),
        }),
      ),
  );
  return () => {
    unwatch();
    clearTimeout(timer);
    operate = undefined;
  };
}

function listeningLevel(): number {
  if (usePlay.getState().muted) return 0;
  return useTrial.getState().measuring ? dbToGain(MEASURING_DB) : 1;
}

/** Keeps a virtual host's table in step with the stores, until the returned function is called. */
export function runVirtualTable(host: AudioHost): () => void {
  const wiring = () => wiringOf(useRig.getState().rig);
  const watches = [
    watch([useRig], wiring, () => build(host)),
    watch(
      [useRig, usePlay, useTrial],
      () => [useRig.getState().rig, listeningLevel()] as const,
      ([rig, level]) => host.link.monitorGains.set(monitorGains(rig, level)),
      shallow,
    ),
    watch(
      [useVirtualTable],
      () => useVirtualTable.getState().randomJumps,
      (on) => on && jumpAtRandom(),
    ),
  ];
  return () => watches.forEach((end) => end());
}
