import { allocate, bounded, get } from './dsp/memory';
import { Wire } from './protocol/wire';

/** Holds a batch of commands, and reads them one at a time. Fields are named as in `Wire`. */
export class Inbox {
  batch: usize;
  private length: i32 = 0;
  private kind: i32 = 0;
  /** The current command's words after its header: where they start in the batch, and how many. */
  private start: i32 = 0;
  private size: i32 = 0;

  constructor(private capacity: i32) {
    this.batch = allocate(capacity * 4);
  }

  /** Starts on a batch of `length` words. Call `next` to reach its first command. */
  open(length: i32): void {
    this.length = min(length, this.capacity);
    this.start = this.size = 0;
  }

  /** Returns false at the end of the batch, and at a command that is cut short. */
  next(): bool {
    this.start += this.size;
    if (this.start + Wire.Header.Count > this.length) return false;
    this.kind = this.whole(Wire.Header.Kind, 1000);
    this.size = this.whole(Wire.Header.Size, this.length);
    this.start += Wire.Header.Count;
    return this.start + this.size <= this.length;
  }

  /** Whether the command is of this kind and has exactly `count` words. */
  is(kind: i32, count: i32): bool {
    return this.kind == kind && this.size == count;
  }

  /** The same for a command that may have a tail after its `count` words of fields. */
  isAtLeast(kind: i32, count: i32): bool {
    return this.kind == kind && this.size >= count;
  }

  get(field: i32): f32 {
    return get(this.batch, this.start + field);
  }

  /** A field as a whole number from 0 to `limit`. */
  whole(field: i32, limit: i32): i32 {
    return <i32>bounded(this.get(field), 0, <f32>limit);
  }

  /** The address of a list. A tail's is that of `Count`. */
  address(field: i32): usize {
    return this.batch + ((this.start + field) << 2);
  }

  /** How many whole records of `recordWords` follow the `count` words of fields. */
  tailLength(count: i32, recordWords: i32 = 1): i32 {
    return (this.size - count) / recordWords;
  }
}
