import { MAX_MALLETS, Setting } from '../../wasm/protocol/engine';
import { clamp, dbToGain } from '../dsp/math';
import type { Solution, Solutions } from '../plate/solutions';
import { withAdapted, type Adapted } from '../rig/adapted';
import type { Calibration } from '../rig/calibration';
import type { Rig, RigSettings } from '../rig/rig';
import type { Routing } from '../rig/routing';
import type { Scene } from '../scene/scene';
import { contactTime, malletMatch, MAX_FORCE } from '../scene/sound/resonances';
import { DEFAULT_EXCITATION, type Position } from '../scene/zones/zones';
import { AntiResonatorDriver, type DepthSolver } from './antiResonatorDriver';
import { Commands } from './commands';
import { Parts, type Solo } from './parts';
import { PenDriver, type PenMessage } from './pen/driver';
import { ProbeDriver, type ProbeMessage } from './probeDriver';
import { STRIKE_IMPULSE } from './resonator';
import { RigDriver } from './rigDriver';
import { Sources } from './sources';

/** The most strikes that wait for the next batch. More arrive only if the engine has stalled. */
const MAX_WAITING_STRIKES = 32;

/**
 * Plays a scene on the engine. Its setters only take note, and `flush` turns all that has changed into
 * one batch of commands, so a flood of updates costs no more than the last of them. Until a layer
 * is excited, even its modes are not computed.
 */
export class Performer {
  private readonly commands = new Commands();
  private readonly settings = new Map<Setting, number>();
  private strikes: { position: Position; force: number; contact?: number }[] = [];
  private excitation = DEFAULT_EXCITATION;
  private readonly parts: Parts;
  private readonly rig: RigDriver;
  private readonly sources = new Sources();
  private readonly pens: PenDriver;
  private readonly probe: ProbeDriver;
  private readonly antiResonators: AntiResonatorDriver;
  /** What the anti-resonators were last matched to. */
  private matched?: string;

  /** The host decides where the slow work is done: solving plates, and the anti-resonators' depths. */
  constructor(
    private readonly sampleRate: number,
    private scene: Scene,
    private readonly solutions: Solutions,
    solveDepths: DepthSolver,
  ) {
    this.parts = new Parts(sampleRate, this.commands, solutions);
    this.rig = new RigDriver(sampleRate);
    this.pens = new PenDriver(sampleRate, this.sources, solutions);
    this.probe = new ProbeDriver(this.sources);
    this.antiResonators = new AntiResonatorDriver(solveDepths);
  }

  setScene(scene: Scene): void {
    this.scene = scene;
  }

  /** For hosts that solve plates elsewhere. Layers that play an estimate glide to the exact modes. */
  addSolutions(solutions: Solution[]): void {
    for (const solution of solutions) this.solutions.add(solution);
    this.pens.forgetEstimates();
    for (const part of this.parts.all) if (part.voice.sound.estimated) part.revision++;
  }

  /** Channels with no rig behind them, and so no feedback control. */
  setRouting(routing: Routing): void {
    this.rig.setRouting(routing);
  }

  /** The rig's routing and stages. Its levels and its calibration have setters of their own. */
  setRig(rig: RigSettings): void {
    this.rig.setRig(rig);
    this.pens.table = rig.size;
  }

  /** Subtraction starts from `adapted`, if that belongs to this calibration. */
  setCalibration(calibration: Calibration | undefined, adapted?: Adapted): void {
    this.rig.setCalibration(calibration && withAdapted(calibration, adapted));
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
    this.parts.solo = solo;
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
      this.parts.excite(scene, strike.position).map((hit) => ({ ...hit, ...strike })),
    );
    this.pens.write(commands, scene);
    this.probe.write(commands, scene);
    const placed = [...this.sources.placements].map(([source, placement]) => ({
      source,
      ...placement,
      hits: this.parts.excite(scene, placement.position),
    }));
    for (const part of this.parts.all) part.liveGain = 0;
    for (const { part, gain, point } of this.parts.excite(scene, this.excitation)) {
      part.liveGain = gain;
      part.point = point;
    }

    this.parts.follow(scene);
    this.matchAntiResonators();
    this.antiResonators.write(commands);

    this.sources.uncoupleLifted(commands);
    for (const { source, position, gain, hits } of placed) {
      const touches = hits.flatMap(({ part: { voice, tuning }, point, gain: share }) =>
        tuning ? { voice, tuning, point, gain: gain * share } : [],
      );
      this.sources.couple(commands, source, this.rig.laneShares(position), touches);
    }

    const mallet = contactTime(scene.mallet.hardness);
    // The engine has only so many mallets, and would reuse those of earlier strikes before they sound.
    const sounding = strikes.filter(({ part }) => part.tuning).slice(-MAX_MALLETS);
    for (const { part, gain, point, position, force, contact = mallet } of sounding) {
      const solo = this.parts.soloIn(part);
      const matched = scene.levelMatching && solo === undefined;
      const match = matched ? malletMatch(part.voice.sound.resonances, contact) : 1;
      const impulse = force * gain * match * STRIKE_IMPULSE * this.sampleRate;
      const gains = part.voice.inputGains(point, impulse, solo);
      // A soft mallet would not reach a high mode that is to be heard alone.
      const frames = solo === undefined ? contact * this.sampleRate : 1;
      const laneShares = this.rig.laneShares(position);
      commands.add('Strike', { voice: part.voice.index, frames, laneShares }, gains);
    }

    this.settings.clear();
    this.strikes = [];
    return commands.take();
  }

  /** Where the input enters a layer does not matter, so a moving finger costs no solve. */
  private matchAntiResonators(): void {
    const threshold = this.rig.antiResonatorThreshold;
    const live = this.parts.all
      .filter(({ liveGain, level }) => threshold !== undefined && liveGain > 0 && level > 0)
      .sort((a, b) => a.voice.index - b.voice.index);
    const states = live.map((part) => [
      part.voice.index,
      part.tuning,
      part.level,
      this.parts.soloIn(part),
    ]);
    const state = [threshold, ...states].join();
    if (state === this.matched) return;
    this.matched = state;
    const modes = live.flatMap((part) => part.voice.liveModes(part.level, this.parts.soloIn(part)));
    this.antiResonators.setModes(modes, threshold ?? 0);
  }
}
