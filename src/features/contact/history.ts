// The last seconds of force and sound, one row a millisecond. It stands still while the force does.

import { COUNT_WRAP, ProbeMeter, ROWS_WRITTEN } from '../../../wasm/protocol/probe';
import { Trace, TRACE_RATE, TRACE_ROWS } from '../../../wasm/protocol/probe';
import { Meter } from '../../../wasm/protocol/engine';
import type { AudioHost } from '../../host/browser/browserHost';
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
  private readonly samples = new Float32Array(SCOPE_FRAMES);

  /** Takes the rows that are new, and returns whether it has moved. */
  collect(host: AudioHost): boolean {
    const meters = host.link.meters.subarray(Meter.Probe);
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

  private peaks({ context, link, format }: AudioHost, count: number): Float32Array {
    const rowFrames = Math.round(context.sampleRate / TRACE_RATE);
    const samples = this.samples.subarray(0, count * rowFrames);
    const peaks = new Float32Array(count);
    for (let channel = 0; channel < format.outputCount; channel++) {
      link.outputScope.read(channel, samples);
      samples.forEach((sample, i) => {
        const row = count - 1 - Math.floor((samples.length - 1 - i) / rowFrames);
        peaks[row] = Math.max(peaks[row], Math.abs(sample));
      });
    }
    return peaks;
  }
}
