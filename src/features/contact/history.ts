// The last seconds of force and sound, one row a millisecond. It pauses while the force is steady.

import { Meter } from '../../../wasm/protocol/engine';
import {
  COUNT_WRAP,
  ProbeMeter,
  ROWS_WRITTEN,
  Trace,
  TRACE_RATE,
  TRACE_ROWS,
} from '../../../wasm/protocol/probe';
import type { LiveHost } from '../../host/host';
import { SCOPE_FRAMES } from '../../host/scope';

export const HISTORY_SECONDS = 4;
const LENGTH = HISTORY_SECONDS * TRACE_RATE;
/** The rows that are kept after the force has last changed, to show the ringing. */
const TAIL_ROWS = 0.7 * TRACE_RATE;
/** In newtons. */
const LEAST_CHANGE = 1e-3;

/** From the oldest row to the newest. */
const column = () => new Float32Array(LENGTH);

export class History {
  readonly normal = column();
  readonly tangential = column();
  readonly audio = column();
  /** The peak of all outputs. */
  readonly sound = column();
  private read?: number;
  private tail = 0;

  /** Takes the rows that are new, and returns whether it has moved. */
  collect(host: LiveHost): boolean {
    const meters = host.meters().subarray(Meter.Probe);
    const written = meters[ROWS_WRITTEN];
    const fresh = (written - (this.read ?? written) + COUNT_WRAP) % COUNT_WRAP;
    const count = Math.min(fresh, TRACE_ROWS);
    this.read = written;
    const rowsOf = (trace: Trace) =>
      Float32Array.from({ length: count }, (_, i) => {
        const row = (written - count + i + TRACE_ROWS) % TRACE_ROWS;
        return meters[ProbeMeter.Trace + row * Trace.Count + trace];
      });
    const forces = [
      [this.normal, rowsOf(Trace.Normal)],
      [this.tangential, rowsOf(Trace.Tangential)],
      [this.audio, rowsOf(Trace.Audio)],
    ];
    const changed = forces.some(([old, rows]) =>
      rows.some((force) => Math.abs(force - old[LENGTH - 1]) > LEAST_CHANGE),
    );
    this.tail = changed ? TAIL_ROWS : this.tail - count;
    if (this.tail <= 0 || count === 0) return false;
    for (const [old, rows] of [...forces, [this.sound, this.peaks(host, count)]]) {
      old.copyWithin(0, count).set(rows, LENGTH - count);
    }
    return true;
  }

  private peaks(host: LiveHost, count: number): Float32Array {
    const rowFrames = Math.round(host.sampleRate / TRACE_RATE);
    const frames = Math.min(count * rowFrames, SCOPE_FRAMES);
    const peaks = new Float32Array(count);
    for (let channel = 0; channel < host.format.outputCount; channel++) {
      host.scope('output', channel, frames).forEach((sample, i) => {
        const row = count - 1 - Math.floor((frames - 1 - i) / rowFrames);
        peaks[row] = Math.max(peaks[row], Math.abs(sample));
      });
    }
    return peaks;
  }
}
