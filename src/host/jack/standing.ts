// What the table plays when no page tells it anything: the latest of each call that sets a state. With
// these, a new JACK process goes on where the last one stopped.

import type { Adapted } from '../../rig/adapted';
import { validCalibration, type Calibration } from '../../rig/calibration';
import { defaultRig, settingsOf, type Rig, type RigSettings } from '../../rig/rig';
import { gainCeiling } from '../../rig/safeGain';
import { atFirstRow } from '../../scene/data/mapping';
import { defaultScene, type Scene } from '../../scene/scene';
import { formatOf, type HostFormat } from '../format';
import { applyChange, wholeScene } from '../live/performerCalls';
import type { Call } from './protocol';

type Levels = Pick<Rig, 'inputGain' | 'gateThreshold' | 'masterLevel'>;

/** By method: its arguments. */
interface KeptCalls {
  setRig?: [RigSettings];
  setCalibration: [Calibration | undefined, Adapted?];
  setLevels: [Levels, muted?: boolean];
}

interface State {
  format: HostFormat;
  scene: Scene;
  calls: KeptCalls;
}

const KEPT = [
  'setRig',
  'setCalibration',
  'setLevels',
  'setExcitation',
  'setLoadCeiling',
  'setMonitor',
];

const SILENCE: KeptCalls = {
  setCalibration: [undefined],
  setLevels: [{ inputGain: -Infinity, gateThreshold: -Infinity, masterLevel: -Infinity }],
};

const withCalls = (state: State, calls: Partial<KeptCalls>): State => ({
  ...state,
  calls: { ...state.calls, ...calls },
});

/** Something that a page begins and should end. If the page goes first, `undo` gives what is to remain. */
interface Episode {
  begins(argument: unknown): boolean;
  undo(before: State, now: State): State;
}

/** By the method that begins and ends each. */
const EPISODES: Record<string, Episode> = {
  // A measurement or a study. Whoever muted the table meanwhile had a reason.
  setTemporary: {
    begins: (temporary) => temporary === true,
    undo(before, now) {
      const [levels, muted] = before.calls.setLevels;
      return withCalls(before, { setLevels: [levels, muted || now.calls.setLevels[1]] });
    },
  },
  // A file in place of the microphones may have had more gain, and no guard.
  setListening: {
    begins: (listening) => listening === false,
    undo(before, now) {
      const [levels, muted] = now.calls.setLevels;
      const inputGain = Math.min(levels.inputGain, before.calls.setLevels[0].inputGain);
      const guard = before.calls.setRig?.[0].stages.guard ?? true;
      const [rig] = now.calls.setRig ?? [];
      return withCalls(now, {
        setLevels: [{ ...levels, inputGain }, muted],
        ...(rig && { setRig: [{ ...rig, stages: { ...rig.stages, guard } }] }),
      });
    },
  },
  // The table is muted while a tap is recorded.
  tap: {
    begins: (channel) => channel !== undefined,
    undo: (before, now) =>
      withCalls(now, { setLevels: [now.calls.setLevels[0], before.calls.setLevels[1]] }),
  },
};

/** The page may hold a calibration that the file lacks, and the file's gain may count on that. */
function launchCalls(rig: Rig): KeptCalls {
  const settings = settingsOf(rig);
  const valid = validCalibration(rig);
  const ceiling = valid ? Infinity : gainCeiling(defaultRig(), rig);
  const levels = { ...settings, inputGain: Math.min(rig.inputGain, ceiling) };
  return { setRig: [settings], setCalibration: [valid], setLevels: [levels] };
}

function after(state: State, call: Call): State {
  if ('zones' in call) return { ...state, scene: applyChange(state.scene.zones, call) };
  if (KEPT.includes(call.method)) return withCalls(state, { [call.method]: call.args });
  if (call.method !== 'open') return state;
  // A gain that suits the virtual table may be far too high for a real one.
  const [format] = call.args;
  return {
    ...state,
    format,
    calls: format.virtual === state.format.virtual ? state.calls : SILENCE,
  };
}

/** A measurement asks for 48 kHz, which the rig alone may not need. */
function atRigsRate(state: State): State {
  const { setRig, setCalibration } = state.calls;
  const rig = { ...(setRig?.[0] ?? defaultRig()), calibration: setCalibration[0] };
  return { ...state, format: { ...state.format, sampleRate: formatOf(rig).sampleRate } };
}

export class Standing {
  private now: State;
  /** What held before each episode that is under way, in the order that they began. */
  private readonly before = new Map<Episode, State>();

  /** With no rig, the table is silent until a page brings the one that it has saved. */
  constructor({ scene = defaultScene(), rig }: { scene?: Scene; rig?: Rig }) {
    this.now = {
      format: formatOf(rig ?? defaultRig()),
      scene: atFirstRow(scene),
      calls: rig ? launchCalls(rig) : SILENCE,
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
    // An episode's first changes come in the same batch as the call that begins it, but perhaps earlier.
    for (const call of batch) {
      if ('zones' in call || !(call.method in EPISODES)) continue;
      const episode = EPISODES[call.method];
      if (!episode.begins(call.args[0])) this.before.delete(episode);
      else if (!this.before.has(episode)) this.before.set(episode, this.now);
    }
    this.now = batch.reduce(after, this.now);
  }

  /** A new process is to start from these paths. */
  noteAdapted(adapted: Adapted): void {
    this.now = withCalls(this.now, { setCalibration: [this.now.calls.setCalibration[0], adapted] });
  }

  /** The page has gone. Returns the calls that undo what it left unfinished. */
  leave(): Call[] {
    const unfinished = [...this.before];
    this.before.clear();
    this.now = atRigsRate(
      unfinished.reduceRight((now, [episode, before]) => episode.undo(before, now), this.now),
    );
    return [...(unfinished.length > 0 ? this.calls : []), { method: 'leave', args: [] }];
  }
}
