import { MAX_CHANNELS, MAX_STREAMS, MIN_DELAY, Setting } from '../../wasm/protocol/engine';
import { Wire } from '../../wasm/protocol/wire';
import { dbToGain } from '../dsp/math';
import { decodeSamples } from '../formats/samples';
import type { Calibration, Notch } from '../rig/calibration';
import { ofKind } from '../rig/layout';
import { withinBudget } from '../rig/pathBudget';
import type { RigSettings } from '../rig/rig';
import { laneShares, routingOf, type Routing } from '../rig/routing';
import type { Position } from '../scene/zones/zones';
import { pack, type Commands } from './commands';

/** For wasm/feedback/notches.ts. The bandwidth is that of the poles: a deep notch is 3 dB down over it. */
const designNotch = ({ frequency, bandwidth, gain }: Notch, sampleRate: number) => ({
  pitch: 2 * Math.sin((Math.PI * frequency) / sampleRate),
  width: Math.tan((Math.PI * bandwidth) / sampleRate),
  gain: frequency < sampleRate / 2 ? dbToGain(gain) : 1,
});

/** Turns the rig and its calibration into commands, and sends the large ones only when they change. */
export class RigDriver {
  /** Undefined while plain routing stands in for a rig. */
  settings?: RigSettings;
  calibration?: Calibration;
  private routing?: Routing;
  private laneCount = 1;
  private changed = false;
  private sentPaths?: Calibration['paths'];
  private sentEqualisers?: Calibration['equalisers'];

  constructor(private readonly sampleRate: number) {}

  setRouting(routing: Routing): void {
    this.routing = routing;
    this.laneCount = routing.inputGains.length;
  }

  setRig(settings: RigSettings): void {
    this.settings = settings;
    this.setRouting(routingOf(settings));
    this.changed = true;
  }

  /** Responses hold only at the rate that they were measured at. */
  setCalibration(calibration: Calibration | undefined): void {
    this.calibration = calibration?.sampleRate === this.sampleRate ? calibration : undefined;
    this.changed = true;
  }

  /** In dB, or undefined while the anti-resonators are off. */
  get antiResonatorThreshold(): number | undefined {
    return this.settings?.stages.antiResonators ? this.settings.antiResonatorThreshold : undefined;
  }

  /** How a synthetic exciter at a position is spread over the lanes. */
  laneShares(position: Position): number[] {
    if (this.settings) return laneShares(this.settings, position);
    return Array<number>(this.laneCount).fill(Math.sqrt(1 / this.laneCount));
  }

  write(commands: Commands): void {
    if (this.routing) commands.route(this.routing);
    this.routing = undefined;
    if (!this.changed || !this.settings) return;
    this.changed = false;

    const { stages, crossover, shiftFrequency } = this.settings;
    const notches = (stages.notches && this.calibration?.notches) || [];
    const designs = notches.map((notch) => designNotch(notch, this.sampleRate));
    commands
      .add('Notches', {}, pack(Wire.Notch, designs))
      .set(Setting.Crossover, crossover)
      .set(Setting.Shift, stages.shift ? shiftFrequency : 0)
      .set(Setting.Guard, Number(stages.guard))
      .set(Setting.Subtraction, Number(stages.subtraction))
      .set(Setting.Tracking, Number(stages.tracking))
      .set(Setting.Adaptation, Number(stages.adaptation));
    this.writePaths(commands, this.settings);
    this.writeEqualisers(commands, stages.equaliser ? this.calibration?.equalisers : undefined);
  }

  private writePaths(commands: Commands, settings: RigSettings): void {
    const { paths, delays, curves = [] } = this.calibration ?? {};
    if (paths === this.sentPaths) return;
    this.sentPaths = paths;
    const firstGuesses = Array.from({ length: MAX_STREAMS }, (_, s) => delays?.[s] ?? MIN_DELAY);
    commands.add('ResetPaths', { delays: firstGuesses });
    for (const curve of curves) commands.add('Curve', curve);

    const subtracted = ofKind(settings, 'pickup').flatMap(({ channel }) =>
      (paths ?? []).filter(({ input }) => input === channel),
    );
    withinBudget(subtracted.map(({ response }) => decodeSamples(response))).forEach((taps, i) =>
      commands.add('Path', subtracted[i], taps),
    );
  }

  private writeEqualisers(commands: Commands, equalisers?: Calibration['equalisers']): void {
    if (equalisers === this.sentEqualisers) return;
    this.sentEqualisers = equalisers;
    for (let channel = 0; channel < MAX_CHANNELS; channel++) {
      const response = equalisers?.find(({ output }) => output === channel)?.response;
      commands.add('Equaliser', { output: channel }, response ? decodeSamples(response) : []);
    }
  }
}
