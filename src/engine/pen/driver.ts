import { PROBE_SOURCE } from '../../../wasm/protocol/engine';
import { Stroke } from '../../../wasm/protocol/pen';
import { TABLE_SIZE } from '../../plate/plate';
import type { Solutions } from '../../plate/solutions';
import type { Scene } from '../../scene/scene';
import { zonesAt, type Position } from '../../scene/zones/zones';
import type { Commands } from '../commands';
import { STRIKE_IMPULSE } from '../resonator';
import type { Sources } from '../sources';
import { pressureGain, type Grip } from './gesture';
import { PlateResponses } from './loudness';
import { PenPath } from './motion';
import { fader, strokeWords } from './stroke';

interface PenReport extends Position, Grip {
  /** Unique for as long as the pen is down. */
  id: number;
  /** In milliseconds. */
  time: number;
  /** How hard it lands, from 0 to 1. Only a pen's first report counts. */
  landing?: number;
}

export type PenMessage = PenReport | { id: number; lifted: true };

interface Pen {
  source: number;
  path: PenPath;
  report: PenReport;
  /** What the engine has not been told yet. */
  landing?: number;
  moved: boolean;
  /** The topmost zone at the last report that was written. */
  zone?: string;
}

const TAP_SECONDS = 3.3e-4;
/** The hardest tap: its impulse as a share of the mallet's, and its peak in the tube. */
const TAP = { plate: 0.6, tube: 0.2 };
const BORDER_SHARE = 0.6;

/** Turns the reports of pens and fingers into commands for wasm/exciters/pen. */
export class PenDriver {
  /** Gives the reports their speed in m/s. */
  table = TABLE_SIZE;
  private readonly down = new Map<number, Pen>();
  private lifted: Pen[] = [];
  /** Lifted pens stay on their voices for one more batch, so that the shortest tap is heard. */
  private leaving: Pen[] = [];
  private readonly free = Array.from({ length: PROBE_SOURCE }, (_, source) => source);
  private readonly plates: PlateResponses;
  private strokes = 0;
  private scene?: Scene;

  constructor(
    private readonly sampleRate: number,
    private readonly sources: Sources,
    solutions: Solutions,
  ) {
    this.plates = new PlateResponses(sampleRate, solutions);
  }

  receive(message: PenMessage): void {
    const pen = this.down.get(message.id);
    if ('lifted' in message) {
      if (pen) this.lifted.push(pen);
      this.down.delete(message.id);
      return;
    }
    const { x, y, time, landing = 0 } = message;
    if (!Number.isFinite(x + y + time)) return;
    const point = { x: x * this.table.length, y: y * this.table.width, time: time / 1000 };
    if (pen) {
      if (pen.path.add(point)) Object.assign(pen, { report: message, moved: true });
      return;
    }
    const source = this.free.shift();
    if (source === undefined) return;
    const path = new PenPath(point);
    this.down.set(message.id, { source, path, report: message, landing, moved: true });
  }

  /** Call when exact modes have arrived. The next batch matches every pen to them. */
  forgetEstimates(): void {
    if (this.plates.forgetEstimates()) this.scene = undefined;
  }

  write(commands: Commands, scene: Scene): void {
    for (const { source } of this.leaving) {
      this.sources.place(source, undefined);
      this.free.push(source);
    }
    for (const pen of [...this.down.values(), ...this.lifted]) {
      // A new plate must not be driven with the gain that was matched to the old one.
      if (pen.moved || scene !== this.scene) this.move(commands, scene, pen);
    }
    this.scene = scene;
    for (const { source } of this.lifted) commands.add('PenLift', { source });
    [this.leaving, this.lifted] = [this.lifted, []];
  }

  private move(commands: Commands, scene: Scene, pen: Pen): void {
    const { sampleRate, plates } = this;
    const { source, report, landing, moved, zone: before } = pen;
    const hits = zonesAt(scene, report);
    Object.assign(pen, { moved: false, landing: undefined, zone: hits.at(0)?.zone.id });
    this.sources.place(source, { position: report, gain: 1 });
    if (landing !== undefined) {
      commands.add('PenLand', { source, seed: (scene.pen.seed + 7919 * this.strokes++) % 2 ** 24 });
    }
    if (hits.length === 0) return void commands.add('PenLift', { source });

    const words = strokeWords(pen.path, report, hits, { pen: scene.pen, plates, sampleRate });
    if (!moved) words[Stroke.Hold] = 0;
    commands.add('PenMove', { source, sound: words });
    const hardBorder = moved && pen.zone !== before && hits[0].zone.softness === 0;
    const tick = hardBorder
      ? BORDER_SHARE * scene.pen.border * Math.min(words[Stroke.Level], 1)
      : 0;
    const tap = landing === undefined ? tick : landing * scene.pen.impact * pressureGain(report);
    if (tap > 0) {
      commands.add('PenTap', {
        source,
        frames: TAP_SECONDS * sampleRate,
        impulse: tap * TAP.plate * fader(scene.pen.plateLevel) * STRIKE_IMPULSE * sampleRate,
        tubePeak: tap * TAP.tube * fader(scene.pen.tubeLevel),
      });
    }
  }
}
