import { ProbeSetting } from '../../wasm/protocol/probe';
import { PROBE_SOURCE } from '../../wasm/protocol/engine';
import { clamp, dbToGain } from '../dsp/math';
import { strikePosition, type ProbePoint } from '../scene/probe/schema';
import type { Scene } from '../scene/scene';
import { pack, type Commands } from './commands';
import type { Sources } from './sources';

/** `time` is when the position was measured, in milliseconds. */
export type ProbeMessage =
  /** Puts the probe there, at rest. */
  | { kind: 'start'; at: ProbePoint }
  | { kind: 'move'; at: ProbePoint; time: number }
  /** Takes it to where a hand has come down, at the speed of a tap. */
  | { kind: 'reach'; at: ProbePoint; time: number }
  | { kind: 'stop' };

/** A tap at 0.3 m/s on the default wall is then about as loud as the mallet. */
const GAIN_PER_NEWTON = 0.08;
/** A longer gap between reports, in seconds, was a rest and not a slow movement. */
const LONGEST_INTERVAL = 0.06;
const REACH = { speed: 0.5, shortest: 0.016, longest: 0.1 };
/** The most moves that wait for the next batch. More arrive only if the engine has stalled. */
const MAX_WAITING = 128;

/** Passes the probe's positions and the scene's wall to the engine, and places its force on the table. */
export class ProbeDriver {
  /** Only while the probe is active. */
  private at?: ProbePoint;
  private time = -Infinity;
  private interval = 1 / 60;
  private waiting: ((commands: Commands) => void)[] = [];
  private sent?: string;

  constructor(private readonly sources: Sources) {}

  receive(message: ProbeMessage): void {
    if (message.kind === 'stop') {
      this.at = undefined;
      this.waiting = [(commands) => commands.add('ProbeStop', {})];
      return;
    }
    const { at } = message;
    if (!at.every(Number.isFinite)) return;
    const [x, y] = at;
    if (message.kind === 'start') {
      this.waiting = [(commands) => commands.add('ProbeStart', { x, y })];
      this.time = -Infinity;
    } else if (this.at) {
      const distance = Math.hypot(x - this.at[0], y - this.at[1]);
      const seconds =
        message.kind === 'move'
          ? this.intervalUntil(message.time)
          : clamp(distance / REACH.speed, REACH.shortest, REACH.longest);
      this.time = message.time;
      if (this.waiting.length >= MAX_WAITING) this.waiting.pop();
      this.waiting.push((commands) => commands.add('ProbeMove', { x, y, seconds }));
    } else return;
    this.at = at;
  }

  write(commands: Commands, { probe }: Scene): void {
    const values = this.at && pack(ProbeSetting, [probe]);
    if (values && values.join() !== this.sent) {
      this.sent = values.join();
      commands.add('ProbeSettings', { values });
    }
    for (const send of this.waiting.splice(0)) send(commands);
    const gain = GAIN_PER_NEWTON * dbToGain(probe.level);
    this.sources.place(
      PROBE_SOURCE,
      this.at && { position: strikePosition(probe, this.at[1]), gain },
    );
  }

  private intervalUntil(time: number): number {
    const gap = (time - this.time) / 1000;
    if (!(gap >= 0 && gap <= LONGEST_INTERVAL)) return this.interval;
    this.interval += (gap - this.interval) / 8;
    return gap;
  }
}
