import { isDeepStrictEqual } from 'node:util';
import { InputError, quoted } from '../formats/errors';
import type { Wav } from '../formats/wav';
import { OfflineHost } from '../host/offline/offlineHost';
import { impulseResponse, renderStroke, withRingOut } from '../host/offline/renders';
import { fingerprint, withAdapted } from '../rig/adapted';
import { validCalibration, withCalibration } from '../rig/calibration';
import { inputChannelCount, outputChannelCount } from '../rig/layout';
import type { Rig } from '../rig/rig';
import type { Scene } from '../scene/scene';
import { DEFAULT_EXCITATION, type Position } from '../scene/zones/zones';
import { compileEngine, soundingOn, soundingScene } from './engine';

/** By channel. One that is missing, or ends early, is silence. */
type Inputs = readonly (Float32Array | undefined)[];

function checkFinite(name: string, value: number): void {
  if (Number.isFinite(value)) return;
  throw new InputError(`${name} must be a finite number, but is ${quoted(value)}.`);
}

function position(x: number, y: number): Position {
  checkFinite('x', x);
  checkFinite('y', y);
  return { x, y };
}

function checkSeconds(seconds: number): void {
  if (Number.isFinite(seconds) && seconds >= 0) return;
  throw new InputError(`seconds must be 0 or more, but is ${quoted(seconds)}.`);
}

/** An input may be left out, and an output may not. */
function checkChannels(side: 'inputs' | 'outputs', channels: Inputs, least = 0): void {
  if (!Array.isArray(channels)) {
    throw new InputError(`${side} must be an array that holds one Float32Array for each channel.`);
  }
  for (let c = 0; c < channels.length; c++) {
    const samples = channels[c];
    if (samples === undefined && side === 'inputs') continue;
    if (!ArrayBuffer.isView(samples)) throw new InputError(`${side}[${c}] must be a Float32Array.`);
    const { length } = samples as Float32Array;
    if (length < least) {
      throw new InputError(`${side}[${c}] has room for ${length} frames, but needs ${least}.`);
    }
  }
}

/**
 * Plays a scene on the caller's thread, with no clock and no sound card: time passes only as samples
 * are asked for. The same calls always give the same samples. Scenes and rigs must come from the
 * parsers, and are not checked again. Positions run from 0 to 1, from the bottom left corner.
 */
export class Player {
  /** Always 48000. */
  readonly sampleRate: number;
  private readonly host: OfflineHost;
  private scene: Scene;
  private rig?: Rig;
  /** Whether a call has been made that the engine has not been told of. */
  private pending = true;

  private constructor(host: OfflineHost, scene: Scene) {
    this.host = host;
    this.scene = scene;
    this.sampleRate = host.sampleRate;
  }

  /** Without a rig, there is one input and one output, with no gate and all gains at 0 dB. */
  static async open({ scene, rig }: { scene: Scene; rig?: Rig }): Promise<Player> {
    const copy = structuredClone(scene);
    const player = new Player(new OfflineHost(await compileEngine(), soundingOn(copy)), copy);
    if (rig) player.setRig(rig);
    return player;
  }

  /** What `altar impulse` writes: the first layer's response at a point, peaking at −1 dBFS. */
  static async impulseResponse(scene: Scene, at: Position = DEFAULT_EXCITATION): Promise<Wav> {
    const { x, y } = position(at.x, at.y);
    const [layer] = soundingScene(scene).zones[0].layers;
    return impulseResponse(await compileEngine(), layer, [x, y]);
  }

  /** The channels that the rig listens to. */
  get inputCount(): number {
    return this.rig ? inputChannelCount(this.rig) : 1;
  }

  /** The channels that the rig plays. Any further outputs are filled with silence. */
  get outputCount(): number {
    return this.rig ? outputChannelCount(this.rig) : 1;
  }

  /** Strikes with the scene's mallet as the next samples begin. `force` is limited to 0 to 4. */
  strike(x: number, y: number, force = 1): void {
    checkFinite('force', force);
    this.host.performer.strike(position(x, y), force);
    this.pending = true;
  }

  /** Where the input signal enters the table. */
  setInputPosition(x: number, y: number): void {
    this.host.performer.setExcitation(position(x, y));
    this.pending = true;
  }

  /** Whatever is ringing glides to the new sound. Mappings are applied at the data's first row. */
  setScene(scene: Scene): void {
    this.scene = structuredClone(scene);
    this.host.performer.setScene(soundingOn(this.scene, this.rig?.size));
    this.pending = true;
  }

  /** Takes the rig's size, routing, stages and levels, and its calibration unless it was rewired since. */
  setRig(rig: Rig): void {
    if (!isDeepStrictEqual(rig.size, this.rig?.size))
      this.host.performer.setScene(soundingOn(this.scene, rig.size));
    // A copy, because a script may edit its rig in place. The performer takes a new object for a new
    // calibration, and searches for the feedback again, so one that is unchanged keeps its old copy.
    const kept = this.rig?.calibration;
    const calibration = isDeepStrictEqual(rig.calibration, kept)
      ? kept
      : structuredClone(rig.calibration);
    this.rig = { ...structuredClone({ ...rig, calibration: undefined }), calibration };
    this.host.setRig(this.rig);
    this.pending = true;
  }

  /**
   * The rig, with the paths that adaptation has learned in place of the measured ones. Open the next player
   * with it, to go on from there. A rig with no calibration in use comes back as it is.
   */
  adaptedRig(): Rig | undefined {
    const rig = structuredClone(this.rig);
    const calibration = rig && validCalibration(rig);
    if (!calibration) return rig;
    this.process([], [], 0);
    const adapted = { from: fingerprint(calibration), paths: this.host.subtractedPaths() };
    return withCalibration(rig, withAdapted(calibration, adapted));
  }

  /** Applies the calls made since the last samples, then fills the first `frames` of each output. */
  process(inputs: Inputs, outputs: readonly Float32Array[], frames: number): void {
    if (!Number.isInteger(frames) || frames < 0) {
      throw new InputError(`frames must be a whole number, 0 or more, but is ${quoted(frames)}.`);
    }
    checkChannels('inputs', inputs);
    checkChannels('outputs', outputs, frames);
    if (this.pending) this.host.flush();
    this.pending = false;
    this.host.process(inputs, outputs, frames);
  }

  /** As `process`, into new arrays: one for each of the rig's outputs. */
  render(seconds: number, inputs: Inputs = []): Float32Array[] {
    checkSeconds(seconds);
    checkChannels('inputs', inputs);
    return this.host.render(seconds, inputs, this.outputCount);
  }

  /** As `render`, while a pen draws a straight line at a steady speed. */
  renderStroke(from: Position, to: Position, seconds: number, inputs: Inputs = []): Float32Array[] {
    const line = {
      from: position(from.x, from.y),
      to: position(to.x, to.y),
      table: this.rig?.size,
    };
    checkSeconds(seconds);
    checkChannels('inputs', inputs);
    // The pen is lifted after the last sample.
    this.pending = true;
    return renderStroke(this.host, line, seconds, inputs, this.outputCount);
  }

  /**
   * `played`, followed by all that still rings: until it is 80 dB below the peak, for 30 s at most,
   * and faded out at the end.
   */
  withTail(played: Float32Array[] = this.render(0)): Float32Array[] {
    checkChannels('outputs', played);
    return withRingOut(played, this.host);
  }
}
