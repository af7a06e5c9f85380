// What the table plays when no page tells it anything: the latest of each call that sets a state. With
// these, a new JACK process goes on where the last one stopped.

import type { Adapted } from '../../rig/adapted';
import { validCalibration } from '../../rig/calibration';
import { defaultRig, type Rig } from '../../rig/rig';
import { gainCeiling } from '../../rig/safeGain';
import { atFirstRow } from '../../scene/data/mapping';
import { defaultScene, type Scene } from '../../scene/scene';
import { formatOf, type HostFormat } from '../format';
import { applyChange, wholeScene, type SceneChange } from '../live/performerCalls';
import type { Call } from './protocol';

const KEPT = [
  'setRig',
  'setCalibration',
  'setLevels',
  'setExcitation',
  'setLoadCeiling',
  'setMonitor',
];
const SILENT = { inputGain: -Infinity, gateThreshold: -Infinity, masterLevel: -Infinity };

interface State {
  format: HostFormat;
  scene: Scene;
  /** By method: its arguments. */
  calls: Record<string, unknown[]>;
}

const silence = (): State['calls'] => ({ setCalibration: [undefined], setLevels: [SILENT] });

/** The page may hold a calibration that the file lacks, and the file's gain may count on that. */
function launchCalls(rig: Rig): State['calls'] {
  const { calibration, setAside, ...settings } = rig;
  const valid = validCalibration(rig);
  const ceiling = valid ? Infinity : gainCeiling(defaultRig(), rig);
  const levels = { ...settings, inputGain: Math.min(rig.inputGain, ceiling) };
  return { setRig: [settings], setCalibration: [valid], setLevels: [levels] };
}

export class Standing {
  private now: State;
  /** What held before the page began something temporary, such as a measurement. */
  private before?: State;

  /** With no rig, the table is silent until a page brings the one that it has saved. */
  constructor({ scene = defaultScene(), rig }: { scene?: Scene; rig?: Rig }) {
    this.now = {
      format: formatOf(rig ?? defaultRig()),
      scene: atFirstRow(scene),
      calls: rig ? launchCalls(rig) : silence(),
    };
  }

  get format(): HostFormat {
    return this.now.format;
  }

  /** For a new process. */
  get calls(): Call[] {
    const { format, scene, calls } = this.now;
    const kept = Object.entries(calls).map(([method, args]) => ({ method, args }) as Call);
    return [{ method: 'open', args: [format] }, wholeScene(scene), ...kept];
  }

  note(batch: Call[]): void {
    // What is temporary comes in the same batch as the word that it is, but perhaps before it.
    for (const call of batch) {
      if (!('method' in call) || call.method !== 'setTemporary') continue;
      this.before = call.args[0] ? (this.before ?? this.now) : undefined;
    }
    for (const call of batch) this.now = 'zones' in call ? this.withScene(call) : this.with(call);
  }

  /** A new process is to start from these paths. */
  noteAdapted(adapted: Adapted): void {
    const [calibration] = this.now.calls.setCalibration;
    this.now = this.with({ method: 'setCalibration', args: [calibration, adapted] });
  }

  /** The page has gone. Returns the calls that undo what it left unfinished. */
  leave(): Call[] {
    const { before, now } = this;
    const leave: Call = { method: 'leave', args: [] };
    if (!before) return [leave];
    // Whoever muted the table meanwhile had a reason.
    const [levels, muted] = before.calls.setLevels;
    const setLevels = [levels, muted || now.calls.setLevels[1]];
    this.now = { ...before, calls: { ...before.calls, setLevels } };
    this.before = undefined;
    return [...this.calls, leave];
  }

  private withScene(change: SceneChange): State {
    return { ...this.now, scene: applyChange(this.now.scene.zones, change) };
  }

  private with({ method, args }: Exclude<Call, SceneChange>): State {
    const { now } = this;
    if (KEPT.includes(method)) return { ...now, calls: { ...now.calls, [method]: args } };
    if (method !== 'open') return now;
    // A gain that suits the virtual table may be far too high for a real one.
    const [format] = args;
    return { ...now, format, calls: format.virtual === now.format.virtual ? now.calls : silence() };
  }
}
