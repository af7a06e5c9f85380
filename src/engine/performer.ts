import { MAX_VOICES, Setting } from '../../wasm/protocol';
import { clamp, dbToGain } from '../dsp/math';
import { remember } from '../plate/ritz/solutions';
import type { RitzSolution } from '../plate/ritz/solve';
import type { Calibration } from '../rig/calibration';
import type { Rig, RigSettings } from '../rig/rig';
import type { Routing } from '../rig/routing';
import { malletMatch } from '../scene/loudness';
import { contactTime } from '../scene/mallet';
import type { Point, Scene, Zone } from '../scene/scene';
import { layerSound } from '../scene/sound';
import { DEFAULT_EXCITATION, layerGain, zonesAt, type Position } from '../scene/zones';
import { AntiResonatorDriver, type DepthSolver } from './antiResonatorDriver';
import { Commands } from './commands';
import { PenDriver, type PenMessage } from './penDriver';
import { ProbeDriver, type ProbeMessage } from './probeDriver';
import { STRIKE_IMPULSE } from './resonator';
import { RigDriver } from './rigDriver';
import { Sources } from './sources';
import { Voice } from './voice';

/** One mode of one layer, by its rank, to be heard alone. */
export interface Solo {
  zone: string;
  layer: number;
  mode: number;
}

/** A layer that has a voice. */
interface Part {
  voice: Voice;
  zone: string;
  layer: number;
  /** What the voice is tuned to. */
  tuning?: string;
  /** Counts up when its estimated modes may have become exact. */
  revision: number;
  /** Where live input last entered, and how strongly it does now. */
  point: Point;
  liveGain: number;
  level: number;
  /** What the engine was last told. */
  sent?: string;
}

/** Voices that are kept fading out or silent, so that a new layer never cuts off a ringing one. */
const SPARE_VOICES = 8;
/** Strikes that wait for the next batch. More than these would only pile up behind a stalled engine. */
const MAX_WAITING_STRIKES = 32;
const MAX_FORCE = 4;

/**
 * Plays a scene on the engine. Its setters only take note, and `flush` turns all that has changed into
 * one batch of commands, so a flood of updates costs no more than the last of them. A layer gets a
 * voice when it is first excited: until then, even its modes are not computed.
 */
export class Performer {
  private readonly commands = new Commands();
  /** From the least to the most recently excited. */
  private readonly parts = new Map<string, Part>();
  private readonly freeVoices = Array.from({ length: MAX_VOICES }, (_, index) => index);
  private readonly settings = new Map<Setting, number>();
  private strikes: { position: Position; force: number; contact?: number }[] = [];
  private excitation = DEFAULT_EXCITATION;
  private solo?: Solo;
  private readonly rig: RigDriver;
  private readonly sources = new Sources();
  private readonly pens: PenDriver;
  private readonly probe: ProbeDriver;
  private readonly antiResonators: AntiResonatorDriver;
  /** What the anti-resonators were last matched to. */
  private matched?: string;

  /** Without a `solver`, `flush` solves for the anti-resonators itself. */
  constructor(
    private readonly sampleRate: number,
    private scene: Scene,
    solver?: DepthSolver,
  ) {
    this.rig = new RigDriver(sampleRate);
    this.pens = new PenDriver(sampleRate, this.sources);
    this.probe = new ProbeDriver(sampleRate, this.sources);
    this.antiResonators = new AntiResonatorDriver(solver);
  }

  setScene(scene: Scene): void {
    this.scene = scene;
  }

  /** For hosts that solve plates elsewhere. Layers that play an estimate glide to the exact modes. */
  addSolutions(solutions: RitzSolution[]): void {
    solutions.forEach(remember);
    for (const part of this.parts.values()) if (part.voice.sound.estimated) part.revision++;
  }

  /** Channels with no rig behind them, and so no feedback control. */
  setRouting(routing: Routing): void {
    this.rig.setRouting(routing);
  }

  /** The rig's routing and stages. Its levels and its calibration are set apart. */
  setRig(rig: RigSettings): void {
    this.rig.setRig(rig);
  }

  setCalibration(calibration: Calibration | undefined): void {
    this.rig.setCalibration(calibration);
  }

  setLevels(rig: Pick<Rig, 'inputGain' | 'gateThreshold' | 'masterLevel'>, muted = false): void {
    this.settings.set(Setting.InputGain, dbToGain(rig.inputGain));
    this.settings.set(Setting.GateThreshold, dbToGain(rig.gateThreshold));
    this.settings.set(Setting.MasterGain, muted ? 0 : dbToGain(rig.masterLevel));
  }

  /** A decay rate in 1/s for everything that rings. */
  setExtraDecay(decayRate: number): void {
    this.settings.set(Setting.ExtraDecay, decayRate);
  }

  /** Where live input enters. */
  setExcitation(position: Position): void {
    this.excitation = position;
  }

  setSolo(solo: Solo | undefined): void {
    this.solo = solo;
  }

  /** `contact` is in seconds, in place of the scene's mallet. */
  strike(position: Position, force = 1, contact?: number): void {
    if (this.strikes.length < MAX_WAITING_STRIKES)
      this.strikes.push({ position, force: clamp(force, 0, MAX_FORCE), contact });
  }

  tellPens(message: PenMessage): void {
    this.pens.receive(message);
  }

  tellProbe(message: ProbeMessage): void {
    this.probe.receive(message);
  }

  flush(): Float32Array {
    const { commands, scene } = this;
    this.rig.write(commands);
    for (const [setting, value] of this.settings) commands.set(setting, value);

    const strikes = this.strikes.flatMap((strike) =>
      this.excite(strike.position).map((hit) => ({ ...hit, ...strike })),
    );
    this.pens.write(commands, scene);
    this.probe.write(commands, scene);
    const placed = [...this.sources.placements].map(([source, placement]) => ({
      source,
      ...placement,
      hits: this.excite(placement.position),
    }));
    for (const part of this.parts.values()) part.liveGain = 0;
    for (const { part, gain, point } of this.excite(this.excitation)) {
      part.liveGain = gain;
      part.point = point;
    }

    const zones = new Map(scene.zones.map((zone) => [zone.id, zone]));
    for (const [key, part] of this.parts) {
      const zone = zones.get(part.zone);
      if (zone && part.layer < zone.layers.length) this.update(part, zone);
      else this.release(key, part);
    }
    this.matchAntiResonators();
    this.antiResonators.write(commands);

    this.sources.unlinkLifted(commands);
    for (const { source, position, gain, hits } of placed) {
      const touches = hits.flatMap(({ part: { voice, tuning }, point, gain: share }) =>
        tuning ? { voice, tuning, point, gain: gain * share } : [],
      );
      this.sources.link(commands, source, this.rig.laneShares(position), touches);
    }

    const mallet = contactTime(scene.mallet.hardness);
    for (const { part, gain, point, position, force, contact = mallet } of strikes) {
      if (!part.tuning) continue;
      const solo = this.soloIn(part);
      const matched = scene.levelMatching && solo === undefined;
      const match = matched ? malletMatch(part.voice.sound.resonances, contact) : 1;
      const impulse = force * gain * match * STRIKE_IMPULSE * this.sampleRate;
      const gains = part.voice.inputGains(point, impulse, solo);
      // A soft mallet would not reach a high mode that is to be heard alone.
      const frames = solo === undefined ? contact * this.sampleRate : 1;
      commands.strike(part.voice.index, frames, this.rig.laneShares(position), gains);
    }

    this.settings.clear();
    this.strikes = [];
    return commands.take();
  }

  /** The parts that a position reaches. Layers that are faded out ring too, ready to be faded in. */
  private excite(position: Position) {
    return zonesAt(this.scene, position)
      .flatMap(({ zone, gain, point }) =>
        zone.layers.map((_, layer) => ({ zone, layer, gain, point })),
      )
      .slice(0, MAX_VOICES / 2)
      .map(({ zone, layer, gain, point }) => ({
        part: this.partFor(zone.id, layer, point),
        gain,
        point,
      }));
  }

  private partFor(zone: string, layer: number, point: Point): Part {
    const key = `${zone}/${layer}`;
    let part = this.parts.get(key);
    if (!part) {
      if (this.freeVoices.length <= SPARE_VOICES) this.release(...[...this.parts][0]);
      const [index] = this.freeVoices.splice(0, 1);
      this.commands.resetVoice(index);
      const voice = new Voice(index, this.sampleRate);
      part = { voice, zone, layer, point, liveGain: 0, level: 0, revision: 0 };
    }
    this.parts.delete(key);
    this.parts.set(key, part);
    return part;
  }

  private release(key: string, part: Part): void {
    this.commands.voice(part.voice.index, 0, 0, []);
    this.freeVoices.push(part.voice.index);
    this.parts.delete(key);
    part.tuning = undefined;
  }

  private soloIn({ zone, layer }: Part): number | undefined {
    return this.solo?.zone === zone && this.solo.layer === layer ? this.solo.mode : undefined;
  }

  /** Where the input enters a layer does not matter, so a moving finger costs no solve. */
  private matchAntiResonators(): void {
    const threshold = this.rig.antiResonatorThreshold;
    const live = [...this.parts.values()]
      .filter(({ liveGain, level }) => threshold !== undefined && liveGain > 0 && level > 0)
      .sort((a, b) => a.voice.index - b.voice.index);
    const states = live.map((part) => [
      part.voice.index,
      part.tuning,
      part.level,
      this.soloIn(part),
    ]);
    const state = [threshold, ...states].join();
    if (state === this.matched) return;
    this.matched = state;
    const modes = live.flatMap((part) => part.voice.liveModes(part.level, this.soloIn(part)));
    this.antiResonators.setModes(modes, threshold ?? 0);
  }

  private update(part: Part, zone: Zone): void {
    const layer = zone.layers[part.layer];
    const tuning = JSON.stringify([
      layer.models,
      layer.body,
      layer.morph,
      this.scene.levelMatching,
      part.revision,
    ]);
    const retuned = tuning !== part.tuning;
    if (retuned) part.voice.tune(layerSound(layer, this.scene.levelMatching));
    part.tuning = tuning;

    const solo = this.soloIn(part);
    const level = solo !== undefined ? 1 : this.solo ? 0 : layerGain(zone, part.layer);
    part.level = level;
    const state = [level, part.liveGain, part.point, solo].join();
    if (!retuned && state === part.sent) return;
    part.sent = state;
    this.commands.voice(part.voice.index, level, part.liveGain, part.voice.slots(part.point, solo));
  }
}
