// The engine and its performer on the caller's thread, with no clock: time passes only when asked to.

import { MAX_BLOCK, MAX_CHANNELS, Setting } from '../../../wasm/protocol/engine';
import { Engine, type Paging } from '../../engine/engine';
import { Performer } from '../../engine/performer';
import { Solutions } from '../../plate/solutions';
import { plateSolver } from '../../plate/solver';
import { validCalibration, type Calibration } from '../../rig/calibration';
import { solveDepths } from '../../rig/feedback/antiResonators';
import type { Rig } from '../../rig/rig';
import { monoRouting } from '../../rig/routing';
import { TABLE_SAMPLE_RATE, type Exchange } from '../../rig/station';
import type { Scene } from '../../scene/scene';
import { BlockLoop, simulate, type BlockObserver, type Inputs } from '../blockLoop';
import { emptyExchange, type Host, type Take } from '../host';
import { createPathMemory, PathCopy } from '../pathCopy';

export interface OfflineOptions {
  sampleRate?: number;
  paging?: Paging;
  /** Puts the virtual table in place of the caller's inputs and outputs. */
  virtual?: boolean;
  /** To share solved plates between hosts. */
  solutions?: Solutions;
}

/** With no rig, a render is the model alone: nothing is gated or turned down. */
const NEUTRAL_LEVELS = { inputGain: 0, gateThreshold: -Infinity, masterLevel: 0 };

/** Plays a take's signals and fills `recording`, block by block. */
function takeObserver({ signals }: Take, recording: Exchange): BlockObserver {
  let at = 0;
  const copy = (blocks: Float32Array[], tracks: Float32Array[], frames: number) =>
    tracks.forEach((track, c) =>
      track.set(frames < MAX_BLOCK ? blocks[c].subarray(0, frames) : blocks[c], at),
    );
  return {
    beforeBlock({ inputs, direct }, frames) {
      copy(inputs, recording.inputs, frames);
      signals.forEach((signal, c) => signal && direct[c].set(signal.subarray(at, at + frames)));
    },
    afterBlock({ outputs }, frames) {
      copy(outputs, recording.outputs, frames);
      at += frames;
    },
  };
}

/** It starts with one input and one output. */
export class OfflineHost implements Host {
  readonly sampleRate: number;
  readonly performer: Performer;
  readonly loop: BlockLoop;

  constructor(module: WebAssembly.Module, scene: Scene, options: OfflineOptions = {}) {
    const { sampleRate = TABLE_SAMPLE_RATE, solutions = new Solutions(plateSolver()) } = options;
    const simulation = options.virtual
      ? simulate(module, sampleRate, new Float32Array(2 * MAX_CHANNELS))
      : undefined;
    this.sampleRate = sampleRate;
    this.loop = new BlockLoop(new Engine(module, sampleRate, options.paging), simulation);
    this.performer = new Performer(sampleRate, scene, solutions, (peaks, answer) =>
      answer(solveDepths(peaks)),
    );
    this.performer.setRouting(monoRouting(1, 1));
    this.performer.setLevels(NEUTRAL_LEVELS);
  }

  /** Tells the performer all of a rig: its routing and stages, its levels and its calibration. */
  setRig(rig: Rig): void {
    this.performer.setRig(rig);
    this.performer.setLevels(rig);
    this.performer.setCalibration(validCalibration(rig));
    // Inputs that the old rig did not route still hold their last block.
    for (const input of this.loop.engine.inputs) input.fill(0);
  }

  /** The paths that are being subtracted, with all that adaptation has learned. */
  subtractedPaths(): Calibration['paths'] {
    const copy = new PathCopy(createPathMemory());
    copy.request();
    copy.advance(this.loop.engine, Infinity);
    return copy.paths();
  }

  /** Applies a batch of commands at once. */
  send(batch: Float32Array): void {
    this.loop.engine.apply(batch);
  }

  /** Applies what the performer has been told. */
  flush(): void {
    this.send(this.performer.flush());
  }

  /** Makes the engine linear at any level. No live host can do that. */
  removeLimiter(): void {
    this.loop.engine.set(Setting.Limiting, 0);
  }

  /** As `BlockLoop.process`. It does not flush. */
  process(inputs: Inputs, outputs: readonly Float32Array[], frames: number, start = 0): void {
    this.loop.process(inputs, outputs, frames, start);
  }

  /** Flushes, and renders the next `seconds`. */
  render(seconds: number, inputs: Inputs = [], channels = 1): Float32Array[] {
    const frames = Math.round(seconds * this.sampleRate);
    const outputs = Array.from({ length: channels }, () => new Float32Array(frames));
    this.flush();
    this.process(inputs, outputs, frames);
    return outputs;
  }

  /** Flushes, and begins a take. The recording fills as its frames are processed. */
  startTake(take: Take): Exchange {
    const recording = emptyExchange(take);
    this.flush();
    this.loop.observer = takeObserver(take, recording);
    return recording;
  }

  /** Runs a whole take, with no input but the virtual table's. */
  runTake(take: Take): Exchange {
    const recording = this.startTake(take);
    this.process([], [], take.frames);
    this.loop.observer = undefined;
    return recording;
  }

  async exchange(take: Take): Promise<Exchange> {
    return this.runTake(take);
  }

  async settled(): Promise<void> {
    this.flush();
  }

  meters(): Float32Array {
    return this.loop.engine.meters;
  }

  sendToTable(batch: Float32Array): void {
    this.loop.simulation?.table.apply(batch);
  }
}
