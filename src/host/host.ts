// A host runs the engine somewhere, and is the only way to reach it. Every argument and every answer
// here is plain data, and callbacks only report, so a host may stand at the far end of a socket. The
// calls that answer at once, such as `meters`, give the latest that has come from there. JSON would
// not do for that socket: a gain can be −Infinity.

import type { Performer } from '../engine/performer';
import type { Wav } from '../formats/wav';
import type { Problem } from '../plate/solutions';
import type { Adapted } from '../rig/adapted';
import { inputChannelCount, outputChannelCount, type Layout } from '../rig/layout';
import type { InputDevice } from '../rig/rig';
import type { Exchange } from '../rig/station';
import type { Stop } from '../runtime/timers';
import type { Scene } from '../scene/scene';
import type { HostFormat } from './format';
import type { SoundDevices } from './soundDevices';

/** The performer turns these calls into the engine's commands. They go one way, and keep their order. */
export type PerformerCalls = Omit<Performer, 'flush'>;

/** Test signals to play, by output channel, and how much to record meanwhile. */
export interface Take {
  signals: (Float32Array | undefined)[];
  frames: number;
  inputCount: number;
  outputCount: number;
}

export interface Host {
  readonly sampleRate: number;
  readonly performer: PerformerCalls;
  /** Resolves once the engine has all that the performer was told so far. */
  settled(): Promise<void>;
  /** The latest readings, indexed by `Meter`. */
  meters(): Float32Array;
  /** Plays and records a take. A newer take ends it early, and so does `signal`, with its reason. */
  exchange(take: Take, signal?: AbortSignal): Promise<Exchange>;
  /** For a host with a virtual table: a batch from a `TableOperator`. */
  sendToTable(batch: Float32Array): void;
}

/** Shares of real time. At 1 in all, the sound breaks up. */
export interface Load {
  engine: number;
  virtualTable: number;
}

export interface InputStatus {
  /** By stream: the channels that its device gives. 0 if it failed, and missing while it opens. */
  channels: Partial<Record<number, number>>;
  /** What is wrong with a device, and what to do. */
  problem?: string;
}

/** The inputs of a JACK host, or its outputs. Ports go by their full names. */
export interface JackSide {
  /** The ports that they can be connected to, with those of the cards first. */
  offered: string[];
  /** Those of the cards alone. */
  physical: string[];
  /** The card whose ports they take in order, unless the rig says otherwise. */
  card?: string;
  /** By channel: what it is connected to, by us or by hand. */
  connected: string[][];
}

export interface JackStatus {
  sampleRate: number;
  /** In frames. */
  period: number;
  lostPeriods: number;
  realTime: boolean;
  inputs: JackSide;
  outputs: JackSide;
}

/** A host with a sound card and a clock. Each call that starts something returns what stops it. */
export interface LiveHost extends Host {
  readonly format: HostFormat;
  /** The output channels that the sound card can give. */
  readonly outputsOffered: number;
  /** Only JACK has this. It is the same object until it changes, and `onChange` says so. */
  jack(): JackStatus | undefined;
  /** False while the system holds the sound back. `resume` then tries to go on. */
  isRunning(): boolean;
  resume(): void;
  /** Opens input devices. Device n feeds the stereo stream n. */
  listen(devices: InputDevice[], report: (status: InputStatus) => void): Stop;
  /** Keeps inputs closed for now. By stream: the reason, which is reported as its problem. */
  withholdInputs(reasons: (string | undefined)[]): void;
  /** Plays a sound into the first stream. */
  playFile(sound: Wav, onEnd: () => void): Stop;
  setFileLoop(loop: boolean): void;
  /** How loud each of the virtual table's inputs is heard. See `monitorGains`. */
  setMonitor(gains: Float32Array): void;
  /** The share of a core above which modes are shed. At 1, none are. */
  setLoadCeiling(share: number): void;
  /**
   * Says that the performer is told something other than the user's own rig and scene, as for a measurement.
   * If the page goes meanwhile, a host that outlives it returns to what it had before.
   */
  setTemporary(temporary: boolean): void;
  watchLoad(report: (load: Load) => void): Stop;
  /** How often the output has run dry, if the system tells. */
  underruns(): number | undefined;
  /** The scopes cost time, so they run only while they are watched. */
  watchScopes(): Stop;
  /** The latest samples of a channel, at most `SCOPE_FRAMES`. */
  scope(side: 'input' | 'output', channel: number, frames: number): Float32Array;
  /** Reports the outputs in interleaved parts, up to the last. `complete` is false after a gap. */
  record(report: (part: { samples: Float32Array; complete: boolean; last: boolean }) => void): Stop;
  /** JACK's engine plays on without the page. */
  close(): void;
}

export interface HostEvents {
  /** `isRunning` or `jack` may have changed. */
  onChange(): void;
  /** The sound has ended, and only a new host brings it back. */
  onFault(why: string | Error): void;
  /** The performer has only an estimate for this plate, and waits for `addSolutions`. */
  onUnsolved(problem: Problem): void;
  /** Adaptation has found better paths, which `setCalibration` can start the next engine from. */
  onAdapted(adapted: Adapted): void;
}

/** What the microphone hears while a tap is awaited. */
export interface Hearing {
  peak: number;
  threshold?: number;
  triggered: boolean;
}

/** Opens live hosts of one kind, and does the jobs with sound that need no engine. */
export interface AudioSystem {
  /** For the user to read. Code asks the fields below instead. */
  readonly name: string;
  /** What the system calls the gaps that `underruns` counts. */
  readonly gapsName: string;
  /** The rig's channels are wired to ports. No input device is chosen, and the inputs are always open. */
  readonly hasPorts: boolean;
  /** The sound can start only after a click or a key. */
  readonly needsGesture: boolean;
  /** The server runs the engine: it plays on without the page, and cures its own faults. */
  readonly runsOnServer: boolean;
  /** Why there can be no sound, and what to do about it. */
  missingSupport(): string | undefined;
  /** Fetches what `open` needs, so that the first strike does not wait for it. */
  prepare(): void;
  open(scene: Scene, format: HostFormat, events: HostEvents): Promise<LiveHost>;
  /** Empty until the user has allowed the microphone once. With `ask`, that is asked for. */
  inputDevices(options?: { ask: boolean }): Promise<InputDevice[]>;
  /** Inputs and outputs, as far as the system names them. */
  soundDevices(): Promise<SoundDevices | undefined>;
  onDevicesChange(listener: () => void): Stop;
  decode(bytes: Uint8Array): Promise<Wav>;
  /** Waits for a tap at a microphone, which has no way to the loudspeakers meanwhile. */
  recordTap(
    device: InputDevice,
    signal: AbortSignal,
    report: (hearing: Hearing) => void,
  ): Promise<Wav>;
  /** Plays a mono sound once, as it is. */
  preview(samples: Float32Array, sampleRate: number, onEnd: () => void): Stop;
}

/** Room for what a take records. */
export function emptyExchange({ frames, inputCount, outputCount }: Take): Exchange {
  const tracks = (length: number) => Array.from({ length }, () => new Float32Array(frames));
  return { inputs: tracks(inputCount), outputs: tracks(outputCount) };
}

/** A take that records all of a rig's channels. */
export const takeFor = (rig: Layout, signals: Take['signals'], frames: number): Take => ({
  signals,
  frames: Math.floor(frames),
  inputCount: inputChannelCount(rig),
  outputCount: outputChannelCount(rig),
});
