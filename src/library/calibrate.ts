// Calibrates a table through the caller's sound card, with the same steps as the page's Rig view.

import { MAX_DELAY, MAX_PATH_TAPS } from '../../wasm/protocol/engine';
import { gainFromPaths } from '../engine/margin';
import { errorMessage, InputError, quoted } from '../formats/errors';
import { takeFor, type Take } from '../host/host';
import { OfflineHost } from '../host/offline/offlineHost';
import { Solutions } from '../plate/solutions';
import { plateSolver } from '../plate/solver';
import { measureTable } from '../rig/calibrate/measure';
import { levelsFor, ringOut } from '../rig/calibrate/ringOut';
import { withCalibration } from '../rig/calibration';
import { inputChannelCount, ofKind, outputChannelCount } from '../rig/layout';
import type { Rig } from '../rig/rig';
import { withMargin } from '../rig/safeGain';
import { TABLE_SAMPLE_RATE, type Exchange, type Station } from '../rig/station';
import type { Scene } from '../scene/scene';
import { compileEngine, soundingScene } from './engine';

/**
 * A sound card at 48 kHz, or a simulation of one with its table. It is called in turns: `capture`,
 * then `play` with the same number of frames. Either may return a promise, which is awaited. There is
 * one array for each of the rig's channels, `period` long, and the same arrays are used again.
 */
export interface Card {
  /** The most frames in one turn. */
  period: number;
  /** Writes the next `frames` of each input channel. */
  capture(inputs: Float32Array[], frames: number): unknown;
  /** Plays the first `frames` of each output channel. */
  play(outputs: Float32Array[], frames: number): unknown;
}

export interface CalibrateOptions {
  /** The safe gain is found for this scene. */
  scene: Scene;
  rig: Rig;
  card: Card;
  /** The peak of the test signals in dBFS, before the rig's master level: −15 unless given, −3 at most. */
  sweepLevel?: number;
  /** Told in words of each step as it starts. */
  onProgress?(step: string): void;
}

/** An offline host whose inputs and outputs are the card's. */
class CardStation implements Station {
  readonly sampleRate = TABLE_SAMPLE_RATE;
  private readonly inputs: Float32Array[];
  private readonly outputs: Float32Array[];

  constructor(
    private readonly host: OfflineHost,
    private readonly rig: Rig,
    private readonly card: Card,
  ) {
    const buffers = (length: number) => Array.from({ length }, () => new Float32Array(card.period));
    this.inputs = buffers(inputChannelCount(rig));
    this.outputs = buffers(outputChannelCount(rig));
  }

  async tryRig(rig: Rig): Promise<void> {
    this.host.setRig(rig);
  }

  /** The card plays just as many frames as it captures, so its delay is the same in every take. */
  async exchange(signals: Take['signals'], length: number): Promise<Exchange> {
    const { host, card, inputs, outputs } = this;
    const take = takeFor(this.rig, signals, length);
    const recording = host.startTake(take);
    for (let at = 0; at < take.frames; at += card.period) {
      const frames = Math.min(card.period, take.frames - at);
      for (const input of inputs) input.fill(0);
      await this.call('capture', inputs, frames);
      host.process(inputs, outputs, frames);
      await this.call('play', outputs, frames);
    }
    return recording;
  }

  private async call(method: 'capture' | 'play', channels: Float32Array[], frames: number) {
    try {
      await this.card[method](channels, frames);
    } catch (cause) {
      throw new Error(`The card failed to ${method}: ${errorMessage(cause)}`, { cause });
    }
  }
}

function checkOptions({ card, sweepLevel = 0 }: CalibrateOptions): void {
  if (typeof card?.capture !== 'function' || typeof card.play !== 'function') {
    throw new InputError('card must have the functions capture and play.');
  }
  if (!Number.isInteger(card.period) || card.period < 1) {
    throw new InputError(
      `card.period must be a whole number, 1 or more, but is ${quoted(card.period)}.`,
    );
  }
  if (!Number.isFinite(sweepLevel)) {
    throw new InputError(`sweepLevel must be a finite number, but is ${quoted(sweepLevel)}.`);
  }
}

/**
 * Measures the paths from the rig's outputs to its inputs, raises the gain until the loop howls,
 * notches the howls, and returns a new rig with that calibration and levels that are safe with it,
 * also once the table has drifted or a palm rests on it. After a failure, the card is not called again.
 */
export async function calibrate(options: CalibrateOptions): Promise<Rig> {
  checkOptions(options);
  const rig = structuredClone(options.rig);
  const scene = soundingScene(options.scene, rig.size);
  const solutions = new Solutions(plateSolver());
  const host = new OfflineHost(await compileEngine(), scene, { solutions });
  const station = new CardStation(host, rig, options.card);
  const onProgress = ({ text }: { text: string }) => options.onProgress?.(text);

  const measured = await measureTable(station, rig, { level: options.sweepLevel, onProgress });
  // Microphones do not drive the plate, so without a pickup there is no loop that could howl.
  if (ofKind(rig, 'pickup').length === 0) return withCalibration(rig, measured);
  const rungOut = await ringOut(station, { ...rig, calibration: measured }, { onProgress });

  // Ends in silence, so that whoever uses the card next does not capture the last test signal.
  await station.tryRig({
    ...rig,
    calibration: rungOut,
    inputGain: -Infinity,
    masterLevel: -Infinity,
  });
  await station.exchange([], MAX_DELAY + MAX_PATH_TAPS);

  options.onProgress?.('Working out the margin');
  const fromPaths = gainFromPaths({ scene, rig, calibration: rungOut }, solutions);
  const calibration = withMargin(rungOut, fromPaths);
  return {
    ...withCalibration(rig, calibration),
    ...levelsFor(calibration.safeGain ?? -Infinity, rig),
  };
}
